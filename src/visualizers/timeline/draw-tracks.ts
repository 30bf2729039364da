// The part of the timeline that does not change with the cursor. The work is bounded by pixels:
// instructions too narrow to see are summed into columns, by binary search over running totals.
import { bisector, interpolateRgb } from 'd3';
import { NONE, STAGES, type Run } from '../../sim-worker/run/run';
import { isNominal } from '../../sim-worker/run/summary';
import { cssColor, engineColor } from '../../state/colors';
import { formatPercent } from '../../state/format';
import { useMessages as useSharedMessages } from '../shared/messages';
import { clipped, drawText, fill, fitting, setFont } from '../shared/paint';
import { lengthOf } from '../shared/span';
import { busyUntil, positionAt } from '../shared/tracks';
import { dataFlow, operandNames, shortOpName } from '../shared/words';
import { waitWordings } from './facts';
import { cycleAt, LOWEST_LABELLED_TRACK, rectOf, xOf, type Geometry, type Row } from './geometry';
import type { Matches } from './matches';
import { useMessages } from './messages';
import { phasesOf, type Phase } from './phases';

type Context = CanvasRenderingContext2D;

/** More tracks get wider columns, so that a frame has at most about this many rectangles. */
const MOST_RECTANGLES = 3000;
const BUSY_LEVELS = 8;
const DIMMED = 0.22;
/** Three turns are in a pipeline at once, so three shades tell them apart. */
const TURN_TINTS = [0, 0.3, 0.55];
const STAGE_MARKS = ['↓ ', '', '↑ '];

const t = useMessages.now;

export interface TrackScene {
  readonly run: Run;
  readonly geometry: Geometry;
  readonly matches: Matches | undefined;
}

function stageShades(): string[][] {
  return STAGES.map((stage) =>
    TURN_TINTS.map(interpolateRgb(cssColor(`--stage-${stage}`), '#fff')),
  );
}

function drawLabel(context: Context, { run, geometry }: TrackScene, row: Row, at: number): void {
  const { track } = row;
  const rect = rectOf(geometry, row, track.starts[at], track.ends[at]);
  const index = track.rows[at];
  const { stage, turn } = run.instructions;
  const [x, room] = [Math.max(rect.x, row.x) + 4, rect.width - 7];
  const op = shortOpName(run, index);
  const isStaged = stage[index] !== NONE;
  const tensor = operandNames(run, index, STAGES[stage[index]] !== 'store');
  const mark = STAGE_MARKS[stage[index]] ?? '';
  const wordings = [
    `${op}  ${dataFlow(run, index)}`,
    `${op} ${tensor}`,
    ...(mark ? [mark + tensor, mark] : [op]),
  ];
  const [middle, ink] = [row.y + row.height / 2 + 0.5, cssColor('--on-color')];
  if (!isStaged || row.height < 28) {
    const numbered = isStaged ? wordings.map((text) => `${text} #${turn[index]}`) : [];
    return drawText(context, fitting(context, [...numbered, ...wordings], room), x, middle, ink);
  }
  drawText(context, fitting(context, wordings, room), x, middle - 7, ink);
  const turnWordings = [`${t('turn')} ${turn[index]}`, `#${turn[index]}`, String(turn[index])];
  drawText(context, fitting(context, turnWordings, room), x, middle + 7, ink);
}

function drawGap(context: Context, { run, geometry }: TrackScene, row: Row, at: number): void {
  const { track } = row;
  const rect = rectOf(geometry, row, track.ends[at - 1] ?? 0, track.starts[at]);
  if (rect.width < 60) return;
  const text = fitting(context, waitWordings(run, track.rows[at]), rect.width - 12);
  const [x, y] = [rect.x + rect.width / 2, row.y + row.height / 2 + 0.5];
  drawText(context, text, x, y, cssColor('--text-muted'), 'center');
}

