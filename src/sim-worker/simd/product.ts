import type { SimdUnit } from './unit';

/** Arrays of fp32 in the unit's memory. Steps are in elements. */
export interface SimdProduct {
  readonly out: { readonly address: number; readonly rowStep: number; readonly columnStep: number };
  /** Term t of row r is element `starts[r] + termOffsets[t]`; without offsets, terms are adjacent. */
  readonly rows: {
    readonly address: number;
    readonly starts: Int32Array;
    readonly termOffsets?: Int32Array;
  };
  readonly columns: {
    readonly address: number;
    readonly count: number;
    readonly termStep: number;
    readonly step: number;
  };
  readonly terms: number;
}

const PANEL_COLUMNS = 8;

/** `out += rows * columns`, summed in fp32 in blocks of 32 terms. */
export function addProduct(unit: SimdUnit, { out, rows, columns, terms }: SimdProduct): void {
  const starts = unit.putWords(rows.starts);
  const offsetBytes = rows.termOffsets
    ? unit.putWords(rows.termOffsets.map((offset) => 4 * offset))
    : 0;
  const panel = unit.allocate(PANEL_COLUMNS * terms);
  unit.kernels.addProduct(
    ...[out.address, out.rowStep, out.columnStep],
    ...[rows.address, starts, rows.starts.length, offsetBytes],
    ...[columns.address, columns.termStep, columns.step, columns.count],
    ...[terms, panel],
  );
}

/** 0, `step`, twice `step` and so on. */
export function multiplesOf(step: number, count: number): Int32Array {
  const multiples = new Int32Array(count);
  for (let i = 0; i < count; i++) multiples[i] = i * step;
  return multiples;
}
