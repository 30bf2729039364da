const GOLDEN_RATIO = 0x9e3779b9;

function mix(word: number): number {
  let bits = Math.imul(word ^ (word >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return (bits ^ (bits >>> 15)) >>> 0;
}

/**
 * Uniform numbers from [0, 1), by SplitMix32. Each `stream` of a seed is its own sequence, so
 * resizing one buffer leaves the others as they were. Shared links rely on these exact numbers.
 */
export function uniformFiller(seed: number, stream: number): (out: Float64Array) => void {
  let saved = mix(mix(seed + GOLDEN_RATIO) + stream) | 0;
  return (out) => {
    let state = saved;
    for (let i = 0; i < out.length; i++) {
      state = (state + GOLDEN_RATIO) | 0;
      out[i] = mix(state) / 2 ** 32;
    }
    saved = state;
  };
}

/** The same numbers, one at a time. */
export function uniformSource(seed: number, stream: number): () => number {
  const fill = uniformFiller(seed, stream);
  const one = new Float64Array(1);
  return () => {
    fill(one);
    return one[0];
  };
}
