import { Pin, PinOff } from 'lucide-react';
import type { ReactElement } from 'react';
import { figuresOf } from '../../sim-worker/analysis/figures';
import { CHIPS } from '../../sim-worker/chip/chips';
import { hasError } from '../../sim-worker/run/diagnostic';
import { pinBaseline, unpinBaseline, useBaseline } from '../../state/baseline-store';
import { formatCount } from '../../state/format';
import { useRun } from '../../state/run-store';
import '../shared/chart.css';
import type { ViewProps } from '../view';
import { Activity } from './Activity';
import { AdviceList } from './AdviceList';
import { KeyFigures } from './KeyFigures';
import { LineTable } from './LineTable';
import { useMessages } from './messages';
import './profile.css';
import { RooflineChart } from './RooflineChart';

function BaselineBar({ run }: ViewProps): ReactElement {
  const t = useMessages();
  const baseline = useBaseline((state) => state.baseline?.run);
  const isPinned = baseline === run;
  const status = !baseline
    ? t('pinHint')
    : isPinned
      ? t('isBaseline')
      : t('comparedWith', {
          cycles: formatCount(baseline.cycles),
          chip: CHIPS[baseline.chip].name,
        });
  return (
    <div className="toolbar profile-bar">
      <button
        className="button"
        aria-pressed={isPinned}
        onClick={isPinned ? unpinBaseline : pinBaseline}
      >
        <Pin aria-hidden />
        {t('pin')}
      </button>
      <span className="muted" role="status" title={status}>
        {status}
      </span>
      {baseline && !isPinned && (
        <button
          className="button quiet icon"
          aria-label={t('unpin')}
          title={t('unpin')}
          onClick={unpinBaseline}
        >
          <PinOff aria-hidden />
        </button>
      )}
    </div>
  );
}

export default function ProfileView({ run }: ViewProps): ReactElement {
  const t = useMessages();
  const project = useRun((state) => state.ranProject);
  const pinned = useBaseline((state) => state.baseline);
  const baseline = pinned?.run === run ? undefined : pinned;
  const figures = figuresOf(run);
  const before = baseline && figuresOf(baseline.run);
  return (
    <>
      <BaselineBar run={run} />
      <div className="sheet-scroll" tabIndex={0}>
        <div className="sheet" data-picture>
          {hasError(run.diagnostics) && <p className="sheet-note">{t('failedRun')}</p>}
          <KeyFigures chip={CHIPS[run.chip]} figures={figures} before={before} />
          <AdviceList run={run} />
          <div className="sheet-columns">
            <Activity figures={figures} />
            {figures.roofline && (
              <RooflineChart roofline={figures.roofline} before={before?.roofline} />
            )}
          </div>
          {project && <LineTable run={run} project={project} baseline={baseline} />}
        </div>
      </div>
    </>
  );
}
