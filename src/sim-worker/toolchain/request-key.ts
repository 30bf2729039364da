import type { BuildRequest } from './build-request';

const MULTIPLIERS = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f];

/** A 128-bit name for a request. Not SHA-256, which a page served over plain HTTP does not have. */
export function requestKey(request: BuildRequest): string {
  const text = JSON.stringify(request);
  const words = MULTIPLIERS.map((multiplier) => {
    let hash = text.length;
    for (let i = 0; i < text.length; i++) {
      hash = Math.imul(hash ^ text.charCodeAt(i), multiplier);
      hash ^= hash >>> 15;
    }
    return (hash >>> 0).toString(16).padStart(8, '0');
  });
  return words.join('');
}
