// The instructions that a search, a line or a tensor picks out.
import { bisectLeft } from 'd3';
import { ENGINES, type Run } from '../../sim-worker/run/run';
import type { Selection } from '../../state/cursor-store';
import { storagesOf } from '../shared/focus';
import { tracksOf, type Track } from '../shared/tracks';

export interface Matches {
  /** Rows of `Run.instructions`, in order. */
  readonly rows: readonly number[];
  /** For each track, entry i counts the matches before position i. */
  readonly before: ReadonlyMap<Track, Uint32Array>;
}

type Test = (row: number) => boolean;

function collect(run: Run, test: Test): Matches {
  const isMatch = new Uint8Array(run.instructions.count);
  const rows: number[] = [];
  for (let row = 0; row < isMatch.length; row++) {
    if (!test(row)) continue;
    isMatch[row] = 1;
    rows.push(row);
  }
  const before = tracksOf(run).map((track): [Track, Uint32Array] => {
    const counts = new Uint32Array(track.rows.length + 1);
    for (let at = 0; at < track.rows.length; at++)
      counts[at + 1] = counts[at] + isMatch[track.rows[at]];
    return [track, counts];
  });
  return { rows, before: new Map(before) };
}

function touching(run: Run, storages: readonly boolean[]): Test {
  const { firstOperand } = run.instructions;
  return (row) => {
    for (let operand = firstOperand[row]; operand < firstOperand[row + 1]; operand++) {
      if (storages[run.operands.storage[operand]]) return true;
    }
    return false;
  };
}

/** A word is a line's number, an engine, a tensor's name or, failing that, part of a name. */
function testOfWord(run: Run, word: string): Test {
  const { op, site, engine } = run.instructions;
  if (/^\d+$/.test(word)) return (row) => run.sites[site[row]].line === Number(word);
  const engineIndex = ENGINES.findIndex((name) => name.toLowerCase() === word);
  if (engine.includes(engineIndex)) return (row) => engine[row] === engineIndex;
  const names = run.storages.map(({ name }) => name.toLowerCase());
  if (names.includes(word))
    return touching(
      run,
      names.map((name) => name === word),
    );
  const ops = run.opNames.map((name) => name.toLowerCase().includes(word));
  const touches = touching(
    run,
    names.map((name) => name.includes(word)),
  );
  return (row) => ops[op[row]] || touches(row);
}

/** Every word must match. Undefined for an empty search. */
export function search(run: Run, text: string): Matches | undefined {
  const tests = (text.toLowerCase().match(/\S+/g) ?? []).map((word) => testOfWord(run, word));
  return tests.length > 0 ? collect(run, (row) => tests.every((test) => test(row))) : undefined;
}

/** A line's instructions, or else those that touch the tensors that the selection names. */
export function matchesOf(run: Run, selection: Selection | undefined): Matches | undefined {
  if (selection?.kind === 'line') {
    const sites = run.sites.map(
      ({ file, line }) => file === selection.file && line === selection.line,
    );
    if (sites.includes(true)) return collect(run, (row) => sites[run.instructions.site[row]]);
  } else if (selection?.kind !== 'storage') {
    return undefined;
  }
  const storages = storagesOf(run, selection);
  if (storages.size === 0) return undefined;
  const matches = collect(
    run,
    touching(
      run,
      run.storages.map((_, index) => storages.has(index)),
    ),
  );
  return matches.rows.length > 0 ? matches : undefined;
}

/** The match after or before row `from`, going round at the ends. */
export function nextMatch({ rows }: Matches, from: number, direction: 1 | -1): number | undefined {
  const at = direction > 0 ? bisectLeft(rows, from + 1) : bisectLeft(rows, from) - 1;
  return rows.at(at % rows.length);
}
