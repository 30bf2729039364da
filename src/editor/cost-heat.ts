// Cost by line, as a bar behind each line's number.
import { compareLines, formatChange, textOf } from '../sim-worker/analysis/compare';
import { lineCosts, lineKey, type LineCost } from '../sim-worker/analysis/line-costs';
import { matchLines } from '../sim-worker/analysis/line-match';
import type { Run } from '../sim-worker/run/run';
import { useBaseline } from '../state/baseline-store';
import { formatCount, formatPercent } from '../state/format';
import { defineMessages } from '../state/i18n';
import { useRun } from '../state/run-store';
import i18next from 'i18next';
import './cost-heat.css';
import { allModels } from './models';
import { monaco } from './monaco';

/** As many as cost-heat.css has. */
const HEAT_LEVELS = 10;

const messages = defineMessages(
  'cost-heat',
  {
    cost: '**{{cycles}}** estimated cycles on {{engine}}, {{share}} of the run. Instructions: {{instructions}}.',
    changed: '**{{change}}** from the baseline, which took {{cycles}}.',
    added: 'Not in the baseline.',
  },
  {
    cost: '{{engine}} 上估算 **{{cycles}}** 个周期，占整次运行的 {{share}}。指令数：{{instructions}}。',
    changed: '相对基线 **{{change}}**，基线为 {{cycles}}。',
    added: '基线中没有这一行。',
  },
);

function hoverOf(
  run: Run,
  cost: LineCost,
  cyclesBefore: ReadonlyMap<string, number> | undefined,
): string {
  const t = messages.now;
  const own = t('cost', {
    cycles: formatCount(cost.cycles),
    engine: cost.engine,
    share: formatPercent(cost.cycles / (run.cycles || 1)),
    instructions: formatCount(cost.instructionCount),
  });
  if (!cyclesBefore) return own;
  const before = cyclesBefore.get(lineKey(cost));
  const change =
    before === undefined
      ? t('added')
      : t('changed', { change: formatChange(before, cost.cycles), cycles: formatCount(before) });
  return `${own}\n\n${change}`;
}

function decorationsFor(model: monaco.editor.ITextModel): monaco.editor.IModelDeltaDecoration[] {
  const { run, ranProject: project } = useRun.getState();
  const path = [...allModels()].find(([, each]) => each === model)?.[0];
  if (!run || !project || path === undefined) return [];
  const { baseline } = useBaseline.getState();
  const cyclesBefore =
    baseline && baseline.run !== run
      ? compareLines(baseline, { run, project }).cyclesBefore
      : undefined;
  const costs = lineCosts(run);
  const hottest = costs.reduce((most, { cycles }) => Math.max(most, cycles), 1);
  // The text may have changed since the run.
  const linesNow = matchLines(textOf(project, path), model.getValue());
  return costs.flatMap((cost) => {
    const line = cost.file === path ? linesNow.get(cost.line) : undefined;
    if (line === undefined) return [];
    const level = Math.max(1, Math.round((HEAT_LEVELS * cost.cycles) / hottest));
    return {
      range: new monaco.Range(line, 1, line, 1),
      options: {
        marginClassName: `cost-heat cost-heat-${level}`,
        lineNumberClassName: 'cost-heat-number',
        lineNumberHoverMessage: { value: hoverOf(run, cost, cyclesBefore) },
      },
    };
  });
}

/** Keeps the heat in step with the Run, the baseline, the language and the open file. */
export function attachCostHeat(editor: monaco.editor.ICodeEditor): { dispose(): void } {
  const decorations = editor.createDecorationsCollection();
  const refresh = (): void => {
    const model = editor.getModel();
    decorations.set(model ? decorationsFor(model) : []);
  };
  const listeners = [
    editor.onDidChangeModel(refresh),
    // Monaco keeps a decoration on its line through edits within lines, but not through a paste.
    editor.onDidChangeModelContent(({ changes, isFlush }) => {
      const reshapes = changes.some(
        ({ range, text }) => range.startLineNumber !== range.endLineNumber || text.includes('\n'),
      );
      if (isFlush || reshapes) refresh();
    }),
  ];
  const subscriptions = [
    useRun.subscribe((state, previous) => state.run !== previous.run && refresh()),
    useBaseline.subscribe(refresh),
  ];
  i18next.on('languageChanged', refresh);
  refresh();
  return {
    dispose() {
      for (const listener of listeners) listener.dispose();
      for (const unsubscribe of subscriptions) unsubscribe();
      i18next.off('languageChanged', refresh);
      decorations.clear();
    },
  };
}
