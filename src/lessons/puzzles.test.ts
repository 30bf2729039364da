import { describe, expect, test } from 'vitest';
import { cachedBuilder } from '../../tools/cached-builder';
import { projectOf } from '../examples';
import { encodeNpz } from '../sim-worker/formats/npy';
import { openProject } from '../sim-worker/project/project';
import { simulate } from '../sim-worker/simulate';
import { PUZZLES } from './catalog';
import { withEdits, type Edit } from './edits';
import { grade, type Execute } from './grade';

/** Puzzles whose starter is right, but slow. */
const ABOUT_SPEED = ['every-other', 'fill-lanes', 'overlap', 'share-out', 'matmul'];

const execute: Execute = async (project) => {
  const options = { values: true, history: false };
  const { run, outputs } = await simulate(openProject(project), cachedBuilder, options);
  return { run, outputs: encodeNpz(outputs) };
};

const puzzles = await Promise.all(
  PUZZLES.map(async ({ example, load }) => {
    const [puzzle, starter] = await Promise.all([load(), projectOf(example)]);
    const gradeWith = (...edits: Edit[]) =>
      grade(puzzle, starter.settings.chip, withEdits(starter, edits), execute);
    return { id: example.id.replace('puzzle-', ''), puzzle, starter, gradeWith };
  }),
);

function puzzleCalled(id: string) {
  return puzzles.filter((each) => each.id === id)[0];
}

describe.each(puzzles)('$id', ({ id, puzzle, starter, gradeWith }) => {
  test('the solution meets par, and par is within a tenth of it', async () => {
    const result = await gradeWith(...puzzle.solution);
    expect(result.kind).toBe('solved');
    expect('cycles' in result && result.cycles).toBeGreaterThan(puzzle.par / 1.1);
  });

  test('the starter runs, but does not pass', async () => {
    expect((await execute(starter)).run.diagnostics).toEqual([]);
    expect((await gradeWith()).kind).toBe(ABOUT_SPEED.includes(id) ? 'over-par' : 'wrong');
  });

  test('a plausible mistake is caught', async () => {
    expect((await gradeWith(...puzzle.solution, ...puzzle.mistake)).kind).toBe('wrong');
  });
});

test('a wrong answer is told which elements are wrong', async () => {
  // Of 7 rows of 2500, whole tiles of 1024 cover 2048.
  expect(await puzzleCalled('ragged').gradeWith()).toMatchObject({
    results: [
      { kind: 'right' },
      {
        count: 7 * 452,
        first: [{ row: 0, column: 2048, expected: -2049.5, got: undefined }, {}, {}],
      },
      { count: 33 },
      { count: 5 * 99 },
    ],
  });
  expect(await puzzleCalled('slice').gradeWith()).toMatchObject({
    results: [{ first: [{ row: 0, column: 0, expected: 5, got: 1 }, {}, {}] }, {}, {}],
  });
});

test('good tiles alone leave the matmul over par', async () => {
  const { puzzle, gradeWith } = puzzleCalled('matmul');
  expect((await gradeWith(...puzzle.solution.slice(0, -1))).kind).toBe('over-par');
});

test('a race fails, even if the values come out right', async () => {
  const { puzzle, gradeWith } = puzzleCalled('share-out');
  const readsItsNeighbours = {
    from: '  tiu::fadd(',
    to: '  dma::load(y, g_out.sub_view(part, {0, 0, 0, 0}));\n  tiu::fadd(',
  };
  expect(await gradeWith(...puzzle.solution, readsItsNeighbours)).toMatchObject({
    results: Array(4).fill({ kind: 'fault', diagnostic: { code: 'race' } }),
  });
});

test('plain C loops, which take no cycles, do not pass', async () => {
  const result = await puzzleCalled('slice').gradeWith({
    from: '  dim4 part =',
    to: `for (int i = 0; i < height * width; i++)
      ptr_out[i] = ptr_in[(top + i / width) * cols + left + i % width];
      return; dim4 part =`,
  });
  expect(result).toMatchObject({ kind: 'wrong', results: Array(3).fill({ kind: 'scalar' }) });
});

test('an answer that cannot be called is told why', async () => {
  const { gradeWith } = puzzleCalled('slice');
  const call = 'slice(out, in, rows, cols, 2, 5, 3, 4);';
  const renamed = [
    { from: 'void slice(', to: 'void cut(' },
    { from: call, to: '' },
  ];
  expect(await gradeWith(...renamed)).toEqual({ kind: 'no-kernel' });
  const extra = [
    { from: 'int width)', to: 'int width, int more)' },
    { from: call, to: '' },
  ];
  expect(await gradeWith(...extra)).toMatchObject({ kind: 'not-compiled', isInCall: true });
  expect(await gradeWith({ from: 'g_in.view', to: 'g_in.veiw' })).toMatchObject({
    isInCall: false,
    diagnostic: { file: 'main.pl', line: 12 },
  });
});
