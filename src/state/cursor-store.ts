// The one moment and the one selection that the editor and all views share.
import { create } from 'zustand';
import type { Dim4 } from '../sim-worker/chip/layout';
import type { Diagnostic, SourceLocation } from '../sim-worker/run/diagnostic';
import type { Run } from '../sim-worker/run/run';
import type { ValueQuery } from '../sim-worker/run/simulation';

/** Plain data, so that a link can hold it. Indexes are into the current Run. */
export type Selection =
  | { readonly kind: 'line'; readonly file: string; readonly line: number }
  | { readonly kind: 'instruction'; readonly index: number }
  | { readonly kind: 'storage'; readonly storage: number }
  | ({ readonly kind: 'element'; readonly at: Dim4 } & ValueQuery)
  | { readonly kind: 'diagnostic'; readonly index: number };

export interface CursorState {
  /** It changes every frame during play: a canvas subscribes to it outside React. */
  readonly cycle: number;
  readonly playing: boolean;
  readonly selection: Selection | undefined;
  /** What the pointer is over, in any view. */
  readonly hover: Selection | undefined;
  /** The id of the view that is open beside the editor. */
  readonly view: string;
}

export const useCursor = create<CursorState>(() => ({
  cycle: 0,
  playing: false,
  selection: undefined,
  hover: undefined,
  view: 'lanes',
}));

export function select(selection: Selection | undefined): void {
  useCursor.setState({ selection });
}

export function setHover(hover: Selection | undefined): void {
  useCursor.setState({ hover });
}

export function setCycle(cycle: number): void {
  useCursor.setState({ cycle });
}

export function openView(view: string): void {
  useCursor.setState({ view });
}

/** Moves the cursor by hand, which ends play. */
export function seek(run: Run, cycle: number): void {
  useCursor.setState({ cycle: Math.min(Math.max(cycle, 0), run.cycles), playing: false });
}

/** The view that can draw the bytes that a diagnostic is about. */
function viewOfDiagnostic(run: Run, { code, evidence }: Diagnostic): string | undefined {
  if (code === 'lmem-overflow') return 'lanes';
  if (!evidence) return undefined;
  return run.storages[evidence.storage]?.space === 'lmem' ? 'lanes' : 'tensor';
}

/** Goes to a diagnostic's line and, if it has them, to its moment and its bytes. */
export function selectDiagnostic(run: Run, index: number): void {
  const diagnostic = run.diagnostics[index];
  useCursor.setState(({ cycle, view }) => ({
    selection: { kind: 'diagnostic', index },
    cycle: diagnostic.cycle ?? cycle,
    view: viewOfDiagnostic(run, diagnostic) ?? view,
    playing: false,
  }));
}

/** The place in the source that a selection stands for. */
export function locationOf(run: Run, selection: Selection | undefined): SourceLocation | undefined {
  switch (selection?.kind) {
    case 'line':
      return { file: selection.file, line: selection.line, column: 1 };
    case 'instruction':
      return run.sites[run.instructions.site[selection.index]];
    case 'storage':
    case 'element':
      return run.storages[selection.storage]?.declaredAt;
    case 'diagnostic':
      return run.diagnostics[selection.index];
    default:
      return undefined;
  }
}

/** A new Run opens in its middle, where a pipeline is full, or at the moment of its failure. */
export function resetCursor(run: Run): void {
  const failure = run.diagnostics.find(({ severity }) => severity === 'error');
  const cycle = failure ? (failure.cycle ?? run.cycles) : Math.floor(run.cycles / 2);
  useCursor.setState({ cycle, playing: false, selection: undefined, hover: undefined });
}
