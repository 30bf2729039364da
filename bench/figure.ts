/** One measurement, and the most that it should be. */
export type Figure = { readonly name: string; readonly target: number; readonly detail: string } & (
  { readonly ratio: number } | { readonly value: number; readonly unit: string }
);

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export async function millisecondsOf(action: () => unknown): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** The median of several timings, after `warmUps` that do not count. */
export async function medianMilliseconds(
  action: () => unknown,
  count: number,
  warmUps = 1,
): Promise<number> {
  const times: number[] = [];
  while (times.length < warmUps + count) times.push(await millisecondsOf(action));
  return median(times.slice(warmUps));
}
