import type { ComponentType, LazyExoticComponent } from 'react';
import type { LocalText } from '../examples/example';
import type { Run } from '../sim-worker/run/run';

export interface ViewProps {
  readonly run: Run;
}

interface ViewBase {
  /** Permanent: it is the view's `data-view`, and links name it. */
  readonly id: string;
  readonly title: LocalText;
  /** Its place among the tabs. */
  readonly order: number;
}

/** A view of the Run. */
export interface RunView extends ViewBase {
  readonly needsRun: true;
  /** Whether it has anything to show for this kind of run. */
  readonly appliesTo: (run: Run) => boolean;
  /** It is mounted anew for each Run. */
  readonly Component: LazyExoticComponent<ComponentType<ViewProps>>;
}

/** A view that stands on its own, such as the layout explorer. */
export interface FreeView extends ViewBase {
  readonly needsRun: false;
  readonly Component: LazyExoticComponent<ComponentType>;
}

/** A folder joins by exporting `view` from its `view.tsx`. */
export type View = RunView | FreeView;

/** The one view that lies under the others instead of among the tabs. */
export const TIMELINE_VIEW = 'timeline';
