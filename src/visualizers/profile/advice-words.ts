import { gainsTime, type Advice } from '../../sim-worker/analysis/advice/advice';
import { formatBytes, formatCount, formatPercent } from '../../state/format';
import { formatCompact } from '../shared/chart';
import type { useAdviceMessages } from './advice-messages';

type Translate = ReturnType<typeof useAdviceMessages>;

export interface AdviceWords {
  readonly finding: string;
  readonly remedy: string;
}

/** 1/8 where that is exact, else a percentage. */
function formatShare(share: number): string {
  return Number.isInteger(1 / share) ? `1/${1 / share}` : formatPercent(share);
}

function valuesOf(advice: Advice, runCycles: number): Record<string, string | number> {
  switch (advice.kind) {
    case 'not-pipelined':
      return {
        share: formatPercent(advice.savedCycles / runCycles),
        cycles: formatCount(advice.cyclesAfter),
        bytes: formatBytes(advice.extraLmemBytes),
      };
    case 'short-pipeline':
      return { turns: advice.turns, cycles: formatCount(advice.savedCycles) };
    case 'idle-lanes': {
      const { channels, laneCount, rounds, share } = advice;
      return { channels, laneCount, rounds, share: formatPercent(share) };
    }
    case 'idle-eus': {
      const { elements, euCount, dtype, share } = advice;
      return { elements, euCount, dtype, share: formatPercent(share) };
    }
    case 'idle-cube': {
      const { inputs, outputs, dtype, share } = advice;
      return { inputs, outputs, dtype, share: formatPercent(share) };
    }
    case 'in-place':
      return { name: advice.name };
    case 'short-runs':
      return { bytes: advice.runBytes, share: formatShare(advice.share) };
    case 'few-channels':
      return { name: advice.name, share: formatPercent(advice.share) };
    case 'reloaded':
      return {
        name: advice.name,
        times: formatCompact(advice.loadedBytes / advice.bufferBytes),
        loaded: formatBytes(advice.loadedBytes),
        size: formatBytes(advice.bufferBytes),
      };
    case 'idle-cores':
      return { used: advice.used, cores: advice.coreCount };
    case 'uneven-cores':
      return {
        core: advice.busiest,
        most: formatCount(advice.busiestCycles),
        mean: formatCount(advice.meanCycles),
      };
    case 'host-copies':
      return { bytes: formatBytes(advice.bytes), share: formatPercent(advice.cycles / runCycles) };
  }
}

export function wordsFor(
  advice: Advice,
  runCycles: number,
  isPipelineOff: boolean,
  t: Translate,
): AdviceWords {
  const values = valuesOf(advice, runCycles);
  const wraps = advice.kind === 'idle-lanes' && advice.rounds > 1;
  const words = {
    finding: t(wraps ? 'idle-lanes-rounds' : advice.kind, values),
    remedy: t(`${advice.kind}-remedy`, values),
  };
  if (!gainsTime(advice, runCycles)) return { ...words, remedy: `${t('hidden')} ${words.remedy}` };
  if (advice.kind === 'not-pipelined' && (isPipelineOff || !advice.fits)) {
    return { ...words, remedy: t(isPipelineOff ? 'pipeline-off' : 'pipeline-no-room', values) };
  }
  return words;
}
