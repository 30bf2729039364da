// One heap: each block is a rectangle, as tall as its bytes and as long as its life.
import { scaleLinear } from 'd3';
import type { MouseEvent, ReactElement } from 'react';
import type { BlockInfo, HostDetails, Moment } from '../../sim-worker/bmlib/details';
import { CHIPS } from '../../sim-worker/chip/chips';
import type { Run } from '../../sim-worker/run/run';
import { cssColor, storageColor } from '../../state/colors';
import { select, setHover, useCursor, type Selection } from '../../state/cursor-store';
import { formatBytes, formatCount, formatMicroseconds } from '../../state/format';
import { useCanvas, type Size } from '../shared/use-canvas';
import { useMessages } from './messages';
import type { HeapUse } from './usage';

export type Axis = 'steps' | 'cycles';

const MARGIN = { left: 58, right: 18, top: 22, bottom: 36 };

interface HeapChartProps {
  readonly run: Run;
  readonly host: HostDetails;
  readonly use: HeapUse;
  readonly axis: Axis;
  readonly height: number;
}

interface Scales {
  readonly x: ReturnType<typeof scaleLinear<number>>;
  readonly y: ReturnType<typeof scaleLinear<number>>;
  /** Left, top, width and height. */
  rectOf(block: BlockInfo): [number, number, number, number];
}

function scalesOf({ run, host, use, axis }: HeapChartProps, size: Size): Scales {
  const base = host.heaps[use.heap].address;
  const end = Math.max(axis === 'steps' ? host.stepCount : run.cycles, 1);
  const highest = use.blocks.reduce(
    (top, { address, bytes }) => Math.max(top, address - base + bytes),
    1,
  );
  const x = scaleLinear([0, end], [MARGIN.left, size.width - MARGIN.right]);
  const y = scaleLinear([0, highest], [size.height - MARGIN.bottom, MARGIN.top]);
  const at = (moment: Moment | undefined): number =>
    x(moment?.[axis === 'steps' ? 'step' : 'cycle'] ?? end);
  return {
    x,
    y,
    rectOf({ allocated, freed, address, bytes }) {
      const height = Math.max(y(0) - y(bytes), 2);
      return [
        at(allocated),
        y(address - base) - height,
        Math.max(at(freed) - at(allocated), 2),
        height,
      ];
    },
  };
}

function drawAxes(
  context: CanvasRenderingContext2D,
  { x, y }: Scales,
  tickText: (tick: number) => string,
  titles: string[],
): void {
  const [[left, right], [bottom]] = [x.range(), y.range()];
  const bytesPerTick =
    2 ** Math.ceil(Math.log2(Math.max((y.domain()[1] * 36) / (bottom - MARGIN.top), 1)));
  context.textAlign = 'right';
  for (let bytes = 0; bytes <= y.domain()[1]; bytes += bytesPerTick) {
    context.fillStyle = cssColor('--border');
    context.fillRect(left, Math.round(y(bytes)), right - left, 1);
    context.fillStyle = cssColor('--text-muted');
    context.fillText(formatBytes(bytes), left - 6, y(bytes));
  }
  context.textAlign = 'center';
  for (const tick of x.ticks((right - left) / 90).filter(Number.isInteger)) {
    context.fillRect(Math.round(x(tick)), bottom, 1, 4);
    context.fillText(tickText(tick), x(tick), bottom + 12);
  }
  context.fillText(titles[0], (left + right) / 2, bottom + 28);
  context.textAlign = 'left';
  context.fillText(titles[1], 0, 7);
}

function isAbout(selection: Selection | undefined, { storage, allocated }: BlockInfo): boolean {
  if (selection?.kind === 'storage') return selection.storage === storage;
  const { file, line } = allocated.location;
  return selection?.kind === 'line' && selection.file === file && selection.line === line;
}

function drawBlock(
  context: CanvasRenderingContext2D,
  run: Run,
  block: BlockInfo,
  scales: Scales,
): void {
  const [left, top, width, height] = scales.rectOf(block);
  const { selection, hover } = useCursor.getState();
  const isMarked = isAbout(selection, block) || isAbout(hover, block);
  context.beginPath();
  context.roundRect(left, top + 0.5, width, height - 1, 2);
  context.fillStyle = storageColor(run, block.storage);
  context.globalAlpha = isMarked ? 0.85 : 0.55;
  context.fill();
  context.globalAlpha = 1;
  context.strokeStyle = isMarked ? cssColor('--text') : context.fillStyle;
  context.stroke();
  if (!block.freed) {
    context.fillStyle = cssColor('--error');
    context.fillRect(left + width - 3, top, 4, height);
  }
  if (height < 13 || width < 30) return;
  context.save();
  context.clip();
  context.fillStyle = cssColor('--text');
  context.fillText(
    `${run.storages[block.storage].name}  ${formatBytes(block.bytes)}`,
    left + 6,
    top + height / 2,
  );
  context.restore();
}

export function HeapChart(props: HeapChartProps): ReactElement {
  const { run, use, axis, height } = props;
  const t = useMessages();
  const clockMhz = CHIPS[run.chip].clockMhz ?? 1;
  const tickText = (tick: number): string =>
    axis === 'steps' || tick === 0 ? formatCount(tick) : formatMicroseconds(tick / clockMhz);
  const { ref, size } = useCanvas((context, area) => {
    const scales = scalesOf(props, area);
    context.font = `11px ${cssColor('--font')}`;
    context.textBaseline = 'middle';
    drawAxes(context, scales, tickText, [t(`${axis}Axis`), t('offset')]);
    for (const block of use.blocks) drawBlock(context, run, block, scales);
    if (axis === 'steps') return;
    context.fillStyle = cssColor('--accent');
    context.fillRect(
      scales.x(useCursor.getState().cycle),
      MARGIN.top - 4,
      1.5,
      area.height - MARGIN.top - MARGIN.bottom + 4,
    );
  });

  function blockAt({ nativeEvent: { offsetX, offsetY } }: MouseEvent): Selection | undefined {
    const { rectOf } = scalesOf(props, size);
    const block = use.blocks.findLast((each) => {
      const [left, top, width, tall] = rectOf(each);
      return offsetX >= left && offsetX <= left + width && offsetY >= top && offsetY <= top + tall;
    });
    return block && { kind: 'storage', storage: block.storage };
  }

  return (
    <div className="stage" style={{ height }}>
      <canvas
        ref={ref}
        className="fill"
        role="img"
        aria-label={t('heap', { heap: use.heap })}
        onClick={(event) => select(blockAt(event))}
        onMouseMove={(event) => setHover(blockAt(event))}
        onMouseLeave={() => setHover(undefined)}
      />
    </div>
  );
}
