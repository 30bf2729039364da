// Advice on sharing work between cores.
import { CHIPS } from '../../chip/chips';
import { groupBy, sum } from '../collections';
import type { Adviser } from './advice';

export const idleCores: Adviser = (run) => {
  const { coreCount } = CHIPS[run.chip];
  const narrow = run.launches.filter((launch) => launch.coreCount < coreCount);
  const alike = groupBy(narrow, (launch) => `${launch.kernel} ${launch.coreCount}`);
  return [...alike.values()].map((launches) => {
    const [{ coreCount: used, location }] = launches;
    const cycles = sum(launches, ({ start, end }) => end - start);
    const savedCycles = cycles * (1 - used / coreCount);
    return { kind: 'idle-cores', used, coreCount, places: [location], savedCycles };
  });
};

export const unevenCores: Adviser = (run, { activity }) => {
  const [first] = run.launches;
  // Among launches of different widths, idle time says nothing about balance.
  if (!first || run.launches.some(({ coreCount }) => coreCount !== first.coreCount)) return [];
  const busy = activity.map(({ idle }) => run.cycles - idle);
  const busiestCycles = Math.max(...busy);
  const meanCycles = sum(busy, (cycles) => cycles) / first.coreCount;
  return [
    {
      kind: 'uneven-cores',
      busiest: busy.indexOf(busiestCycles),
      busiestCycles,
      meanCycles,
      places: [first.location],
      savedCycles: busiestCycles - meanCycles,
    },
  ];
};
