// The element whose origin the tensor view is showing.
import { create } from 'zustand';
import type { Run } from '../../sim-worker/run/run';
import { openView, select, useCursor } from '../../state/cursor-store';
import type { Element } from './regions';

export interface Followed {
  readonly run: Run;
  readonly element: Element;
  readonly cycle: number;
}

export const useFollowed = create<{ followed: Followed | undefined }>(() => ({
  followed: undefined,
}));

/** Follows an element back from the cursor. */
export function follow(run: Run, element: Element): void {
  useFollowed.setState({ followed: { run, element, cycle: useCursor.getState().cycle } });
  select({ ...element, kind: 'element' });
  openView('tensor');
}

export function stopFollowing(): void {
  useFollowed.setState({ followed: undefined });
}
