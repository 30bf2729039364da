import type { ReactElement } from 'react';
import { formatCount, formatValue } from '../../state/format';
import { heatScale } from './heat';
import { useMessages } from './messages';
import type { Statistics } from './survey';

function ColorKey({ statistics }: { statistics: Statistics }): ReactElement {
  const { low, neutral, high } = heatScale(statistics);
  const stops = [
    low < neutral ? '--heat-low' : '--heat-zero',
    ...(low < neutral && neutral < high ? ['--heat-zero'] : []),
    high > neutral ? '--heat-high' : '--heat-zero',
  ];
  return (
    <span className="tensor-key muted" aria-hidden>
      {formatValue(low, 3)}
      <span
        style={{
          background: `linear-gradient(90deg, ${stops.map((stop) => `var(${stop})`).join()})`,
        }}
      />
      {formatValue(high, 3)}
    </span>
  );
}

interface StatisticsBarProps {
  readonly statistics: Statistics | undefined;
  readonly isCurrent: boolean;
  readonly isDifference: boolean;
}

/** Of the slice that is shown. */
export function StatisticsBar({
  statistics,
  isCurrent,
  isDifference,
}: StatisticsBarProps): ReactElement {
  const t = useMessages();
  const entries = ({ min, max, mean, deviation, count, zeros }: Statistics): [string, string][] =>
    isDifference
      ? [
          [t('differ'), `${formatCount(count - zeros)} / ${formatCount(count)}`],
          [t('largestDifference'), formatValue(Math.max(-min, max), 4)],
          [t('meanDifference'), formatValue(mean, 4)],
        ]
      : [
          [t('min'), formatValue(min, 4)],
          [t('max'), formatValue(max, 4)],
          [t('mean'), formatValue(mean, 4)],
          [t('deviation'), formatValue(deviation, 4)],
          [t('zeros'), `${formatCount(zeros)} / ${formatCount(count)}`],
        ];
  return (
    <div
      className="tensor-statistics"
      role="group"
      aria-label={t('statistics')}
      aria-busy={!isCurrent}
    >
      {statistics && (
        <>
          {entries(statistics).map(([label, value]) => (
            <span key={label}>
              <span className="muted">{label}</span> {value}{' '}
            </span>
          ))}
          {statistics.nans > 0 && (
            <span className="not-finite">× NaN {formatCount(statistics.nans)} </span>
          )}
          {statistics.infinities > 0 && (
            <span className="not-finite">
              + {t('infinite')} {formatCount(statistics.infinities)}{' '}
            </span>
          )}
          <ColorKey statistics={statistics} />
        </>
      )}
    </div>
  );
}
