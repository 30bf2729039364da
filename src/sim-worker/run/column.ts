type Numbers = Uint8Array | Int8Array | Uint16Array | Uint32Array | Int32Array | Float64Array;

const BATCH_LENGTH = 1024;

/** A typed array that grows. */
export class Column<T extends Numbers> {
  length = 0;
  private readonly full: T[] = [];
  // One `push` serves every kind of array, and is quick only if it always writes the same kind.
  private readonly batch = new Float64Array(BATCH_LENGTH);

  constructor(private readonly create: new (length: number) => T) {}

  push(value: number): void {
    this.batch[this.length++ % BATCH_LENGTH] = value;
    if (this.length % BATCH_LENGTH !== 0) return;
    const converted = new this.create(BATCH_LENGTH);
    converted.set(this.batch);
    this.full.push(converted);
  }

  toArray(): T {
    const values = new this.create(this.length);
    this.full.forEach((part, index) => values.set(part, index * BATCH_LENGTH));
    values.set(this.batch.subarray(0, this.length % BATCH_LENGTH), this.full.length * BATCH_LENGTH);
    return values;
  }
}

type Arrays<Columns> = { [K in keyof Columns]: Columns[K] extends Column<infer T> ? T : never };

export function toArrays<Columns extends Record<string, { toArray(): Numbers }>>(
  columns: Columns,
): Arrays<Columns> {
  const entries = Object.entries(columns).map(([name, column]) => [name, column.toArray()]);
  return Object.fromEntries(entries) as Arrays<Columns>;
}
