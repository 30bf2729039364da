// Advice on moving data.
import { MIN_TRANSFER_CYCLES } from '../../ppl/cost/dma';
import { groupBy, sum } from '../collections';
import { criticalCyclesOf, type Work } from '../work';
import type { Adviser } from './advice';
import { gather, placesOf } from './gather';

/** Gathers, transposes and the like have rates of their own. */
const PLAIN_TRANSFER = /::(load|store|move)(_compact)?$/;
const DDR_CHANNELS = 4;
/** Halos and short last tiles read a little twice. */
const NOTABLE_REREADING = 1.5;

function plainTransfers(work: readonly Work[]): Work[] {
  return work.filter(({ op, cycles }) => PLAIN_TRANSFER.test(op) && cycles > MIN_TRANSFER_CYCLES);
}

function atShare(cycles: number, share: number): number {
  return Math.max(Math.floor(cycles * share), MIN_TRANSFER_CYCLES);
}

export const shortRuns: Adviser = (_run, figures) =>
  gather(figures, plainTransfers(figures.work), ({ transfer, cycles, movedBytes }) => {
    if (!transfer || transfer.burstShare === 1) return undefined;
    const { runBytes, burstShare: share, peakBytesPerCycle } = transfer;
    // Longer runs may also reach more DDR channels, so only the best rate bounds the gain.
    const cyclesAfter = Math.min(atShare(movedBytes, 1 / peakBytesPerCycle), cycles);
    return { observation: { kind: 'short-runs', runBytes, share }, cyclesAfter };
  });

/** What a transfer with long runs loses, it loses to the DDR channels that it misses. */
export const fewChannels: Adviser = (run, figures) =>
  gather(figures, plainTransfers(figures.work), ({ transfer, cycles, movedBytes }) => {
    if (transfer?.space !== 'global' || transfer.burstShare < 1) return undefined;
    const { far, peakBytesPerCycle } = transfer;
    const reached = movedBytes / cycles / peakBytesPerCycle;
    const share = Math.round(DDR_CHANNELS * reached) / DDR_CHANNELS;
    if (share === 0 || share >= 1) return undefined;
    const { name } = run.storages[far.storage];
    return {
      observation: { kind: 'few-channels', name, share },
      cyclesAfter: atShare(cycles, share),
    };
  });

/** The most that one core reads: cores do not share LMEM, so each may need its own copy. */
function mostBytesOfOneCore(loads: readonly Work[]): number {
  const byCore: number[] = [];
  for (const { countByCore, movedBytes } of loads) {
    countByCore.forEach((count, core) => (byCore[core] = (byCore[core] ?? 0) + count * movedBytes));
  }
  return Math.max(...byCore);
}

export const reloaded: Adviser = (run, { work }) => {
  const loads = work.filter(
    ({ transfer, op }) => transfer?.space === 'global' && op.includes('::load'),
  );
  const storageOf = ({ transfer }: Work): number => transfer?.far.storage ?? 0;
  return [...groupBy(loads, storageOf)].flatMap(([storage, ofBuffer]) => {
    const { name, bytes: bufferBytes } = run.storages[storage];
    const launches = [...groupBy(ofBuffer, ({ launch }) => launch).values()]
      .map((own) => ({ own, loadedBytes: mostBytesOfOneCore(own) }))
      .filter(({ loadedBytes }) => loadedBytes >= NOTABLE_REREADING * bufferBytes);
    if (launches.length === 0) return [];
    return {
      kind: 'reloaded',
      name,
      bufferBytes,
      loadedBytes: launches[0].loadedBytes,
      places: placesOf(launches.flatMap(({ own }) => own)),
      savedCycles: sum(launches, ({ own, loadedBytes }) => {
        const repeated = sum(own, ({ cycles, count }) => cycles * count);
        return Math.min(criticalCyclesOf(own), repeated * (1 - bufferBytes / loadedBytes));
      }),
    } as const;
  });
};

export const hostCopies: Adviser = (run, { work }) => {
  const copies = work.filter(({ engine }) => engine === 'CDMA');
  const cycles = criticalCyclesOf(copies);
  // A program that only copies has nothing to keep on the device for.
  const computes = work.some(({ engine }) => ['VPP', 'JPU', 'TPU'].includes(engine));
  if (!computes || cycles < run.cycles / 4) return [];
  const bytes = sum(copies, ({ movedBytes, count }) => movedBytes * count);
  return [{ kind: 'host-copies', bytes, cycles, places: placesOf(copies), savedCycles: cycles }];
};
