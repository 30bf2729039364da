import type { ReactElement, ReactNode } from 'react';
import { Group, Panel, Separator, useDefaultLayout } from 'react-resizable-panels';
import { readPreference, writePreference } from '../../state/preferences';

interface SplitProps {
  /** The user's sizes are remembered under it. */
  readonly id: string;
  readonly orientation: 'horizontal' | 'vertical';
  /** The second part's. A number is in pixels. */
  readonly size: string;
  readonly minSize: string | number;
  readonly children: [ReactNode, ReactNode];
}

const storage = {
  getItem: (name: string): string | null => readPreference(name) ?? null,
  setItem: writePreference,
};

/** Two parts with a handle between them. */
export function Split({ id, orientation, size, minSize, children }: SplitProps): ReactElement {
  const { defaultLayout, onLayoutChanged } = useDefaultLayout({
    id,
    storage,
    onlySaveAfterUserInteractions: true,
  });
  return (
    <Group
      orientation={orientation}
      defaultLayout={defaultLayout}
      onLayoutChanged={onLayoutChanged}
    >
      <Panel id={`${id}-first`} minSize="15%">
        {children[0]}
      </Panel>
      <Separator className="separator" />
      <Panel id={`${id}-second`} defaultSize={size} minSize={minSize}>
        {children[1]}
      </Panel>
    </Group>
  );
}
