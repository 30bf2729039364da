// The JSON files that describe a Run. They come in pieces: a long run's text can exceed a string.
import { CHIPS } from '../chip/chips';
import { ENGINES, NONE, STAGES, WAIT_REASONS, type Run } from './run';
import { summarize } from './summary';

// Perfetto needs a time unit even for a chip whose clock is unknown.
const NOMINAL_CLOCK_MHZ = 1000;

function* objectWithList(head: object, key: string, items: Iterable<object>): Generator<string> {
  yield `${JSON.stringify(head).slice(0, -1)},"${key}":[`;
  let separator = '\n';
  for (const item of items) {
    yield separator + JSON.stringify(item);
    separator = ',\n';
  }
  yield '\n]}\n';
}

function* reportedInstructions(run: Run): Generator<object> {
  const table = run.instructions;
  for (let i = 0; i < table.count; i++) {
    const { file, line } = run.sites[table.site[i]];
    yield {
      engine: ENGINES[table.engine[i]],
      op: run.opNames[table.op[i]],
      core: table.core[i],
      file,
      line,
      start: table.start[i],
      cycles: table.cycles[i],
      waitReason: WAIT_REASONS[table.waitReason[i]],
    };
  }
}

/** The text of `report.json`. */
export function reportJson(run: Run): Iterable<string> {
  const head = {
    chip: run.chip,
    cycles: run.cycles,
    peakLmemBytes: summarize(run).peakLmemBytes,
    diagnostics: run.diagnostics.map(({ severity, code, file, line, column, message }) => ({
      severity,
      code,
      file,
      line,
      column,
      message,
    })),
  };
  return objectWithList(head, 'instructions', reportedInstructions(run));
}

function* traceEvents(run: Run): Generator<object> {
  const table = run.instructions;
  const clockMhz = CHIPS[run.chip].clockMhz ?? NOMINAL_CLOCK_MHZ;
  const named = new Set<string>();
  for (let i = 0; i < table.count; i++) {
    const engine = ENGINES[table.engine[i]];
    // Perfetto treats id 0 as the idle task, and wants thread ids to differ between processes.
    const pid = table.core[i] + 1;
    const tid = pid * 100 + table.engine[i];
    if (!named.has(`${pid}`)) {
      yield { ph: 'M', name: 'process_name', pid, args: { name: `Core ${table.core[i]}` } };
    }
    if (!named.has(`${pid}/${tid}`)) {
      yield { ph: 'M', name: 'thread_name', pid, tid, args: { name: engine } };
    }
    named.add(`${pid}`).add(`${pid}/${tid}`);

    const { file, line } = run.sites[table.site[i]];
    const pipeline =
      table.stage[i] === NONE ? {} : { turn: table.turn[i], stage: STAGES[table.stage[i]] };
    yield {
      ph: 'X',
      name: run.opNames[table.op[i]],
      cat: engine,
      pid,
      tid,
      ts: table.start[i] / clockMhz,
      dur: table.cycles[i] / clockMhz,
      args: { file, line, estimatedCycles: table.cycles[i], ...pipeline },
    };
  }
}

/** The text of `trace.json`, in Chrome's trace event format: a process a core, a thread an engine. */
export function traceJson(run: Run): Iterable<string> {
  return objectWithList({ displayTimeUnit: 'ns' }, 'traceEvents', traceEvents(run));
}
