// How a register's elements are laid out as a grid, and what part each plays.
import type { RegisterSnapshot, RegisterValue } from '../../sim-worker/sipu/registers';
import { SUBTILE_ROW_BYTES, SUBTILE_ROWS, tiledIndex } from '../../sim-worker/sipu/tile/layout';

export type ElementState = 'active' | 'masked' | 'tail';

export interface Cell {
  readonly row: number;
  readonly column: number;
}

/** A register of a group, or a subtile. */
export interface Outline extends Cell {
  readonly rows: number;
  readonly columns: number;
  readonly label: string;
}

export interface Arrangement {
  readonly rows: number;
  readonly columns: number;
  readonly indexAt: (cell: Cell) => number;
  readonly outlines: readonly Outline[];
}

const range = (length: number): number[] => Array.from({ length }, (_, i) => i);

export function stateOf(
  { mask }: RegisterSnapshot,
  value: RegisterValue,
  index: number,
): ElementState {
  const element = index % (value.values.length / value.fields);
  if (element >= value.bodyCount) return 'tail';
  return value.isMasked && mask?.[element] === 0 ? 'masked' : 'active';
}

/** Whether the specification leaves this element of a result open, so that no value may be shown. */
export function isUnspecified(
  snapshot: RegisterSnapshot,
  value: RegisterValue,
  index: number,
): boolean {
  const { vector, result } = snapshot;
  const state = stateOf(snapshot, value, index);
  if (index >= value.definedCount) return true;
  if (value !== result || !vector || state === 'active') return false;
  return !(state === 'tail' ? vector.tailUndisturbed : vector.maskUndisturbed);
}

/** Rows of `width` elements, with an outline around each register. */
export function vectorArrangement(value: RegisterValue, width: number, vlen: number): Arrangement {
  const { length } = value.values;
  const columns = Math.min(width, length / value.fields);
  const perRegister = Math.min(vlen / value.elementBits, length / value.fields);
  return {
    rows: length / columns,
    columns,
    indexAt: ({ row, column }) => row * columns + column,
    outlines: range(length / perRegister).map((register) => ({
      row: Math.floor((register * perRegister) / columns),
      column: (register * perRegister) % columns,
      rows: Math.ceil(perRegister / columns),
      columns: Math.min(perRegister, columns),
      label: '',
    })),
  };
}

/** `layoutRows` is for a tile to which the instruction gives no shape. */
export function tileArrangement(value: RegisterValue, layoutRows: number): Arrangement {
  const { length } = value.values;
  const stripColumns = (8 * SUBTILE_ROW_BYTES) / value.elementBits;
  const rows = value.rows ?? Math.min(layoutRows, length / stripColumns);
  const columns = length / rows;
  const bands = Math.ceil(rows / SUBTILE_ROWS);
  const subtiles = range((bands * columns) / stripColumns).map((subtile) => ({
    row: (subtile % bands) * SUBTILE_ROWS,
    column: Math.floor(subtile / bands) * stripColumns,
    rows: Math.min(rows, SUBTILE_ROWS),
    columns: stripColumns,
    label: String(subtile),
  }));
  return {
    rows,
    columns,
    indexAt: ({ row, column }) => tiledIndex(row, column, rows, value.elementBits),
    outlines: rows > 1 ? subtiles : [{ row: 0, column: 0, rows, columns, label: '' }],
  };
}

export function transposed({ rows, columns, indexAt, outlines }: Arrangement): Arrangement {
  const flip = ({ row, column }: Cell): Cell => ({ row: column, column: row });
  return {
    rows: columns,
    columns: rows,
    indexAt: (cell) => indexAt(flip(cell)),
    outlines: outlines.map((each) => ({
      ...each,
      ...flip(each),
      rows: each.columns,
      columns: each.rows,
    })),
  };
}
