// Where an element's bytes lie: its lane among the lanes, and its place in the tensor's bytes.
import type { ReactElement } from 'react';
import { bytesOf } from '../../sim-worker/chip/dtype';
import { addressOf, endBytes, type Dim4, type Region } from '../../sim-worker/chip/layout';
import type { Run } from '../../sim-worker/run/run';
import { cssColor, storageColor } from '../../state/colors';
import { formatAddress, formatBytes, formatCount } from '../../state/format';
import { drawText, fill, fitting, hatch, outline, ring, setFont, type Rect } from '../shared/paint';
import { patchesOf } from '../shared/patches';
import { useCanvas, type Size } from '../shared/use-canvas';
import { useMessages } from './messages';
import type { Sheet } from './sheet';

type Context = CanvasRenderingContext2D;

const t = useMessages.now;

interface LocatorProps {
  readonly run: Run;
  readonly sheet: Sheet;
  readonly at: Dim4 | undefined;
  /** The bytes that a diagnostic is about. They may pass the end. */
  readonly evidence: Region | undefined;
}

function drawLanes(context: Context, area: Rect, { run, sheet, at }: LocatorProps): void {
  const { laneCount, query } = sheet;
  const { region } = query;
  const width = area.width / laneCount;
  const rectOf = (lane: number): Rect => ({
    ...area,
    x: area.x + lane * width,
    width: Math.max(width - 1, 1),
  });
  for (let lane = 0; lane < laneCount; lane++) {
    const isUsed =
      (lane - region.lane + laneCount) % laneCount < (region.repeatsChannel ? 1 : region.shape.c);
    fill(
      context,
      rectOf(lane),
      isUsed ? storageColor(run, query.storage) : cssColor('--surface-hover'),
    );
  }
  const lane = at && addressOf(region, at, laneCount).lane;
  if (lane !== undefined) ring(context, rectOf(lane), cssColor('--text'));
  const label = lane === undefined ? t('lanes', { last: laneCount - 1 }) : t('onLane', { lane });
  drawText(context, label, area.x, area.y - 9, cssColor('--text-muted'));
}

function drawBytes(context: Context, area: Rect, { run, sheet, at, evidence }: LocatorProps): void {
  const { laneCount, query } = sheet;
  const { bytes, addresses, space } = run.storages[query.storage];
  const first = Math.min(evidence?.offsetBytes ?? 0, 0);
  const end = Math.max(bytes, evidence ? endBytes(evidence, laneCount) : 0);
  const pixelsPerByte = area.width / (end - first);
  const rectOf = (from: number, to: number): Rect => ({
    ...area,
    x: area.x + (from - first) * pixelsPerByte,
    width: Math.max((to - from) * pixelsPerByte, 1),
  });
  const rectsOf = (region: Region): Rect[] =>
    patchesOf(region, laneCount, { from: first, to: end }, 3 / pixelsPerByte).map(({ offsets }) =>
      rectOf(offsets.from, offsets.to),
    );
  const color = storageColor(run, query.storage);
  fill(context, rectOf(0, bytes), color, 0.2);
  if (!evidence) for (const rect of rectsOf(query.region)) fill(context, rect, color);
  for (const rect of evidence ? rectsOf(evidence) : []) {
    fill(context, rect, hatch(cssColor('--error')));
    outline(context, rect, cssColor('--error'));
  }
  const size = bytesOf(query.region.dtype);
  const offset = at && addressOf(query.region, at, laneCount).offsetBytes;
  if (offset !== undefined) ring(context, rectOf(offset, offset + size), cssColor('--text'));

  const base = addresses.at(query.copy) ?? 0;
  const format = space === 'lmem' ? formatCount : formatAddress;
  const [from, to] =
    offset === undefined ? [0, bytes] : [Math.floor(offset), Math.ceil(offset + size)];
  const values = {
    from: format(base + from),
    to: format(base + to - 1),
    size: formatBytes(to - from),
  };
  const label = fitting(
    context,
    [t(`bytes-${space}`, values), `${values.from} – ${values.to}`],
    area.width,
  );
  if (end === bytes) return drawText(context, label, area.x, area.y - 9, cssColor('--text-muted'));
  const { x } = rectOf(bytes, end);
  fill(context, { x: x - 1, y: area.y - 3, width: 2, height: area.height + 6 }, cssColor('--text'));
  drawText(
    context,
    t('pastTheEnd', { size: formatBytes(end - bytes) }),
    area.x + area.width,
    area.y - 9,
    cssColor('--error'),
    'right',
  );
}

function drawLocator(context: Context, { width }: Size, props: LocatorProps): void {
  const area = { x: 12, y: 20, width: width - 24, height: 10 };
  const lanesWidth =
    props.sheet.laneCount > 1 ? Math.min(area.width * 0.45, 6 * props.sheet.laneCount) : 0;
  const gap = lanesWidth > 0 ? lanesWidth + 16 : 0;
  setFont(context, 10.5);
  if (lanesWidth > 0) drawLanes(context, { ...area, width: lanesWidth }, props);
  drawBytes(context, { ...area, x: area.x + gap, width: area.width - gap }, props);
}

export function Locator(props: LocatorProps): ReactElement {
  const { ref } = useCanvas((context, size) => drawLocator(context, size, props), false);
  return <canvas ref={ref} className="tensor-locator" aria-hidden />;
}
