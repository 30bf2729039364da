// Advice on sharing work between cores.
import { CHIPS } from '../../chip/chips';
import type { LaunchInfo, Run } from '../../run/run';
import { groupBy, sum } from '../collections';
import type { Adviser, Place } from './advice';

/** The kernel's definition, which is where the work is shared out. */
function placeOf({ kernels }: Run, { kernel, location }: LaunchInfo): Place {
  return kernels.find(({ name }) => name === kernel)?.location ?? location;
}

export const idleCores: Adviser = (run) => {
  const { coreCount } = CHIPS[run.chip];
  const narrow = run.launches.filter((launch) => launch.coreCount < coreCount);
  const alike = groupBy(narrow, (launch) => `${launch.kernel} ${launch.coreCount}`);
  return [...alike.values()].map((launches) => {
    const used = launches[0].coreCount;
    const cycles = sum(launches, ({ start, end }) => end - start);
    const savedCycles = cycles * (1 - used / coreCount);
    return {
      kind: 'idle-cores',
      used,
      coreCount,
      places: [placeOf(run, launches[0])],
      savedCycles,
    };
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
      places: [placeOf(run, first)],
      savedCycles: busiestCycles - meanCycles,
    },
  ];
};
