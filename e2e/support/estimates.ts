// The first example's cycles, worked out from the vendor's formulae without the simulator.

const ROWS = 16;
const WIDTH = 11000;
const FP32_BYTES = 4;
const FP32_EUS = 16;

export interface Turn {
  /** Of one of its two loads. */
  readonly load: number;
  readonly divide: number;
  readonly add: number;
  readonly store: number;
}

export function turnsOf(tileWidth: number): Turn[] {
  return Array.from({ length: Math.ceil(WIDTH / tileWidth) }, (_, turn) => {
    const width = Math.min(tileWidth, WIDTH - turn * tileWidth);
    const atRate = (rate: number): number =>
      Math.floor((1.073741824 * ROWS * width * FP32_BYTES) / rate);
    const pass = Math.ceil(width / FP32_EUS);
    return { load: atRate(58), divide: 31 * pass, add: pass, store: atRate(44) };
  });
}

export function total(turns: readonly Turn[], key: keyof Turn): number {
  return turns.reduce((sum, turn) => sum + turn[key], 0);
}

export function serialCycles(turns: readonly Turn[]): number {
  return turns.reduce(
    (sum, { load, divide, add, store }) => sum + 2 * load + divide + add + store,
    0,
  );
}

/** A step loads one turn, computes the one before and stores the one before that. */
export function pipelinedCycles(turns: readonly Turn[]): number {
  const of = (turn: number, key: keyof Turn): number => turns[turn]?.[key] ?? 0;
  let cycles = 0;
  for (let step = 0; step < turns.length + 2; step++) {
    const moving = 2 * of(step, 'load') + of(step - 2, 'store');
    cycles += Math.max(moving, of(step - 1, 'divide') + of(step - 1, 'add'));
  }
  return cycles;
}

export function count(value: number): string {
  return value.toLocaleString('en-US');
}
