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

test('arguments and file names beyond ASCII arrive whole', async () => {
  const source = `#include <stdio.h>
#include <stdlib.h>
#include <string.h>
int main(int argc, char **argv) {
  memset(malloc(64), 'x', 64);
  printf("%s %s", argv[1], argv[2]);
}`;
  const args = ['一张很长很长很长很长很长很长的图片.png', 'end'];
  const { run } = await runFiles({ '图像处理/主程序.c': source }, { args });
  expect(run).toMatchObject({ stdout: args.join(' '), diagnostics: [] });
});

test("a failed `new` names the limit, and GCC's <fstream> leaves `filename` free", async () => {
  const source = `#define filename(path) (&(path)[1])
#include <fstream>
int main(int argc, char **) {
  printf("%s\\n", filename("/kept"));
  char *volatile bytes = new char[1500000000 + argc];
}`;
  const { run } = await runFiles({ 'main.cpp': source });
  expect(run.stdout).toMatch(/^kept\n/);
  const message = expect.stringContaining('1073741824 bytes');
  expect(run.diagnostics).toMatchObject([{ code: 'limit', line: 5, message }]);
});

test("libbmcv's undeclared inverse_matrix links", async () => {
  const source = `#include <stdio.h>
void inverse_matrix(int, float[3][3], float[3][3]);
int main() {
  float in[3][3] = {{1, 2, 3}, {0, 1, 4}, {5, 6, 0}}, out[3][3];
  inverse_matrix(3, in, out);
  for (int i = 0; i < 9; i++) printf("%g ", out[i / 3][i % 3]);
}`;
  expect((await runFiles({ 'main.cpp': source })).run.stdout).toBe('-24 18 5 20 -15 -4 -5 4 1 ');
});

test.each(['', 'int mian() { return 0; }'])('a program without main says so: %j', async (text) => {
  const { run } = await runFiles({ 'main.c': text });
  const message = expect.stringContaining('no file defines main()');
  expect(run).toMatchObject({ exitCode: 2, diagnostics: [{ code: 'compile', message }] });
});

test('a loop that only sleeps ends at a limit', async () => {
  const { run } = await runFiles({
    'main.c': '#include <unistd.h>\nint main() { for (;;) sleep(1); }',
  });
  const message = expect.stringContaining('sleeps');
  expect(run.diagnostics).toMatchObject([{ code: 'limit', line: 2, message }]);
});
