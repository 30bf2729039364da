import { useMemo, type ReactElement } from 'react';
import type { Run } from '../../sim-worker/run/run';
import { isNominal, summarize } from '../../sim-worker/run/summary';
import { formatBytes, formatCount, formatMicroseconds, formatPercent } from '../../state/format';
import { useKeeping } from '../../state/keeping/autosave';
import { currentNamedProject, useProject } from '../../state/project-store';
import { downloadProject } from '../../state/project-zip';
import { isBusy, useRun } from '../../state/run-store';
import { COMPILER_BYTES, loadCompiler } from '../../state/runner/compiler';
import { useMessages } from './messages';

function RunSummary({ run }: { run: Run }): ReactElement {
  const t = useMessages();
  const { cycles, microseconds, engines, peakLmemBytes } = useMemo(() => summarize(run), [run]);
  return (
    <>
      <span className="status-cycles">
        {t(isNominal(run) ? 'nominalCycles' : 'cycles', { cycles: formatCount(cycles) })}
        {microseconds !== undefined && ` · ${formatMicroseconds(microseconds)}`}
      </span>
      {engines.map(({ engine, busyShare }) => (
        <span key={engine} className="status-detail">
          <i className="swatch" style={{ background: `var(--engine-${engine.toLowerCase()})` }} />
          {engine} {formatPercent(busyShare)}
        </span>
      ))}
      {peakLmemBytes > 0 && (
        <span className="status-detail">
          {t('peakLmem', { bytes: formatBytes(peakLmemBytes) })}
        </span>
      )}
    </>
  );
}

export function CompilerStatus(): ReactElement | null {
  const t = useMessages();
  const compiler = useRun((state) => state.compiler);
  if (compiler.kind === 'loading') {
    return (
      <label className="compiler-status">
        <span>{t('compilerLoading', { size: formatBytes(COMPILER_BYTES) })}</span>
        <progress value={compiler.share} />
      </label>
    );
  }
  if (compiler.kind !== 'failed') return null;
  return (
    <span className="compiler-status failed" role="alert">
      <span>{t('compilerFailed', { cause: compiler.cause })}</span>
      <button className="button" onClick={loadCompiler}>
        {t('retry')}
      </button>
    </span>
  );
}

function KeepingStatus(): ReactElement | null {
  const t = useMessages();
  const status = useKeeping((state) => state.status);
  if (status === 'untouched') return null;
  if (status !== 'failed') {
    // A save takes milliseconds; showing each would only flicker.
    return (
      <span className="status-detail" data-keeping={status}>
        {t('saved')}
      </span>
    );
  }
  return (
    <span className="compiler-status failed" data-keeping={status}>
      {t('notSaved')}
      <button className="button" onClick={() => downloadProject(currentNamedProject())}>
        {t('downloadZip')}
      </button>
    </span>
  );
}

function Staleness(): ReactElement | null {
  const t = useMessages();
  const ran = useRun((state) => (isBusy(state) ? undefined : state.ranProject));
  const isStale = useProject(
    ({ files, settings }) =>
      ran !== undefined && (ran.files !== files || ran.settings !== settings),
  );
  return isStale ? <span className="status-detail stale">{t('stale')}</span> : null;
}

export function StatusBar(): ReactElement {
  const t = useMessages();
  const phase = useRun((state) => state.phase);
  const run = useRun((state) => state.run);
  const compilerKind = useRun((state) => state.compiler.kind);
  return (
    <footer className="status-bar" data-compiler={compilerKind}>
      <span className={`phase ${phase}`} role="status">
        {t(phase)}
      </span>
      {run && run.instructions.count > 0 && <RunSummary run={run} />}
      <Staleness />
      <span className="spacer" />
      <CompilerStatus />
      <KeepingStatus />
    </footer>
  );
}
