import { CircleX, Info, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Run } from '../../sim-worker/run/run';
import { selectDiagnostic } from '../../state/cursor-store';
import { download } from '../../state/download';
import { formatCount } from '../../state/format';
import { useRun, type Interruption } from '../../state/run-store';
import { runProject } from '../../state/runner/runner';
import { useMessages } from './messages';
import './output.css';
import { Remedies } from './Remedies';
import { TestPicker } from './TestPicker';

const ICONS = { error: CircleX, warning: TriangleAlert, note: Info };
/** Laying out megabytes of text would freeze the page. */
const SHOWN_CHARACTERS = 100_000;

function Diagnostics({ run }: { run: Run }): ReactElement {
  const t = useMessages();
  return (
    <ul className="diagnostics">
      {run.diagnostics.map(({ severity, code, file, line, message }, index) => {
        const Icon = ICONS[severity];
        return (
          <li key={index}>
            <button
              className={`diagnostic ${severity}`}
              data-code={code}
              onClick={() => selectDiagnostic(run, index)}
            >
              <Icon role="img" aria-label={t(severity)} />
              <span>
                {line > 0 && <span className="mono place">{`${file}:${line}`}</span>}
                {message} <span className="mono muted">[{code}]</span>
              </span>
            </button>
          </li>
        );
      })}
    </ul>
  );
}

function Printed({ run: { stdout, diagnostics } }: { run: Run }): ReactElement | null {
  const t = useMessages();
  if (stdout === '') return diagnostics.length > 0 ? null : <p className="muted">{t('silent')}</p>;
  return (
    <>
      {stdout.length > SHOWN_CHARACTERS && (
        <p className="muted">
          {t('shortened', { shown: formatCount(SHOWN_CHARACTERS) })}
          <button className="button" onClick={() => download('output.txt', [stdout])}>
            {t('saveAll')}
          </button>
        </p>
      )}
      <pre data-testid="stdout">{stdout.slice(-SHOWN_CHARACTERS)}</pre>
    </>
  );
}

function Notice({ interruption }: { interruption: Interruption }): ReactElement {
  const t = useMessages();
  if (interruption.kind === 'stopped') return <p className="muted">{t('stopped')}</p>;
  if (interruption.kind === 'unfinished') {
    return (
      <p>
        {t('unfinished')}
        <button className="button" onClick={runProject}>
          {t('runAnyway')}
        </button>
      </p>
    );
  }
  return (
    <p className="interruption" role="alert">
      {t(interruption.kind, { cause: interruption.cause })}
      <button className="button" onClick={runProject}>
        {t('tryAgain')}
      </button>
    </p>
  );
}

export function OutputPane(): ReactElement {
  const t = useMessages();
  const run = useRun((state) => state.run);
  const interruption = useRun((state) => state.interruption);
  return (
    <section className="pane output" aria-label={t('title')}>
      <div className="output-head">
        <h2>{t('title')}</h2>
        {run && <TestPicker run={run} />}
      </div>
      <div className="output-body" tabIndex={0}>
        {interruption && <Notice interruption={interruption} />}
        {run && !interruption && <Remedies run={run} />}
        {run && !interruption && <Diagnostics run={run} />}
        {run && !interruption && <Printed run={run} />}
      </div>
    </section>
  );
}
