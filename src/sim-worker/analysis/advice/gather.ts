import { groupBy, sum } from '../collections';
import type { Figures } from '../figures';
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

/** However quick one engine gets, the run lasts as long as any other is busy. */
function mostToGain({ cycles, engines }: Figures, { engine }: Work): number {
  const others = engines.filter((each) => each.engine !== engine);
  return cycles * (1 - Math.max(0, ...others.map(({ busyShare }) => busyShare)));
}

/** Makes one piece of advice from all the work that `inspect` says the same about. */
export function gather(
  figures: Figures,
  work: readonly Work[],
  inspect: (each: Work) => Waste | undefined,
): Advice[] {
  const found = work.flatMap((each) => {
    const waste = inspect(each);
    if (!waste || waste.cyclesAfter >= each.cycles) return [];
    return { observation: waste.observation, work: each, excess: each.cycles - waste.cyclesAfter };
  });
  const alike = groupBy(found, ({ observation }) => JSON.stringify(observation));
  return [...alike.values()].map((wastes) => {
    const savedCycles = sum(wastes, (waste) => waste.excess * waste.work.criticalCount);
    const load = figures.engines.find(({ engine }) => engine === wastes[0].work.engine);
    return {
      ...wastes[0].observation,
      places: placesOf(wastes.map((waste) => waste.work)),
      savedCycles: Math.min(savedCycles, mostToGain(figures, wastes[0].work)),
      wastedShare:
        sum(wastes, (waste) => waste.excess * waste.work.count) / (load?.busyCycles ?? 1),
    };
  });
}
