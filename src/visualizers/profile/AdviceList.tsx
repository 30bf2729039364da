import { useMemo, useState, type ReactElement } from 'react';
import { adviceFor } from '../../sim-worker/analysis/advice';
import { gainsTime, type Advice } from '../../sim-worker/analysis/advice/advice';
import { lineKey } from '../../sim-worker/analysis/line-costs';
import { select } from '../../state/cursor-store';
import { formatPercent } from '../../state/format';
import { useRun } from '../../state/run-store';
import type { ViewProps } from '../view';
import { useAdviceMessages } from './advice-messages';
import { wordsFor } from './advice-words';
import { useMessages } from './messages';

const FIRST_SHOWN = 3;
const LISTED_PLACES = 4;

function Item({ run, advice }: ViewProps & { advice: Advice }): ReactElement {
  const t = useMessages();
  const isPipelineOff = useRun((state) => state.ranProject?.settings.disablePipeline ?? false);
  const { finding, remedy } = wordsFor(advice, run.cycles, isPipelineOff, useAdviceMessages());
  const share = formatPercent(advice.savedCycles / run.cycles);
  const gains = gainsTime(advice, run.cycles);
  const promise = advice.kind === 'not-pipelined' ? 'saves' : 'savesUpTo';
  const places = advice.places.filter(({ line }) => line > 0);
  return (
    <li data-advice={advice.kind}>
      <span className="saving">
        <span className="muted">{t(gains ? promise : 'savesForNow')}</span>{' '}
        <strong className={gains ? 'better' : 'muted'}>{share}</strong>
      </span>
      <p>
        <strong>{finding}</strong> <span className="muted">{remedy}</span>
      </p>
      <span className="places">
        {places.slice(0, LISTED_PLACES).map(({ file, line }, index) => (
          <button
            key={lineKey({ file, line })}
            className="link"
            aria-label={lineKey({ file, line })}
            onClick={() => select({ kind: 'line', file, line })}
          >
            {places[index - 1]?.file === file ? line : lineKey({ file, line })}
          </button>
        ))}
        {places.length > LISTED_PLACES && (
          <span className="muted">+{places.length - LISTED_PLACES}</span>
        )}
      </span>
    </li>
  );
}

export function AdviceList({ run }: ViewProps): ReactElement | null {
  const t = useMessages();
  const advice = useMemo(() => adviceFor(run), [run]);
  const [showsAll, setShowsAll] = useState(false);
  if (advice.length === 0 && run.launches.length === 0) return null;
  return (
    <section className="advice">
      <header>
        <h2>{t('advice')}</h2>
        {advice.length > FIRST_SHOWN && (
          <button className="link" aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? t('showFewer') : t('showAll', { total: advice.length })}
          </button>
        )}
      </header>
      {advice.length === 0 && <p className="muted">{t('noAdvice')}</p>}
      <ul>
        {advice.slice(0, showsAll ? undefined : FIRST_SHOWN).map((each, index) => (
          <Item key={index} run={run} advice={each} />
        ))}
      </ul>
    </section>
  );
}
