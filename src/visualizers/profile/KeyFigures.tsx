import type { ReactElement, ReactNode } from 'react';
import type { Figures } from '../../sim-worker/analysis/figures';
import type { Chip } from '../../sim-worker/chip/chips';
import { formatBytes, formatCount, formatMicroseconds, formatPercent } from '../../state/format';
import { Change } from '../shared/Change';
import { formatCompact } from '../shared/chart';
import { useMessages } from './messages';

type FigureId = 'time' | 'overlap' | 'lanes' | 'eus' | 'bandwidth' | 'lmem' | 'moved';

interface FigureProps {
  readonly id: FigureId;
  readonly value: string;
  readonly detail: string;
  /** Drawn as a meter. */
  readonly share?: number;
  readonly change?: ReactNode;
}

function Figure({ id, value, detail, share, change }: FigureProps): ReactElement {
  const t = useMessages();
  return (
    <div data-figure={id} title={t(`${id}Help`)}>
      <dt>{t(id)}</dt>
      <dd>
        <strong>{value}</strong> {change}
      </dd>
      <dd className="muted">{detail}</dd>
      {share !== undefined && (
        <dd className="meter" aria-hidden>
          <span
            className={share > 1 ? 'over' : ''}
            style={{ width: `${Math.min(100 * share, 100)}%` }}
          />
        </dd>
      )}
    </div>
  );
}

/** How a share has changed, in percentage points: more is better. */
function Gain({ before, after }: { before?: number; after: number }): ReactElement | null {
  const t = useMessages();
  const points = before === undefined ? 0 : Math.round(100 * after) - Math.round(100 * before);
  if (points === 0) return null;
  return (
    <span className={points > 0 ? 'better' : 'worse'}>
      {t('points', { points: `${points > 0 ? '+' : '−'}${Math.abs(points)}` })}
    </span>
  );
}

export interface KeyFiguresProps {
  readonly chip: Chip;
  readonly figures: Figures;
  readonly before: Figures | undefined;
}

export function KeyFigures({ chip, figures, before }: KeyFiguresProps): ReactElement {
  const t = useMessages();
  const { cycles, microseconds, laneShare, bytesPerCycle = 0, movedBytes, lmemShare } = figures;
  const shareFigure = (
    id: FigureId,
    key: 'overlapShare' | 'laneShare' | 'euShare' | 'bandwidthShare',
    detail: string,
  ): ReactNode => {
    const share = figures[key];
    if (share === undefined) return null;
    const change = <Gain before={before?.[key]} after={share} />;
    return (
      <Figure id={id} value={formatPercent(share)} detail={detail} share={share} change={change} />
    );
  };
  const rate =
    chip.clockMhz === undefined
      ? t('bytesPerCycle', { bytes: formatCompact(bytesPerCycle) })
      : `${formatCompact((bytesPerCycle * chip.clockMhz) / 1000)} GB/s`;
  const lanesUsed = formatCompact(Math.round(10 * (laneShare ?? 0) * chip.laneCount) / 10);
  return (
    <dl className="key-figures">
      <Figure
        id="time"
        value={formatCount(cycles)}
        detail={
          microseconds === undefined
            ? t('unknownClock')
            : t('atClock', { time: formatMicroseconds(microseconds), mhz: chip.clockMhz ?? 0 })
        }
        change={before && <Change before={before.cycles} after={cycles} />}
      />
      {shareFigure('overlap', 'overlapShare', t('overlapDetail'))}
      {shareFigure(
        'lanes',
        'laneShare',
        t('lanesDetail', { used: lanesUsed, lanes: chip.laneCount }),
      )}
      {shareFigure('eus', 'euShare', t('eusDetail'))}
      {shareFigure('bandwidth', 'bandwidthShare', rate)}
      {figures.bandwidthShare === undefined && movedBytes > 0 && (
        <Figure id="moved" value={formatBytes(movedBytes)} detail={rate} />
      )}
      {lmemShare !== undefined && (
        <Figure
          id="lmem"
          value={formatBytes(figures.peakLmemBytes)}
          detail={t('lmemDetail', { capacity: formatBytes(chip.lmemBytesPerLane) })}
          share={lmemShare}
        />
      )}
    </dl>
  );
}
