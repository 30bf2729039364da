// The whole run in small: a minimap of the tracks, and the slider that moves the cursor.
import { memo, type PointerEvent, type ReactElement } from 'react';
import type { Run } from '../../sim-worker/run/run';
import { cssColor, engineColor } from '../../state/colors';
import { seek, useCursor } from '../../state/cursor-store';
import { formatCount } from '../../state/format';
import { fill } from '../shared/paint';
import { lengthOf, type Span } from '../shared/span';
import { busyUntil, coresOf, tracksOf } from '../shared/tracks';
import { useCanvas, type Size } from '../shared/use-canvas';
import { cyclesLabel } from './facts';
import { useMessages } from './messages';

const COLUMN_WIDTH = 2;

function drawMinimap(context: CanvasRenderingContext2D, size: Size, run: Run): void {
  const tracks = tracksOf(run);
  const engines = [...new Set(tracks.map(({ engine }) => engine))];
  const height = size.height / engines.length;
  const columnCycles = (run.cycles * COLUMN_WIDTH) / size.width;
  const capacity = columnCycles * coresOf(run).length;
  fill(context, { x: 0, y: 0, ...size }, cssColor('--surface-hover'));
  for (const [index, engine] of engines.entries()) {
    const own = tracks.filter((track) => track.engine === engine);
    let before = 0;
    for (
      let x = 0, cycle = columnCycles;
      x < size.width;
      x += COLUMN_WIDTH, cycle += columnCycles
    ) {
      const busy = own.reduce((sum, track) => sum + busyUntil(track, cycle), 0);
      const rect = { x, y: index * height, width: COLUMN_WIDTH, height };
      if (busy > before)
        fill(context, rect, engineColor(engine), 0.2 + (0.6 * (busy - before)) / capacity);
      before = busy;
    }
  }
}

const Minimap = memo(function Minimap({ run }: { run: Run }): ReactElement {
  const { ref } = useCanvas((context, size) => drawMinimap(context, size, run), false);
  return <canvas ref={ref} className="fill" />;
});

export function Scrubber({ run, span }: { run: Run; span: Span }): ReactElement {
  const t = useMessages();
  const cycle = useCursor((state) => Math.floor(state.cycle));
  const percent = (cycles: number): string => `${(100 * cycles) / run.cycles}%`;
  const follow = ({ clientX, currentTarget }: PointerEvent): void => {
    const { left, width } = currentTarget.getBoundingClientRect();
    seek(run, Math.round(((clientX - left) / width) * run.cycles));
  };
  return (
    <div
      className="scrubber"
      role="slider"
      tabIndex={0}
      aria-label={t('cursor')}
      aria-valuemin={0}
      aria-valuemax={run.cycles}
      aria-valuenow={cycle}
      aria-valuetext={`${formatCount(cycle)} / ${formatCount(run.cycles)} ${cyclesLabel(run)}`}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        follow(event);
      }}
      onPointerMove={(event) => {
        if (event.currentTarget.hasPointerCapture(event.pointerId)) follow(event);
      }}
    >
      <div className="minimap">
        <Minimap run={run} />
      </div>
      {lengthOf(span) < run.cycles && (
        <div
          className="minimap-window"
          style={{ left: percent(span.from), width: percent(lengthOf(span)) }}
        />
      )}
      <div className="scrubber-thumb" style={{ left: percent(cycle) }} />
    </div>
  );
}
