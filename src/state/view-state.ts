// State of a view's own that a link keeps, such as the shape typed into the layout explorer.
import { useCallback, useMemo } from 'react';
import { create } from 'zustand';

/** What is needed of a zod schema. */
interface Schema<State> {
  safeParse(value: unknown): { success: true; data: State } | { success: false };
}

/** Plain JSON, by view id. It may come from a stranger's link, so each view checks its own. */
export const useViewStates = create<Readonly<Record<string, unknown>>>(() => ({}));

/** Like `useState`, but shared links restore it. A value that fails `schema` gives `initial`. */
export function useViewState<State>(
  viewId: string,
  initial: State,
  schema: Schema<State>,
): [State, (state: State) => void] {
  const kept = useViewStates((states) => states[viewId]);
  const parsed = useMemo(() => schema.safeParse(kept), [schema, kept]);
  const set = useCallback((state: State) => useViewStates.setState({ [viewId]: state }), [viewId]);
  return [kept !== undefined && parsed.success ? parsed.data : initial, set];
}
