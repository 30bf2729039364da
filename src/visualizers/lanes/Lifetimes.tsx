import { memo, useMemo, useState, type ReactElement } from 'react';
import { CHIPS } from '../../sim-worker/chip/chips';
import { cssColor } from '../../state/colors';
import { seek, select, useCursor } from '../../state/cursor-store';
import { formatBytes, formatCount } from '../../state/format';
import { ZoomButtons } from '../shared/controls';
import { storagesOf } from '../shared/focus';
import { Legend } from '../shared/Legend';
import { fill } from '../shared/paint';
import { playbackKeys, stepInstruction } from '../shared/steps';
import { Tooltip } from '../shared/Tooltip';
import { useCanvas } from '../shared/use-canvas';
import { handleKey, useGestures, type Gestures, type Point } from '../shared/use-gestures';
import { useTimeWindow } from '../shared/use-time-window';
import { blocksByLaunch } from './blocks';
import {
  cycleAt,
  drawLifetimes,
  lifetimeAreas,
  lifetimeAt,
  xOf,
  type LifetimeScene,
} from './draw-lifetimes';
import { blockFacts } from './facts';
import { useMessages } from './messages';
import type { ModeProps } from './mode';
import { occupancyOf } from './occupancy';
import { offsetScale } from './offset-scale';

/** A canvas of its own, which the cursor does not make it draw again. */
const Chart = memo(function Chart({ scene }: { scene: LifetimeScene }): ReactElement {
  useMessages();
  const selection = useCursor((state) => state.selection);
  const focused = useMemo(() => storagesOf(scene.run, selection), [scene.run, selection]);
  const { ref } = useCanvas((context) => drawLifetimes(context, scene, focused), false);
  return <canvas ref={ref} className="fill" aria-hidden />;
});

function drawCursor(context: CanvasRenderingContext2D, scene: LifetimeScene): void {
  const { cycle } = useCursor.getState();
  const { span, curve, plot } = scene;
  if (cycle < span.from || cycle > span.to) return;
  const height = plot.y + plot.height - curve.y;
  fill(
    context,
    { x: xOf(scene, cycle) - 0.75, y: curve.y, width: 1.5, height },
    cssColor('--text'),
  );
}

export function Lifetimes({ run, core, toScale, controls, notice }: ModeProps): ReactElement {
  const t = useMessages();
  const [pointer, setPointer] = useState<Point>();
  const { span, pan, zoom, showAll } = useTimeWindow(run);
  const scale = useMemo(() => {
    const spans = blocksByLaunch(run)
      .flat()
      .map(({ address, bytes }) => ({ from: address, to: address + bytes }));
    const distinct = new Map(spans.map((each) => [`${each.from} ${each.to}`, each]));
    return offsetScale([...distinct.values()], CHIPS[run.chip].lmemBytesPerLane, toScale);
  }, [run, toScale]);
  const { ref, size } = useCanvas((context): void => drawCursor(context, scene));
  const scene = useMemo(
    () => ({ run, core, scale, span, ...lifetimeAreas(size) }),
    [run, core, scale, span, size],
  );

  const { plot } = scene;
  const gestures: Gestures = {
    pan: (dx, dy) => pan(-(dx || dy) / plot.width),
    zoom: (factor, around) => zoom(factor, around && (around.x - plot.x) / plot.width),
    showAll,
    hover: setPointer,
    click(point) {
      const storage = lifetimeAt(scene, point)?.block.storage;
      seek(run, Math.round(cycleAt(scene, point.x)));
      select(storage === undefined ? undefined : { kind: 'storage', storage });
    },
  };
  useGestures(ref, gestures);
  const keys = {
    ...playbackKeys(run, core),
    arrowleft: () => stepInstruction(run, -1, core),
    arrowright: () => stepInstruction(run, 1, core),
  };

  const occupancy = occupancyOf(run, core);
  const peakCycle = occupancy.peakCycle(0, run.cycles);
  const hovered = pointer && lifetimeAt(scene, pointer);
  return (
    <>
      <div className="toolbar">
        {controls}
        <ZoomButtons gestures={gestures} />
      </div>
      {notice}
      <div className="stage">
        <Chart scene={scene} />
        <canvas
          ref={ref}
          className="fill"
          role="application"
          tabIndex={0}
          aria-label={t('lifetimesLabel')}
          onKeyDown={(event) => handleKey(event, gestures, keys)}
        />
      </div>
      <div className="view-footer">
        <Legend
          entries={[
            { label: t('live'), color: 'var(--tensor-3)', look: 'faded' },
            { label: t('written'), color: 'var(--tensor-3)', look: 'line' },
          ]}
        />
        <span className="spacer" />
        <button className="text-button" onClick={() => seek(run, peakCycle)}>
          {t('goToPeak', {
            peak: formatBytes(occupancy.peakBytes(0, run.cycles)),
            cycle: formatCount(peakCycle),
          })}
        </button>
      </div>
      {hovered && (
        <Tooltip
          within={ref}
          point={pointer}
          facts={blockFacts(run, hovered.block, hovered.lifetime)}
        />
      )}
    </>
  );
}
