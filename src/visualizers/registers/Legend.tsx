import type { ReactElement } from 'react';
import { ROW_LAYOUTS } from '../../sim-worker/sipu/tile/layout';
import type { RegisterSnapshot } from '../../sim-worker/sipu/registers';
import { useMessages } from './messages';
import { drawnValues } from './Readout';

interface Props {
  readonly snapshot: RegisterSnapshot;
  readonly layoutRows: number;
  readonly onLayout: (rows: number) => void;
}

export function Legend({ snapshot, layoutRows, onLayout }: Props): ReactElement {
  const t = useMessages();
  const tiles = drawnValues(snapshot).filter(({ form }) => form === 'tile');
  const keys = [
    ...(['negative', 'positive'] as const),
    ...(snapshot.mask ? (['masked'] as const) : []),
    ...(tiles.length > 0 ? (['subtile'] as const) : (['tail', 'unspecified', 'register'] as const)),
  ];
  return (
    <div className="registers-legend">
      {keys.map((key) => (
        <span key={key}>
          <i className="swatch" data-key={key} />
          {t(key)}
        </span>
      ))}
      {tiles.some(({ rows }) => rows === undefined) && (
        <span role="group" aria-label={t('layout')} title={t('layoutHint')}>
          {t('layout')}
          {ROW_LAYOUTS.map((rows) => (
            <button
              key={rows}
              className="button quiet"
              aria-pressed={rows === layoutRows}
              onClick={() => onLayout(rows)}
            >
              r{rows}
            </button>
          ))}
        </span>
      )}
    </div>
  );
}
