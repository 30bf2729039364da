// Where the lessons join the shell. Each part may render nothing.
import { Suspense, type ComponentType, type ReactElement } from 'react';
import { ErrorBoundary } from './ErrorBoundary';

interface Extension {
  /** In the top bar. */
  readonly TopBarItem?: ComponentType;
  /** In a column left of the editor, or above it on a narrow screen; also in an embed. */
  readonly Guide?: ComponentType;
  /** Over the page; not in an embed. */
  readonly Overlay?: ComponentType;
}

const EXTENSION: Extension | undefined = Object.values(
  import.meta.glob<Extension>('../../lessons/extension.tsx', { eager: true }),
).at(0);

export function Slot({ name }: { name: keyof Extension }): ReactElement | null {
  const Part = EXTENSION?.[name];
  if (!Part) return null;
  return (
    <ErrorBoundary>
      <Suspense>
        <Part />
      </Suspense>
    </ErrorBoundary>
  );
}

/** The column takes no room while the guide renders nothing. */
export function GuideColumn(): ReactElement {
  return (
    <div className="guide-column">
      <Slot name="Guide" />
    </div>
  );
}