function drawRow(context: Context, scene: TrackScene, row: Row, shades: string[][]): void {
  const { run, geometry } = scene;
  const { track } = row;
  const { stage, turn } = run.instructions;
  const matchesBefore = scene.matches?.before.get(track);
  const alphaOf = (from: number, to: number): number =>
    matchesBefore && matchesBefore[to] === matchesBefore[from] ? DIMMED : 1;
  const color = engineColor(track.engine);
  const hasText = row.height >= LOWEST_LABELLED_TRACK;
  const columnWidth = Math.max(Math.ceil((geometry.rows.length * row.width) / MOST_RECTANGLES), 2);
  const cyclesPerPixel = lengthOf(geometry.span) / row.width;

  // Neighbouring columns of one height are drawn as one.
  let pending = { x: 0, right: 0, height: 0, alpha: 1 };
  const flush = (): void => {
    const { x, right, height, alpha } = pending;
    if (right > x)
      fill(context, { x, y: row.y + row.height - height, width: right - x, height }, color, alpha);
  };

  let drawnTo = row.x;
  let at = positionAt(track, geometry.span.from);
  while (at < track.rows.length) {
    if (hasText && track.starts[at] - (track.ends[at - 1] ?? 0) > 60 * cyclesPerPixel) {
      drawGap(context, scene, row, at);
    }
    if (track.starts[at] >= geometry.span.to || drawnTo >= row.x + row.width) break;
    const x = Math.max(Math.floor(xOf(geometry, track.starts[at])), drawnTo);
    const columnEnd = cycleAt(geometry, x + columnWidth);
    const isWide = track.ends[at] - track.starts[at] >= columnWidth * cyclesPerPixel;
    if (isWide || !(track.starts[at + 1] < columnEnd)) {
      const index = track.rows[at];
      const right = Math.min(Math.floor(xOf(geometry, track.ends[at])), row.x + row.width + 1);
      const width = Math.max(right - x - (right - x > 3 ? 1 : 0), 1);
      const shade = shades[stage[index]]?.[turn[index] % TURN_TINTS.length] ?? color;
      const alpha = alphaOf(at, at + 1);
      fill(context, { x, y: row.y, width, height: row.height }, shade, alpha);
      if (hasText && width > 16 && alpha === 1) drawLabel(context, scene, row, at);
      drawnTo = Math.max(right, x);
      at++;
      continue;
    }
    const next = positionAt(track, columnEnd, at);
    const busy = busyUntil(track, columnEnd, next) - busyUntil(track, cycleAt(geometry, x), at);
    const level = Math.max(Math.round((BUSY_LEVELS * busy) / (columnWidth * cyclesPerPixel)), 1);
    const height = Math.max((Math.min(level, BUSY_LEVELS) / BUSY_LEVELS) * row.height, 1);
    const alpha = alphaOf(at, Math.max(next, at + 1));
    drawnTo = x + columnWidth;
    if (pending.right === x && pending.height === height && pending.alpha === alpha) {
      pending.right = drawnTo;
    } else {
      flush();
      pending = { x, right: drawnTo, height, alpha };
    }
    at = next;
  }
  flush();
}

function drawPhases(context: Context, { run, geometry }: TrackScene): void {
  const { band, span, rows } = geometry;
  const phases = phasesOf(run)[rows[0].track.core] ?? [];
  const byEnd = bisector((phase: Phase) => phase.end);
  const muted = cssColor('--text-muted');
  setFont(context, 10, 500);
  for (let at = byEnd.right(phases, span.from); phases[at]?.start < span.to;) {
    const { kind, start, end } = phases[at];
    const { x, width } = rectOf(geometry, band, start, end);
    const rect = {
      x: x + 0.5,
      y: band.y + 2,
      width: Math.max(width - 1, 1),
      height: band.height - 2,
    };
    fill(context, rect, cssColor(kind === 'steady' ? '--accent-soft' : '--surface-hover'));
    if (width > 30) {
      const color = kind === 'steady' ? cssColor('--accent') : muted;
      drawText(
        context,
        fitting(context, [t(kind)], width - 4),
        x + width / 2,
        rect.y + 7.5,
        color,
        'center',
      );
    }
    at = Math.max(byEnd.right(phases, cycleAt(geometry, x + 3), at), at + 1);
  }
}

function drawGutter(context: Context, { run, geometry }: TrackScene): void {
  const { rows, plot, span, hasSeveralCores } = geometry;
  const [text, muted] = [cssColor('--text'), cssColor('--text-muted')];
  const isWide = plot.x > 60;
  const left = isWide ? 10 : 6;
  setFont(context, 10);
  const unit = isNominal(run)
    ? [t('nominalCycles'), t('nominal')]
    : [t('rulerUnit'), t('rulerUnitShort')];
  drawText(context, fitting(context, unit, plot.x - left - 2), left, 9, muted);
  for (const [index, row] of rows.entries()) {
    const { track } = row;
    const middle = row.y + row.height / 2 + 0.5;
    fill(
      context,
      { x: plot.x - 5, y: row.y, width: 3, height: row.height },
      engineColor(track.engine),
    );
    if (hasSeveralCores && (!isWide || row.height < 10)) {
      if (rows[index - 1]?.track.core === track.core) continue;
      const last = rows.findLast((each) => each.track.core === track.core) ?? row;
      setFont(context, 10, 500);
      const name = useSharedMessages.now('coreNumber', { core: track.core });
      drawText(context, name, left, (row.y + last.y + last.height) / 2 + 0.5, text);
      continue;
    }
    setFont(context, row.height < 14 ? 10 : 11, 600);
    drawText(
      context,
      (hasSeveralCores ? `${track.core} · ` : '') + track.engine,
      left,
      middle,
      text,
    );
    if (!isWide || hasSeveralCores) continue;
    const share = (busyUntil(track, span.to) - busyUntil(track, span.from)) / lengthOf(span);
    setFont(context, 10);
    drawText(context, formatPercent(share), plot.x - 9, middle, muted, 'right');
  }
}

export function drawTracks(context: Context, scene: TrackScene): void {
  const { plot, rows } = scene.geometry;
  drawGutter(context, scene);

  clipped(context, { ...plot, y: 0, height: plot.y + plot.height }, () => {
    drawPhases(context, scene);
    const shades = stageShades();
    setFont(context, 11, 500);
    for (const row of rows) {
      fill(context, row, cssColor('--surface-sunken'));
      drawRow(context, scene, row, shades);
    }
  });
}
