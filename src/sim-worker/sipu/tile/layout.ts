// Where an element of a matrix lies in a tile, or in tiled memory.

/** A subtile is 8 rows of 32 bytes. */
export const SUBTILE_ROWS = 8;
export const SUBTILE_ROW_BYTES = 32;

/** By the values of `t_r32`, `t_r16` and `t_r8`. */
export const ROW_LAYOUTS = [32, 16, 8];

/** The index of (row, column) in a band of `rows` rows: strips 32 bytes wide, one after another. */
export function tiledIndex(row: number, column: number, rows: number, bits: number): number {
  const stripColumns = (8 * SUBTILE_ROW_BYTES) / bits;
  const strip = Math.floor(column / stripColumns);
  return (strip * rows + row) * stripColumns + (column % stripColumns);
}
