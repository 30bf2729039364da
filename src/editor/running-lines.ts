// Marks the lines whose instructions are running at the time cursor, each in its engine's colour.
import { ENGINES, type Run } from '../sim-worker/run/run';
import { useCursor } from '../state/cursor-store';
import { useRun } from '../state/run-store';
import { pathOf } from './models';
import { monaco } from './monaco';
import { lineNow } from './run-lines';

const latestEnds = new WeakMap<Run, Float64Array>();

/** For each instruction, the latest end among it and those before. It only rises, as starts do. */
function latestEndsOf(run: Run): Float64Array {
  let ends = latestEnds.get(run);
  if (!ends) {
    let latest = 0;
    const { start, cycles } = run.instructions;
    ends = start.map((cycle, index) => (latest = Math.max(latest, cycle + cycles[index])));
    latestEnds.set(run, ends);
  }
  return ends;
}

function runningAt(run: Run, cycle: number): number[] {
  const { count, start, cycles } = run.instructions;
  const ends = latestEndsOf(run);
  let [first, last] = [0, count];
  while (first < last) {
    const middle = (first + last) >>> 1;
    if (ends[middle] > cycle) last = middle;
    else first = middle + 1;
  }
  const running: number[] = [];
  for (let index = first; index < count && start[index] <= cycle; index++) {
    if (start[index] + cycles[index] > cycle) running.push(index);
  }
  return running;
}

function enginesByLine(path: string | undefined): Map<number, string> {
  const { run } = useRun.getState();
  const engines = new Map<number, string>();
  if (!run) return engines;
  for (const index of runningAt(run, useCursor.getState().cycle)) {
    const { file, line } = run.sites[run.instructions.site[index]];
    const now = file === path ? lineNow(file, line) : undefined;
    if (now !== undefined) engines.set(now, ENGINES[run.instructions.engine[index]].toLowerCase());
  }
  return engines;
}

export function attachRunningLines(editor: monaco.editor.ICodeEditor): monaco.IDisposable {
  const marks = editor.createDecorationsCollection();
  let drawn = '';
  const draw = (): void => {
    const model = editor.getModel();
    const engines = [...enginesByLine(model ? pathOf(model) : undefined)];
    // The cursor moves at every frame of play, and the lines far less often.
    const key = `${model?.id} ${engines.join()}`;
    if (key === drawn) return;
    drawn = key;
    marks.set(
      engines.map(([line, engine]) => ({
        range: new monaco.Range(line, 1, line, 1),
        options: { linesDecorationsClassName: `running-line running-${engine}` },
      })),
    );
  };
  const listener = editor.onDidChangeModel(() => {
    drawn = '';
    draw();
  });
  const subscriptions = [useCursor.subscribe(draw), useRun.subscribe(draw)];
  draw();
  return {
    dispose() {
      listener.dispose();
      for (const unsubscribe of subscriptions) unsubscribe();
    },
  };
}
