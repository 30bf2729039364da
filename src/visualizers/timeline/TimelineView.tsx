import { bisectLeft } from 'd3';
import {
  memo,
  useDeferredValue,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type ReactElement,
} from 'react';
import type { Run } from '../../sim-worker/run/run';
import { seek, select, setHover, useCursor } from '../../state/cursor-store';
import { formatCount } from '../../state/format';
import { CorePicker, ZoomButtons } from '../shared/controls';
import type { Direction } from '../shared/steps';
import { Tooltip } from '../shared/Tooltip';
import { coresOf } from '../shared/tracks';
import { useCanvas } from '../shared/use-canvas';
import { handleKey, useGestures, type Gestures, type Point } from '../shared/use-gestures';
import { usePreparedReplay } from '../shared/use-prepared-replay';
import type { ViewProps } from '../view';
import { drawOverlay } from './draw-overlay';
import { drawTracks, type TrackScene } from './draw-tracks';
import { cyclesLabel, gapFacts, instructionFacts } from './facts';
import { Footer } from './Footer';
import { cycleAt, geometryOf, hitAt, type Geometry } from './geometry';
import { matchesOf, nextMatch, search } from './matches';
import { useMessages } from './messages';
import { Scrubber } from './Scrubber';
import { SearchBox } from './SearchBox';
import './timeline.css';
import { Transport } from './Transport';
import {
  selectedInstruction,
  spanOfInstruction,
  useNavigation,
  type Navigation,
} from './use-navigation';

/** A canvas of its own, which neither the cursor nor the pointer makes it draw again. */
const Tracks = memo(function Tracks(scene: TrackScene): ReactElement {
  useMessages();
  const { ref } = useCanvas((context) => drawTracks(context, scene), false);
  return <canvas ref={ref} className="fill" aria-hidden />;
});

function Readout({ run }: ViewProps): ReactElement {
  useMessages();
  const cycle = useCursor((state) => Math.floor(state.cycle));
  const total = formatCount(run.cycles);
  return (
    <span className="timeline-readout">
      <strong style={{ minWidth: `${total.length}ch` }}>{formatCount(cycle)}</strong>
      <span className="muted">{` / ${total} ${cyclesLabel(run)}`}</span>
    </span>
  );
}

function gesturesOf(
  run: Run,
  geometry: Geometry,
  navigation: Navigation,
  setPointer: (point: Point | undefined) => void,
): Gestures {
  const { plot } = geometry;
  const instructionAt = (point: Point | undefined): number | undefined => {
    const hit = point && hitAt(geometry, point);
    return hit && !hit.isGap ? hit.track.rows[hit.position] : undefined;
  };
  const scrub = ({ x }: Point): void => seek(run, Math.round(cycleAt(geometry, x)));
  return {
    // A wheel that only turns up and down must pan too.
    pan: (dx, dy) => navigation.pan(-(dx || dy) / plot.width),
    zoom: (factor, around) => navigation.zoom(factor, around && (around.x - plot.x) / plot.width),
    showAll: navigation.showAll,
    hover(point) {
      const index = instructionAt(point);
      setPointer(point);
      setHover(index === undefined ? undefined : { kind: 'instruction', index });
    },
    click(point) {
      if (point.x < plot.x) return;
      scrub(point);
      if (point.y < plot.y) return;
      const index = instructionAt(point);
      // The footer now says what the tooltip did, and the arrows need the room.
      setPointer(undefined);
      navigation.clearRange();
      select(index === undefined ? undefined : { kind: 'instruction', index });
    },
    doubleClick(point) {
      const index = instructionAt(point);
      if (index !== undefined) navigation.fit(spanOfInstruction(run, index));
    },
    drag(start, { pointerType }) {
      if (start.y < plot.y) return scrub;
      if (pointerType === 'touch') return undefined;
      return ({ x }) => navigation.markRange(cycleAt(geometry, start.x), cycleAt(geometry, x));
    },
  };
}

export default function TimelineView({ run }: ViewProps): ReactElement {
  const t = useMessages();
  const [core, setCore] = useState<number>();
  const [pointer, setPointer] = useState<Point>();
  const [text, setText] = useState('');
  const searchRef = useRef<HTMLInputElement>(null);
  const navigation = useNavigation(run, core);
  const { span, range } = navigation;
  const isPrepared = usePreparedReplay();

  const searched = useDeferredValue(text);
  const found = useMemo(() => search(run, searched), [run, searched]);
  const selection = useDeferredValue(useCursor((state) => state.selection));
  const selected = useMemo(() => matchesOf(run, selection), [run, selection]);

  const { ref, size } = useCanvas((context) =>
    drawOverlay(context, { run, geometry, range, cursor: useCursor.getState() }),
  );
  const geometry: Geometry = useMemo(
    () => geometryOf(run, size, span, core),
    [run, size, span, core],
  );
  const gestures = gesturesOf(run, geometry, navigation, setPointer);
  useGestures(ref, gestures);

  const goToMatch = (direction: Direction): void => {
    const matches = searched === text ? found : search(run, text);
    const afterCursor = bisectLeft(run.instructions.start, useCursor.getState().cycle);
    const from = selectedInstruction() ?? afterCursor - (direction > 0 ? 1 : 0);
    const index = matches && nextMatch(matches, from, direction);
    if (index === undefined) return;
    if (core !== undefined) setCore(run.instructions.core[index]);
    navigation.goTo(index);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const target = event.target as HTMLElement;
    if ((event.ctrlKey || event.metaKey) && event.key === 'f') {
      event.preventDefault();
      return searchRef.current?.focus();
    }
    if (target.matches('input, select') || (target.matches('button') && event.key === ' ')) return;
    handleKey(event, gestures, { ...navigation.keys, '/': () => searchRef.current?.focus() });
  };

  // Every frame of a pan renders this component, and these do not depend on the span.
  const transport = useMemo(() => <Transport run={run} core={core} />, [run, core]);
  const readout = useMemo(() => <Readout run={run} />, [run]);
  const footer = useMemo(() => <Footer run={run} core={core} range={range} />, [run, core, range]);

  const hit = pointer && hitAt(geometry, pointer);
  return (
    <div className="pane canvas-view timeline" data-prepared={isPrepared} onKeyDown={onKeyDown}>
      <div className="toolbar">
        {transport}
        <Scrubber run={run} span={span} />
        {readout}
        <CorePicker cores={coresOf(run)} core={core} offersAll onChoose={setCore} />
        <SearchBox
          inputRef={searchRef}
          text={text}
          matchCount={found?.rows.length}
          onChange={setText}
          onNext={goToMatch}
        />
        <ZoomButtons gestures={gestures} />
      </div>
      <div className="stage">
        <Tracks run={run} geometry={geometry} matches={found ?? selected} />
        <canvas
          ref={ref}
          className="fill"
          role="application"
          tabIndex={0}
          aria-label={t('tracks', { from: formatCount(span.from), to: formatCount(span.to) })}
        />
      </div>
      {footer}
      {hit && (
        <Tooltip
          within={ref}
          point={pointer}
          facts={
            hit.isGap
              ? gapFacts(run, hit.track, hit.position)
              : instructionFacts(run, hit.track.rows[hit.position])
          }
        />
      )}
    </div>
  );
}
