import type { ReactElement } from 'react';
import { ACTIVITIES } from '../../sim-worker/analysis/activity';
import { sum } from '../../sim-worker/analysis/collections';
import type { Figures } from '../../sim-worker/analysis/figures';
import { formatCount, formatPercent } from '../../state/format';
import { CycleBar } from './CycleBar';
import { useMessages } from './messages';

/** How busy each engine is, and what each core does with its time. */
export function Activity({ figures }: { figures: Figures }): ReactElement {
  const t = useMessages();
  const { cycles, coreCount, engines, activity, criticalCyclesByEngine } = figures;
  const [pacer, pacerCycles] = [...criticalCyclesByEngine].reduce((a, b) => (b[1] > a[1] ? b : a));
  return (
    <section className="activity">
      <h2>{t('engines')}</h2>
      {engines.map(({ engine, busyShare }) => (
        <div key={engine} className="bar-row" data-engine={engine}>
          <span>{engine}</span>
          <CycleBar engine={engine} share={busyShare} />
          <span className="number">{formatPercent(busyShare)}</span>
        </div>
      ))}
      <p className="muted">
        {t('pace', { engine: pacer, share: formatPercent(pacerCycles / cycles) })}
      </p>

      <h2>{t('whereCyclesGo')}</h2>
      {activity.map((own, core) => {
        const parts = ACTIVITIES.map((kind) => `${t(kind)} ${formatCount(own[kind])}`).join(', ');
        return (
          <div key={core} className={`bar-row ${coreCount > 2 ? 'slim' : ''}`}>
            {coreCount > 1 && <span>{t('core', { core })}</span>}
            <span className="stack" role="img" aria-label={parts} title={parts}>
              {ACTIVITIES.filter((kind) => own[kind] > 0).map((kind) => (
                <span key={kind} className={kind} style={{ flexGrow: own[kind] }} />
              ))}
            </span>
          </div>
        );
      })}
      <ul className="chart-key">
        {ACTIVITIES.map((kind) => (
          <li key={kind} data-activity={kind}>
            <span className={`swatch ${kind}`} />
            {t(kind)} {formatPercent(sum(activity, (own) => own[kind]) / (cycles * coreCount))}
          </li>
        ))}
      </ul>
    </section>
  );
}
