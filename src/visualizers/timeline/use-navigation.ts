// The timeline's window on the run, its marked range, and the keys that change them.
import { useState } from 'react';
import type { Run } from '../../sim-worker/run/run';
import { seek, select, useCursor } from '../../state/cursor-store';
import { clamp, lengthOf, type Span } from '../shared/span';
import { playbackKeys, stepInstruction, stepTurn, type Direction } from '../shared/steps';
import { endOf, placeOf, positionAt, tracksOf } from '../shared/tracks';
import type { KeyTable } from '../shared/use-gestures';
import { useTimeWindow, type TimeWindow } from '../shared/use-time-window';

export interface Navigation extends TimeWindow {
  readonly range: Span | undefined;
  readonly keys: KeyTable;
  markRange(a: number, b: number): void;
  clearRange(): void;
  /** Selects an instruction, and puts the cursor in its middle. */
  goTo(index: number): void;
}

export function spanOfInstruction(run: Run, index: number): Span {
  return { from: run.instructions.start[index], to: endOf(run, index) };
}

export function selectedInstruction(): number | undefined {
  const { selection } = useCursor.getState();
  return selection?.kind === 'instruction' ? selection.index : undefined;
}

export function useNavigation(run: Run, core: number | undefined): Navigation {
  const total = run.cycles;
  const timeWindow = useTimeWindow(run);
  const { span, fit } = timeWindow;
  const [range, setRange] = useState<Span>();

  const markRange = (a: number, b: number): void => {
    const [from, to] = [Math.min(a, b), Math.max(a, b)].map((end) =>
      Math.round(clamp(end, 0, total)),
    );
    setRange(to > from ? { from, to } : undefined);
  };
  const goTo = (index: number): void => {
    const { from, to } = spanOfInstruction(run, index);
    setRange(undefined);
    seek(run, Math.floor((from + to) / 2));
    select({ kind: 'instruction', index });
  };
  const changeTrack = (direction: Direction): void => {
    const tracks = tracksOf(run).filter((track) => core === undefined || track.core === core);
    const index = selectedInstruction();
    const current = index === undefined ? undefined : placeOf(run, index)?.track;
    const track =
      tracks[clamp(current ? tracks.indexOf(current) + direction : 0, 0, tracks.length - 1)];
    goTo(
      track.rows[Math.min(positionAt(track, useCursor.getState().cycle), track.rows.length - 1)],
    );
  };
  const step = (direction: Direction, byTurn: boolean): void =>
    (byTurn ? stepTurn : stepInstruction)(run, direction, core);
  const cycle = (): number => useCursor.getState().cycle;

  return {
    ...timeWindow,
    range,
    markRange,
    goTo,
    clearRange: () => setRange(undefined),
    keys: {
      ...playbackKeys(run, core),
      arrowright: ({ shiftKey }) => step(1, shiftKey),
      arrowleft: ({ shiftKey }) => step(-1, shiftKey),
      arrowdown: () => changeTrack(1),
      arrowup: () => changeTrack(-1),
      pageup: () => seek(run, Math.ceil(cycle() + lengthOf(span) / 50)),
      pagedown: () => seek(run, Math.floor(cycle() - lengthOf(span) / 50)),
      i: () => markRange(cycle(), range && range.to > cycle() ? range.to : total),
      o: () => markRange(range && range.from < cycle() ? range.from : 0, cycle()),
      f: () => {
        const index = selectedInstruction();
        const target = range ?? (index === undefined ? undefined : spanOfInstruction(run, index));
        if (target) fit(target);
      },
      escape: () => (range ? setRange(undefined) : select(undefined)),
    },
  };
}
