// Grades an answer by running it on each of a puzzle's cases. All of them share one compile.
import type { ChipId } from '../sim-worker/chip/chips';
import { parseNpz } from '../sim-worker/formats/npy';
import {
  DEFAULT_SETTINGS,
  isSourceFile,
  type ProjectData,
  type ProjectFile,
} from '../sim-worker/project/project';
import type { Diagnostic, DiagnosticCode } from '../sim-worker/run/diagnostic';
import { ENGINES, operandsOf, type Run } from '../sim-worker/run/run';
import { textFiles, type TextFile } from './edits';
import type { Case, Matrix, Puzzle } from './puzzle';

/** What the result holds beforehand, so that an element left alone can be told from a wrong one. */
const UNTOUCHED = -77;
/** Room for fp32 operations done in another order, but less than the gap between two inputs. */
const RELATIVE_TOLERANCE = 5e-7;
const LISTED_MISMATCHES = 3;

/** Warnings that the values were right only thanks to the timing. */
const MATTERS_OF_LUCK: readonly DiagnosticCode[] = ['race', 'pipeline-hazard'];

export const VERDICTS = ['right', 'wrong', 'unwritten'] as const;

/** Runs a project and gives its final buffers as `outputs.npz`. */
export type Execute = (project: ProjectData) => Promise<{ run: Run; outputs: Uint8Array }>;

export interface Mismatch {
  readonly row: number;
  readonly column: number;
  readonly expected: number;
  /** Undefined if the kernel never wrote it. */
  readonly got: number | undefined;
}

export interface WrongElements {
  readonly kind: 'wrong';
  readonly rows: number;
  readonly columns: number;
  /** Row-major indexes into `VERDICTS`. */
  readonly verdicts: Uint8Array;
  readonly count: number;
  readonly first: readonly Mismatch[];
}

export type CaseResult =
  | { readonly kind: 'right'; readonly cycles: number }
  | WrongElements
  | { readonly kind: 'fault'; readonly diagnostic: Diagnostic }
  /** The values are right, but the scalar core wrote them, and its work is not timed. */
  | { readonly kind: 'scalar' };

export type Grade =
  | { readonly kind: 'no-kernel' }
  /** `isInCall`: the answer compiles, but not the grader's call to it. */
  | { readonly kind: 'not-compiled'; readonly diagnostic: Diagnostic; readonly isInCall: boolean }
  | { readonly kind: 'wrong'; readonly results: readonly CaseResult[] }
  | {
      readonly kind: 'over-par' | 'solved';
      readonly results: readonly CaseResult[];
      readonly cycles: number;
    };

const testName = (index: number): string => `graded_case_${index}`;
const dataPath = (buffer: number): string => `graded/${buffer}.bin`;

function buffersOf({ inputs, expected }: Case): Matrix[] {
  return [{ ...expected, at: () => UNTOUCHED }, ...inputs];
}

function testSource(kernel: string, each: Case, index: number): string {
  const buffers = buffersOf(each);
  const setUp = buffers.map(
    ({ dtype, rows, columns }, i) =>
      `  dim4 shape${i} = {1, ${rows}, 1, ${columns}};\n` +
      `  auto buffer${i} = ppl::malloc<${dtype}>(&shape${i});\n` +
      `  ppl::read_bin<fp32>(buffer${i}, "${dataPath(i)}");\n`,
  );
  const args = [...buffers.map((_, i) => `buffer${i}`), ...Object.values(each.sizes)];
  return `__TEST__ void ${testName(index)}() {\n  using namespace ppl;\n${setUp.join('')}  ${kernel}(${args.join(', ')});\n}\n`;
}

function dataFile({ rows, columns, at }: Matrix, buffer: number): ProjectFile {
  const values = new Float32Array(rows * columns);
  for (let i = 0; i < values.length; i++) values[i] = at(Math.floor(i / columns), i % columns);
  return { path: dataPath(buffer), content: new Uint8Array(values.buffer) };
}

function compare({ rows, columns, at }: Matrix, values: Float64Array): WrongElements {
  const verdicts = new Uint8Array(rows * columns);
  const first: Mismatch[] = [];
  let count = 0;
  for (let i = 0; i < verdicts.length; i++) {
    const [row, column] = [Math.floor(i / columns), i % columns];
    const expected = at(row, column);
    if (Math.abs(values[i] - expected) <= RELATIVE_TOLERANCE * Math.abs(expected)) continue;
    const got = values[i] === UNTOUCHED ? undefined : values[i];
    verdicts[i] = VERDICTS.indexOf(got === undefined ? 'unwritten' : 'wrong');
    if (count++ < LISTED_MISMATCHES) first.push({ row, column, expected, got });
  }
  return { kind: 'wrong', rows, columns, verdicts, count, first };
}

function usesScalarStores(run: Run): boolean {
  return run.instructions.engine.some(
    (engine, index) =>
      ENGINES[engine] === 'Scalar' && operandsOf(run, index).some(({ isWrite }) => isWrite),
  );
}

function judge({ expected }: Case, run: Run, outputs: Uint8Array): CaseResult {
  const diagnostic = run.diagnostics.find(
    ({ severity, code }) => severity === 'error' || MATTERS_OF_LUCK.includes(code),
  );
  if (diagnostic) return { kind: 'fault', diagnostic };
  const comparison = compare(expected, parseNpz(outputs, 'outputs.npz', '0').values);
  if (comparison.count > 0) return comparison;
  return usesScalarStores(run) ? { kind: 'scalar' } : { kind: 'right', cycles: run.cycles };
}

function fileWithKernel(answer: ProjectData, kernel: string): TextFile | undefined {
  const mention = new RegExp(`\\b${kernel}\\s*\\(`);
  return textFiles(answer).find(({ path, content }) => isSourceFile(path) && mention.test(content));
}

/** Of the answer's settings only its macros count: par is for the puzzle's own chip. */
export async function grade(
  puzzle: Puzzle,
  chip: ChipId,
  answer: ProjectData,
  execute: Execute,
): Promise<Grade> {
  const source = fileWithKernel(answer, puzzle.kernel);
  if (!source) return { kind: 'no-kernel' };
  // The tests go at the end, so that the answer's lines keep their numbers.
  const tests = puzzle.cases.map((each, index) => testSource(puzzle.kernel, each, index));
  const content = [source.content, ...tests].join('\n\n');
  const files = answer.files.map((file) => (file === source ? { ...file, content } : file));

  const results: CaseResult[] = [];
  for (const [index, each] of puzzle.cases.entries()) {
    const { run, outputs } = await execute({
      files: [...files, ...buffersOf(each).map(dataFile)],
      settings: {
        ...DEFAULT_SETTINGS,
        chip,
        defines: answer.settings.defines,
        test: testName(index),
      },
    });
    const result = judge(each, run, outputs);
    if (result.kind === 'fault' && run.test === undefined) {
      const { diagnostic } = result;
      const isInCall =
        diagnostic.file === source.path && diagnostic.line > source.content.split('\n').length;
      return { kind: 'not-compiled', diagnostic, isInCall };
    }
    results.push(result);
  }
  const timed = results.flatMap((result) => (result.kind === 'right' ? [result.cycles] : []));
  if (timed.length < results.length) return { kind: 'wrong', results };
  const cycles = timed.reduce((a, b) => a + b, 0);
  return { kind: cycles <= puzzle.par ? 'solved' : 'over-par', results, cycles };
}
