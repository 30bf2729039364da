import type { ReactElement } from 'react';
import { keyNames } from './key-names';

export function Keys({ shortcuts }: { shortcuts: readonly string[] }): ReactElement {
  return (
    <span className="keys">
      {shortcuts.map((shortcut) => (
        <kbd key={shortcut}>{keyNames(shortcut).join(' ')}</kbd>
      ))}
    </span>
  );
}
