import { useState, type ReactElement } from 'react';
import type { Macro } from '../../sim-worker/analysis/tune/macros';
import {
  bestOf,
  changesTheJob,
  formatChoice,
  type Variant,
} from '../../sim-worker/analysis/tune/sweep';
import { CHIPS } from '../../sim-worker/chip/chips';
import { formatCount, formatPercent } from '../../state/format';
import { useRun } from '../../state/run-store';
import { Change } from '../shared/Change';
import { useMessages } from './messages';
import { applyChoice, type Sweep } from './sweep-store';
import { SweepCharts } from './SweepCharts';
import { VariantTable } from './VariantTable';

function Progress({
  sweep: { variants, total, state, cause = '' },
}: {
  sweep: Sweep;
}): ReactElement | null {
  const t = useMessages();
  const compiler = useRun((run) => run.compiler);
  if (state === 'done') return null;
  const counts = { done: variants.length, total, cause };
  if (state !== 'running') {
    return (
      <p className="sheet-note" role="alert">
        {t(state, counts)}
      </p>
    );
  }
  return (
    <div className="sweep-progress muted">
      <progress max={total} value={variants.length} aria-label={t('progress')} />
      {compiler.kind === 'loading'
        ? t('awaitingCompiler', { share: formatPercent(compiler.share) })
        : t('running', counts)}
    </div>
  );
}

interface BestProps {
  readonly best: Variant;
  readonly present: Variant | undefined;
  readonly isComplete: boolean;
}

function Best({ best, present, isComplete }: BestProps): ReactElement {
  const t = useMessages();
  const isApplied = best === present;
  return (
    <div className="sweep-best" role="status">
      <p>
        <span className="muted">{t(isComplete ? 'best' : 'bestSoFar')}</span>{' '}
        <strong className="mono">{formatChoice(best.choice)}</strong>
      </p>
      <p>
        {t('estimatedCycles', { cycles: formatCount(best.cycles ?? 0) })}{' '}
        {!isApplied && present?.cycles !== undefined && (
          <Change before={present.cycles} after={best.cycles ?? 0} />
        )}
      </p>
      <button
        className={isApplied ? 'button quiet' : 'button primary'}
        aria-disabled={isApplied}
        onClick={() => isApplied || applyChoice(best.choice)}
      >
        {t(isApplied ? 'inCode' : 'applyBest')}
      </button>
    </div>
  );
}

export interface ResultsProps {
  readonly sweep: Sweep;
  readonly macros: readonly Macro[];
  readonly isOutOfDate: boolean;
}

export function Results({ sweep, macros, isOutOfDate }: ResultsProps): ReactElement {
  const t = useMessages();
  const [pointed, setPointed] = useState<Variant>();
  const { variants, axes, state } = sweep;
  const best = bestOf(variants);
  const present = variants.find(({ choice }) =>
    axes.every(({ name }) => macros.find((macro) => macro.name === name)?.value === choice[name]),
  );
  const capacityBytes = CHIPS[sweep.project.settings.chip].lmemBytesPerLane;
  const shown = { axes, variants, best, present, pointed, capacityBytes, onPoint: setPointed };
  return (
    <>
      <Progress sweep={sweep} />
      {isOutOfDate && <p className="sheet-note">{t('outOfDate')}</p>}
      {changesTheJob(variants) && <p className="sheet-note">{t('changesTheJob')}</p>}
      {best && <Best best={best} present={present} isComplete={state === 'done'} />}
      {!best && state === 'done' && <p className="sheet-note">{t('noneRuns')}</p>}
      {variants.length > 0 && <SweepCharts {...shown} />}
      {variants.length > 0 && <VariantTable {...shown} />}
    </>
  );
}
