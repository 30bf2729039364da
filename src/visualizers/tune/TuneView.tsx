import { useMemo, type ReactElement } from 'react';
import { findMacros, sourcesOf } from '../../sim-worker/analysis/tune/macros';
import { openProject } from '../../sim-worker/project/project';
import { useProject } from '../../state/project-store';
import '../shared/chart.css';
import { useMessages } from './messages';
import { Results } from './Results';
import { isOutOfDate, useSweep } from './sweep-store';
import { SweepForm } from './SweepForm';
import './tune.css';

const EXAMPLE_MACRO = '#ifndef TILE_W\n#define TILE_W 1024\n#endif';

export default function TuneView(): ReactElement {
  const t = useMessages();
  const files = useProject((state) => state.files);
  const settings = useProject((state) => state.settings);
  const latest = useSweep((state) => state.sweep);
  const macros = useMemo(
    () => findMacros(sourcesOf(openProject({ files, settings }))),
    [files, settings],
  );
  const isOurs = latest?.axes.every((axis) => macros.some(({ name }) => name === axis.name));
  // A sweep of another project stays in sight for as long as it may need stopping.
  const sweep = isOurs || latest?.state === 'running' ? latest : undefined;

  if (macros.length === 0 && !sweep) {
    return (
      <div className="empty tune-empty">
        <p>{t('noMacros')}</p>
        <pre>{EXAMPLE_MACRO}</pre>
      </div>
    );
  }
  return (
    <div className="sheet-scroll">
      <div className="sheet tune" data-picture>
        <SweepForm macros={macros} isRunning={sweep?.state === 'running'} />
        {sweep ? (
          <Results
            sweep={sweep}
            macros={macros}
            isOutOfDate={isOutOfDate(sweep, { files, settings })}
          />
        ) : (
          <p className="empty tune-intro">{t('intro')}</p>
        )}
      </div>
    </div>
  );
}
