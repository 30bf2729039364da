// The first k of a stable sort.

/** The positions of the `count` best values, best first. Equal values keep their order; NaN is last. */
export function rank(
  values: Float32Array | Float64Array,
  count: number,
  descending: boolean,
): Int32Array {
  const keys = new Float64Array(values);
  for (let at = 0; at < keys.length; at++) {
    keys[at] = Number.isNaN(keys[at]) ? Infinity : descending ? -keys[at] : keys[at];
  }
  // The engine's numeric sort is far quicker than one with a comparator, so it finds the cut-off.
  const worst = keys.toSorted()[count - 1];
  const candidates: number[] = [];
  for (let at = 0; at < keys.length; at++) if (keys[at] <= worst) candidates.push(at);
  return Int32Array.from(candidates.sort((a, b) => keys[a] - keys[b] || a - b).slice(0, count));
}

export interface Ranked {
  readonly values: Float64Array;
  readonly indices: Int32Array;
}

/** The best `count` of each row, row after row, with their positions in the row. */
export function rankRows(
  rows: readonly (Float32Array | Float64Array)[],
  count: number,
  descending: boolean,
): Ranked {
  const values = new Float64Array(rows.length * count);
  const indices = new Int32Array(values.length);
  rows.forEach((row, index) => {
    rank(row, count, descending).forEach((position, place) => {
      values[index * count + place] = row[position];
      indices[index * count + place] = position;
    });
  });
  return { values, indices };
}
