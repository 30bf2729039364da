import { useMemo, useState, type ReactElement } from 'react';
import { compareLines, textOf, type ProjectRun } from '../../sim-worker/analysis/compare';
import { figuresOf, type Efficiency } from '../../sim-worker/analysis/figures';
import { lineCosts, lineKey, type LineCost } from '../../sim-worker/analysis/line-costs';
import type { ProjectData } from '../../sim-worker/project/project';
import { locationOf, setHover, useCursor } from '../../state/cursor-store';
import { formatBytes, formatCount, formatPercent } from '../../state/format';
import { Change } from '../shared/Change';
import { CycleBar } from './CycleBar';
import { useMessages } from './messages';

/** Gives a line's code, without its indent and its closing comment. */
function codeReader(project: ProjectData): (cost: LineCost) => string {
  const files = new Map<string, string[]>();
  return ({ file, line }) => {
    const lines = files.get(file) ?? textOf(project, file).split('\n');
    files.set(file, lines);
    return (lines[line - 1] ?? '').replace(/;\s*\/\/.*/, ';').trim();
  };
}

function Use({ efficiency }: { efficiency: Efficiency | undefined }): ReactElement {
  const t = useMessages();
  const { laneShare, euShare = 0, bandwidthShare, movedBytes = 0 } = efficiency ?? {};
  const parts = [
    laneShare !== undefined &&
      t('laneUse', { lanes: formatPercent(laneShare), eus: formatPercent(euShare) }),
    movedBytes > 0 && bandwidthShare === undefined && formatBytes(movedBytes),
    bandwidthShare !== undefined &&
      t('transferUse', { bytes: formatBytes(movedBytes), share: formatPercent(bandwidthShare) }),
  ];
  return <td className="muted wide-only">{parts.find(Boolean)}</td>;
}

function GoneRows({
  gone,
  project,
}: {
  gone: readonly LineCost[];
  project: ProjectData;
}): ReactElement[] {
  const t = useMessages();
  const codeOf = codeReader(project);
  return gone.map((cost) => (
    <tr key={lineKey(cost)} className="muted">
      <td />
      <td className="elastic">
        <del className="mono">{codeOf(cost)}</del>
      </td>
      <td className="wide-only">{cost.engine}</td>
      <td />
      <td className="number">
        <del>{formatCount(cost.cycles)}</del>
      </td>
      <td className="number">{t('gone')}</td>
      <td className="wide-only" />
    </tr>
  ));
}

export function LineTable({
  run,
  project,
  baseline,
}: ProjectRun & { baseline: ProjectRun | undefined }): ReactElement {
  const t = useMessages();
  const [order, setOrder] = useState<'line' | 'cycles'>('line');
  const selected = useCursor(({ selection }) => {
    const location = locationOf(run, selection);
    return location && lineKey(location);
  });
  const comparison = useMemo(
    () => baseline && compareLines(baseline, { run, project }),
    [baseline, run, project],
  );
  const { byLine } = figuresOf(run);
  const costs = lineCosts(run).toSorted((a, b) => (order === 'line' ? 0 : b.cycles - a.cycles));
  const hottest = costs.reduce((most, { cycles }) => Math.max(most, cycles), 1);
  const hasOneFile = costs.every(({ file }) => file === costs[0].file);
  const codeOf = codeReader(project);

  const goTo = ({ file, line, longest }: LineCost): void => {
    const cycle =
      run.instructions.start[longest] + Math.floor(run.instructions.cycles[longest] / 2);
    useCursor.setState({ selection: { kind: 'line', file, line }, cycle, playing: false });
  };
  const sortingHead = (key: typeof order, direction: 'ascending' | 'descending'): ReactElement => (
    <th className="number" aria-sort={order === key ? direction : undefined}>
      <button className="link" onClick={() => setOrder(key)}>
        {t(`${key}Head`)}
      </button>
    </th>
  );
  return (
    <section className="line-costs">
      <header>
        <h2>{t('costByLine')}</h2>
        <ul className="chart-key">
          <li>
            <span className="swatch solid" /> {t('critical')}
          </li>
          <li>
            <span className="swatch outline" /> {t('hidden')}
          </li>
        </ul>
      </header>
      <table>
        <thead>
          <tr>
            {sortingHead('line', 'ascending')}
            <th>{t('code')}</th>
            <th className="wide-only">{t('engine')}</th>
            <td />
            {sortingHead('cycles', 'descending')}
            {comparison && <th className="number">{t('change')}</th>}
            <th className="wide-only">{t('use')}</th>
          </tr>
        </thead>
        <tbody onPointerLeave={() => setHover(undefined)}>
          {costs.map((cost) => {
            const { file, line, engine, cycles } = cost;
            const key = lineKey(cost);
            const before = comparison?.cyclesBefore.get(key);
            const criticalCycles = Math.min(byLine.get(key)?.criticalCycles ?? 0, cycles);
            return (
              <tr
                key={key}
                data-line={line}
                aria-current={key === selected}
                onClick={() => goTo(cost)}
                onPointerEnter={() => setHover({ kind: 'line', file, line })}
              >
                <th scope="row" className="number">
                  <button className="link">{hasOneFile ? line : key}</button>
                </th>
                <td className="elastic mono" title={codeOf(cost)}>
                  {codeOf(cost)}
                </td>
                <td className="muted wide-only">{engine}</td>
                <td
                  title={t('barHelp', {
                    share: formatPercent(criticalCycles / run.cycles),
                    instructions: formatCount(cost.instructionCount),
                  })}
                >
                  <CycleBar
                    engine={engine}
                    share={cycles / hottest}
                    solidShare={criticalCycles / hottest}
                  />
                </td>
                <td className="number" data-cell="cycles">
                  {formatCount(cycles)}
                </td>
                {comparison && (
                  <td className="number" data-cell="change">
                    {before === undefined ? t('added') : <Change before={before} after={cycles} />}
                  </td>
                )}
                <Use efficiency={byLine.get(key)} />
              </tr>
            );
          })}
          {baseline && comparison && <GoneRows gone={comparison.gone} project={baseline.project} />}
        </tbody>
      </table>
    </section>
  );
}
