import { expect, test } from 'vitest';
import { runFiles } from '../../../tools/run-source';
import LIBRARY from './test-programs/library.cpp?raw';
import SYSTEM from './test-programs/system.c?raw';

const C_PROJECT = {
  'main.c': SYSTEM,
  'twice.c': 'int twice(int value) { return 2 * value; }',
  'data/in.txt': 'hello',
};
const runC = (what: string) => runFiles(C_PROJECT, { args: [what] });
const runCpp = (what: string) => runFiles({ 'main.cpp': LIBRARY }, { args: [what] });
const lineOf = (source: string, text: string) =>
  source.split('\n').findIndex((line) => line.includes(text)) + 1;

test.each([
  ['threads', '400000 7 8\n'],
  ['clocks', '3600500 ms later\n3600 3600 123456789 5\n'],
  // The first numbers of glibc for the seeds 1 and 42.
  ['rand', '1804289383 71876166 '],
])('a C program gets what Linux gives: %s', async (what, stdout) => {
  const { run } = await runC(what);
  expect(run).toMatchObject({ stdout, exitCode: 0, diagnostics: [] });
});

test('files are read from the project, and only written ones come back', async () => {
  const { run, files } = await runC('files');
  expect(run.stdout).toBe('hello 5\n. .. data main.c out tmp twice.c 1\n');
  expect([...files.keys()]).toEqual(['out/log.txt']);
  expect(new TextDecoder().decode(files.get('out/log.txt'))).toBe('line 0\nline 1\n');
  expect(run.diagnostics).toMatchObject([{ code: 'missing-file', line: lineOf(SYSTEM, 'secret') }]);
});

test('a status other than 0 fails the run, and says so', async () => {
  const { run } = await runC('exit');
  expect(run.exitCode).toBe(1);
  expect(run.diagnostics).toMatchObject([
    { severity: 'note', message: expect.stringContaining('status 2') },
  ]);
});

test.each(['assert', 'deadlock'])('%s is an error on its line', async (code) => {
  const { run } = await runC(code);
  expect(run.diagnostics).toMatchObject([
    { severity: 'error', code, line: lineOf(SYSTEM, `"${code}"`) },
  ]);
});

test('a store through a null pointer is an error', async () => {
  const { run } = await runC('null');
  expect(run.diagnostics).toMatchObject([{ severity: 'error', code: 'out-of-bounds' }]);
});

test.each(['pool', 'spin'])('a worker that waits for tasks finishes them: %s', async (what) => {
  const { run } = await runCpp(what);
  expect(run.stdout).toBe('6 done, joined\n');
  expect(run.diagnostics).toMatchObject([{ severity: 'warning', code: 'not-modelled' }]);
});

test("a spin on another thread's flag ends", async () => {
  expect((await runCpp('flag')).run).toMatchObject({ stdout: '7', diagnostics: [] });
});

test('a throw ends the program with its type and text', async () => {
  const { run } = await runCpp('throw');
  const message = expect.stringContaining('std::runtime_error: "no frame"');
  expect(run.diagnostics).toMatchObject([{ line: lineOf(LIBRARY, 'no frame'), message }]);
});
