import { ScanSearch } from 'lucide-react';
import { useMemo, useState, type ReactElement, type RefObject } from 'react';
import { CHIPS } from '../../sim-worker/chip/chips';
import { endBytes } from '../../sim-worker/chip/layout';
import type { Run } from '../../sim-worker/run/run';
import { select, setHover, useCursor, type Selection } from '../../state/cursor-store';
import { query } from '../../state/runner/runner';
import { IconButton, ZoomButtons } from '../shared/controls';
import { diagnosticOf, evidenceOf, storagesOf } from '../shared/focus';
import { follow } from '../shared/follow-store';
import { contains } from '../shared/paint';
import type { Element } from '../shared/regions';
import { lengthOf } from '../shared/span';
import { playbackKeys } from '../shared/steps';
import { Tooltip } from '../shared/Tooltip';
import { launchAt } from '../shared/tracks';
import { useCanvas } from '../shared/use-canvas';
import {
  arrowKeys,
  handleKey,
  useGestures,
  type Gestures,
  type Point,
} from '../shared/use-gestures';
import { useQuery } from '../shared/use-query';
import { useSettledCycle, useValue } from '../shared/use-value';
import { elementFacts } from '../shared/words';
import { Activity } from './Activity';
import { blocksByLaunch } from './blocks';
import { findAt, type Found } from './content';
import { cellQueries, type CellValues } from './draw-cells';
import { drawMap } from './draw-map';
import { blockFacts, byteFacts } from './facts';
import { MapFooter } from './MapFooter';
import { addressAt, HEADER_HEIGHT } from './map-geometry';
import { mapScene, type MapScene } from './map-scene';
import { useMessages } from './messages';
import type { ModeProps } from './mode';
import { offsetScale, type OffsetScale } from './offset-scale';
import { useMapNavigation, type MapNavigation } from './use-map-navigation';

/** A tensor's name stands for the tensor as a whole. */
function foundAt({ run, core, blocks, geometry }: MapScene, point: Point): Found | undefined {
  const { plot } = geometry;
  const header = { ...plot, y: plot.y - HEADER_HEIGHT, height: HEADER_HEIGHT };
  if (!contains(plot, point.x, point.y) && !contains(header, point.x, point.y)) return undefined;
  const found = findAt(
    run,
    core,
    blocks,
    addressAt(geometry, { x: point.x, y: Math.max(point.y, plot.y) }),
  );
  return found && point.y < plot.y ? { block: found.block, isBeingWritten: false } : found;
}

function selectionOf(found: Found | undefined): Selection | undefined {
  if (found?.element) return { ...found.element, kind: 'element' };
  return found && { kind: 'storage', storage: found.block.storage };
}

interface TipProps {
  readonly within: RefObject<HTMLElement | null>;
  readonly point: Point;
}

function ElementTip(
  props: TipProps & { run: Run; element: Element; isBeingWritten: boolean },
): ReactElement {
  const t = useMessages();
  const facts = elementFacts(props.run, props.element, useValue(props.run, props.element));
  return (
    <Tooltip
      {...props}
      facts={{ ...facts, note: props.isBeingWritten ? t('beingWritten') : undefined }}
    />
  );
}

function MapTip({ scene, ...tip }: TipProps & { scene: MapScene }): ReactElement | null {
  const { run, geometry } = scene;
  const found = foundAt(scene, tip.point);
  if (found?.element)
    return (
      <ElementTip
        {...tip}
        run={run}
        element={found.element}
        isBeingWritten={found.isBeingWritten}
      />
    );
  if (contains(geometry.plot, tip.point.x, tip.point.y)) {
    return <Tooltip {...tip} facts={byteFacts(run, found, addressAt(geometry, tip.point))} />;
  }
  return found ? <Tooltip {...tip} facts={blockFacts(run, found.block)} /> : null;
}

/** The scale of the launch at the cursor, with room for the bytes that a diagnostic cites. */
function useOffsetScale(run: Run, toScale: boolean): OffsetScale {
  const launch = useCursor(({ cycle }) => launchAt(run, cycle));
  const diagnostic = useCursor(({ selection }) => diagnosticOf(run, selection));
  return useMemo(() => {
    const { laneCount, lmemBytesPerLane } = CHIPS[run.chip];
    const evidence = evidenceOf(run, diagnostic);
    const used = blocksByLaunch(run)[launch].map(({ storage, copy, address, bytes }) => {
      const cited =
        evidence?.storage === storage && evidence.copy === copy
          ? endBytes(evidence.region, laneCount)
          : 0;
      return { from: address, to: address + Math.max(bytes, cited) };
    });
    return offsetScale(used, lmemBytesPerLane, toScale);
  }, [run, launch, diagnostic, toScale]);
}

export function LaneMap({ run, core, toScale, controls, notice }: ModeProps): ReactElement {
  const t = useMessages();
  const [pointer, setPointer] = useState<Point>();
  const scale = useOffsetScale(run, toScale);
  const selection = useCursor((state) => state.selection);
  const focused = useMemo(() => storagesOf(run, selection), [run, selection]);
  const scene = (): MapScene => mapScene(run, core, navigation.geometry);
  const { ref, size } = useCanvas((context): void =>
    drawMap(context, scene(), focused, cells.value ?? []),
  );
  const navigation: MapNavigation = useMapNavigation(run, core, scale, size);

  const cycle = useSettledCycle(run);
  const wanted = lengthOf(navigation.geometry.across) < 1 ? cellQueries(scene()) : [];
  const cells = useQuery<CellValues[]>(
    wanted.length > 0 ? JSON.stringify([cycle, wanted]) : '',
    () =>
      Promise.all(
        wanted.map(async (each) => ({
          query: each,
          values: await query('readValues', cycle, each),
        })),
      ),
  );

  const gestures: Gestures = {
    ...navigation,
    hover(point) {
      setPointer(point);
      setHover(point && selectionOf(foundAt(scene(), point)));
    },
    click: (point) => select(selectionOf(foundAt(scene(), point))),
    doubleClick(point) {
      const found = foundAt(scene(), point);
      if (found?.element) navigation.showElement(found.element);
      else if (found) navigation.fitBlock(found.block, found.block.pieces.at(0)?.region.lane ?? 0);
    },
  };
  useGestures(ref, gestures);
  const keys = {
    ...playbackKeys(run, core),
    ...arrowKeys(navigation.moveSelection),
    pagedown: () => navigation.changeBlock(1),
    pageup: () => navigation.changeBlock(-1),
    f: () => navigation.showElement(),
    enter: () => selection?.kind === 'element' && follow(run, selection),
  };

  return (
    <>
      <div className="toolbar">
        {controls}
        <span className="button-row">
          <ZoomButtons gestures={gestures} />
          <IconButton
            icon={ScanSearch}
            label={t('showElements')}
            shortcut="F"
            onClick={() => navigation.showElement()}
          />
        </span>
      </div>
      {notice || <Activity run={run} core={core} />}
      <div className="stage">
        <canvas
          ref={ref}
          className="fill"
          role="application"
          tabIndex={0}
          aria-label={t('mapLabel')}
          onKeyDown={(event) => handleKey(event, gestures, keys)}
        />
      </div>
      <MapFooter run={run} />
      {pointer && <MapTip within={ref} point={pointer} scene={scene()} />}
    </>
  );
}
