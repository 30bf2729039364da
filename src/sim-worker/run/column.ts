type Numbers = Uint8Array | Int8Array | Uint16Array | Uint32Array | Int32Array | Float64Array;

/** A typed array that grows. */
export class Column<T extends Numbers> {
  length = 0;
  private values: T;

  constructor(private readonly create: new (length: number) => T) {
    this.values = new create(64);
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const longer = new this.create(2 * this.length);
      longer.set(this.values);
      this.values = longer;
    }
    this.values[this.length++] = value;
  }

  toArray(): T {
    return this.values.slice(0, this.length) as T;
  }
}

type Arrays<Columns> = { [K in keyof Columns]: Columns[K] extends Column<infer T> ? T : never };

export function toArrays<Columns extends Record<string, { toArray(): Numbers }>>(
  columns: Columns,
): Arrays<Columns> {
  const entries = Object.entries(columns).map(([name, column]) => [name, column.toArray()]);
  return Object.fromEntries(entries) as Arrays<Columns>;
}
