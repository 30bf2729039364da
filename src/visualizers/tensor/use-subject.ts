// The tensor and slice on show. They follow the shared selection until the user picks others.
import { useCallback, useState } from 'react';
import type { Run } from '../../sim-worker/run/run';
import { select, useCursor, type Selection } from '../../state/cursor-store';
import { laneCountOf, type Element } from '../shared/regions';
import { useSettledCycle } from '../shared/use-value';
import { defaultSlice, sheetOf, sliceThrough, type Sheet, type Slice } from './sheet';
import { defaultSubject, elementIn, queryOf, subjectOfSelection, type Subject } from './subject';

interface State {
  /** The selection that has been heeded. */
  readonly selection: Selection | undefined;
  readonly subject: Subject;
  /** Undefined for the one that suits the shape. */
  readonly slice: Slice | undefined;
}

export interface Shown {
  readonly subject: Subject;
  readonly slice: Slice;
  readonly sheet: Sheet;
  readonly cycle: number;
  /** The selected element, in the coordinates of what is shown. */
  readonly selected: Element | undefined;
  choose(subject: Subject): void;
  setSlice(slice: Slice): void;
}

function heeding(run: Run, before: State, selection: Selection | undefined): State {
  const { cycle } = useCursor.getState();
  const subject = subjectOfSelection(run, selection, before.subject.core, cycle);
  const isSameStorage = subject?.storage === before.subject.storage;
  if (!subject || (isSameStorage && selection?.kind === 'storage')) return { ...before, selection };
  const slice = isSameStorage ? before.slice : undefined;
  if (selection?.kind !== 'element') return { selection, subject, slice };
  const query = queryOf(run, subject, cycle);
  const at = elementIn(run, query, selection, laneCountOf(run, subject.storage))?.at;
  return {
    selection,
    subject,
    slice: at && sliceThrough(slice ?? defaultSlice(query.region.shape), at),
  };
}

export function useSubject(run: Run): Shown {
  const selection = useCursor((cursor) => cursor.selection);
  const cycle = useSettledCycle(run);
  const [kept, setState] = useState(() =>
    heeding(
      run,
      { selection: undefined, subject: defaultSubject(run), slice: undefined },
      selection,
    ),
  );
  const state = kept.selection === selection ? kept : heeding(run, kept, selection);
  if (state !== kept) setState(state);
  const choose = useCallback((subject: Subject) => {
    const chosen: Selection = { kind: 'storage', storage: subject.storage };
    setState({ selection: chosen, subject, slice: undefined });
    select(chosen);
  }, []);

  const { subject } = state;
  const query = queryOf(run, subject, cycle);
  const laneCount = laneCountOf(run, subject.storage);
  const slice = state.slice ?? defaultSlice(query.region.shape);
  return {
    subject,
    slice,
    cycle,
    choose,
    sheet: sheetOf(query, slice, laneCount),
    selected:
      selection?.kind === 'element' ? elementIn(run, query, selection, laneCount) : undefined,
    setSlice: (chosen) => setState({ ...state, slice: chosen }),
  };
}
