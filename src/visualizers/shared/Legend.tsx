import type { ReactElement } from 'react';
import './views.css';

export interface LegendEntry {
  readonly label: string;
  /** Any CSS colour, such as `var(--engine-tiu)`. */
  readonly color: string;
  readonly look?: 'solid' | 'faded' | 'faint' | 'hatched' | 'outlined' | 'line';
}

export function Legend({ entries }: { entries: readonly LegendEntry[] }): ReactElement {
  return (
    <ul className="view-legend">
      {entries.map(({ label, color, look = 'solid' }) => (
        <li key={label}>
          <span className={`swatch ${look}`} style={{ color }} />
          {label}
        </li>
      ))}
    </ul>
  );
}
