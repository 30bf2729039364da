// What the timeline says about an instruction, a gap and a range.
import { bisectLeft } from 'd3';
import { CHIPS } from '../../sim-worker/chip/chips';
import { formatDim4 } from '../../sim-worker/chip/layout';
import {
  ENGINES,
  NONE,
  operandsOf,
  STAGES,
  WAIT_REASONS,
  type Run,
} from '../../sim-worker/run/run';
import { isNominal } from '../../sim-worker/run/summary';
import { engineColor } from '../../state/colors';
import { formatBytes, formatCount, formatMicroseconds, formatPercent } from '../../state/format';
import { lengthOf, type Span } from '../shared/span';
import type { Facts } from '../shared/Tooltip';
import { busyUntil, positionAt, type Track } from '../shared/tracks';
import { dataFlow, opName, shortOpName } from '../shared/words';
import { useMessages } from './messages';

const t = useMessages.now;

export function cyclesLabel(run: Run): string {
  return t(isNominal(run) ? 'nominalCycles' : 'estimatedCycles');
}

function durationOf(run: Run, cycles: number): string {
  const { clockMhz } = CHIPS[run.chip];
  return formatCount(cycles) + (clockMhz ? ` (${formatMicroseconds(cycles / clockMhz)})` : '');
}

function lineOf(run: Run, index: number): number {
  return run.sites[run.instructions.site[index]].line;
}

function engineOf(run: Run, index: number, from: number): string {
  const { engine, core } = run.instructions;
  const name = ENGINES[engine[index]];
  return core[index] === core[from] ? name : t('engineOfCore', { engine: name, core: core[index] });
}

/** What an instruction waited for, in ever fewer words. */
export function waitWordings(run: Run, index: number): string[] {
  const other = run.instructions.waitedFor[index];
  if (other === NONE) return [t('waitsForLaunch')];
  const engine = engineOf(run, other, index);
  return [
    t('waitsFor', { what: `${engine} ${shortOpName(run, other)}` }),
    t('waitsFor', { what: engine }),
  ];
}

function causeOf(run: Run, index: number): string {
  const other = run.instructions.waitedFor[index];
  const reason = t(`because-${WAIT_REASONS[run.instructions.waitReason[index]]}`);
  if (other === NONE) return reason;
  const values = {
    op: opName(run, other),
    engine: engineOf(run, other, index),
    line: lineOf(run, other),
  };
  return `${t('waitedFor', values)} ${reason}`;
}

export function instructionFacts(run: Run, index: number): Facts {
  const { engine, start, cycles, turn, stage, movedBytes } = run.instructions;
  const first = operandsOf(run, index).at(0);
  const stageName = stage[index] === NONE ? '' : `, ${t(STAGES[stage[index]])}`;
  const rows: [string, string][] = [
    [t('line'), String(lineOf(run, index))],
    [t('turn'), turn[index] === NONE ? '' : `${turn[index]}${stageName}`],
    [t('start'), formatCount(start[index])],
    [cyclesLabel(run), durationOf(run, cycles[index])],
    [t('shape'), first ? `${first.dtype} ${formatDim4(first.shape)}` : ''],
    [t('moves'), movedBytes[index] > 0 ? formatBytes(movedBytes[index]) : ''],
  ];
  return {
    title: `${opName(run, index)}  ${dataFlow(run, index)}`,
    color: engineColor(ENGINES[engine[index]]),
    rows: rows.filter(([, value]) => value !== ''),
    note: causeOf(run, index),
  };
}

/** The gap before `position`, which may be the one after the track's last instruction. */
export function gapFacts(run: Run, track: Track, position: number): Facts {
  const [from, to] = [track.ends[position - 1] ?? 0, track.starts[position] ?? run.cycles];
  return {
    title: t('idle', { engine: track.engine }),
    rows: [
      [t('start'), formatCount(from)],
      [cyclesLabel(run), durationOf(run, to - from)],
    ],
    note: position < track.rows.length ? causeOf(run, track.rows[position]) : t('nothingLeft'),
  };
}

/** An instruction that the range cuts counts in proportion. */
function bytesUntil(track: Track, cycle: number): number {
  const at = positionAt(track, cycle);
  if (at === track.rows.length) return track.bytesBefore[at];
  const share = Math.max(cycle - track.starts[at], 0) / (track.ends[at] - track.starts[at]);
  return track.bytesBefore[at] + share * (track.bytesBefore[at + 1] - track.bytesBefore[at]);
}

/** Busy shares are means over the cores that are shown. */
export function rangeFacts(run: Run, tracks: readonly Track[], range: Span): Facts {
  const total = (among: readonly Track[], of: (track: Track) => number): number =>
    among.reduce((sum, track) => sum + of(track), 0);
  const coreCount = new Set(tracks.map(({ core }) => core)).size;
  const busy = [...new Set(tracks.map(({ engine }) => engine))].map((engine): [string, string] => {
    const cycles = total(
      tracks.filter((track) => track.engine === engine),
      (track) => busyUntil(track, range.to) - busyUntil(track, range.from),
    );
    return [t('busy', { engine }), formatPercent(cycles / coreCount / lengthOf(range))];
  });
  const count = total(
    tracks,
    (track) => bisectLeft(track.starts, range.to) - positionAt(track, range.from),
  );
  const bytes = total(
    tracks,
    (track) => bytesUntil(track, range.to) - bytesUntil(track, range.from),
  );
  return {
    title: `${formatCount(range.from)} – ${formatCount(range.to)}`,
    rows: [
      [cyclesLabel(run), durationOf(run, lengthOf(range))],
      [t('instructions'), formatCount(count)],
      ...busy,
      [t('moves'), formatBytes(bytes)],
    ],
  };
}
