import { groupBy, sum } from '../collections';
import { lineKey } from '../line-costs';
import type { Work } from '../work';
import type { Advice, Observation, Place } from './advice';

export interface Waste {
  readonly observation: Observation;
  /** What each instruction would take without it. */
  readonly cyclesAfter: number;
}

export function placesOf(work: readonly Work[]): Place[] {
  const places = new Map(work.map(({ file, line }) => [lineKey({ file, line }), { file, line }]));
  return [...places.values()].sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
}

/** Makes one piece of advice from all the work that `inspect` says the same about. */
export function gather(
  work: readonly Work[],
  inspect: (each: Work) => Waste | undefined,
): Advice[] {
  const found = work.flatMap((each) => {
    const waste = inspect(each);
    return waste && waste.cyclesAfter < each.cycles ? [{ ...waste, work: each }] : [];
  });
  const alike = groupBy(found, ({ observation }) => JSON.stringify(observation));
  return [...alike.values()].map((wastes) => ({
    ...wastes[0].observation,
    places: placesOf(wastes.map((waste) => waste.work)),
    savedCycles: sum(
      wastes,
      ({ work: { cycles, criticalCount }, cyclesAfter }) => (cycles - cyclesAfter) * criticalCount,
    ),
  }));
}
