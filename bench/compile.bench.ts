// From an edit to its result, with a warm compiler, against a plain `runClang` of the same file.
import { readFileSync } from 'node:fs';
import { commands, runLLVM, type Tree } from '@yowasp/clang';
import { DEFAULT_SETTINGS, openProject } from '../src/sim-worker/project/project';
import { simulate } from '../src/sim-worker/simulate';
import { SDK_FOLDER, type BuildRequest } from '../src/sim-worker/toolchain/build-request';
import { runTool } from '../src/sim-worker/toolchain/installed-clang';
import { compile } from '../src/sim-worker/toolchain/compile';
import { median, millisecondsOf, type Figure } from './figure';

const WARM_UPS = 8;
const TIMINGS = 9;

const HOST_PROGRAM = `#include <iostream>
#include <vector>
int main() {
  std::vector<int> squares;
  for (int i = 0; i < 10; i++) squares.push_back(i * i);
  for (int square : squares) std::cout << square << std::endl;
}
`;

/** Only a kernel needs our headers; they are all in one folder. */
function headersOf(request: BuildRequest | undefined): Tree {
  const sdk = Object.entries(request?.files ?? {}).filter(([path]) =>
    path.startsWith(`${SDK_FOLDER}ppl`),
  );
  return Object.fromEntries(sdk.map(([path, text]) => [path.slice(SDK_FOLDER.length), text]));
}

async function compare(
  name: string,
  path: string,
  source: string,
  target: number,
): Promise<Figure> {
  const ours: number[] = [];
  const plain: number[] = [];
  let request: BuildRequest | undefined;
  for (let edit = 0; edit < WARM_UPS + TIMINGS; edit++) {
    const content = `${source}\nint edit_${edit};\n`;
    const project = openProject({ files: [{ path, content }], settings: DEFAULT_SETTINGS });
    ours.push(
      await millisecondsOf(async () => {
        const { run } = await simulate(project, (each) => compile((request = each), runTool), {
          values: true,
          history: true,
        });
        if (run.exitCode !== 0) throw new Error(`${name} failed: ${run.diagnostics[0]?.message}`);
      }),
    );
    const entry = path.endsWith('.pl') ? ['-mexec-model=reactor'] : [];
    const args = ['-fno-exceptions', ...entry, '-o', 'a.wasm', '-x', 'c++', path];
    plain.push(
      await millisecondsOf(() =>
        commands['clang++'](args, { ...headersOf(request), [path]: content }),
      ),
    );
  }
  const [edited, reference] = [ours, plain].map((times) => median(times.slice(WARM_UPS)));
  const detail = `${edited.toFixed(0)} ms; plain compile and link ${reference.toFixed(0)} ms`;
  return { name, ratio: edited / reference, target, detail };
}

export async function measure(): Promise<Figure[]> {
  await runLLVM(undefined, {}, { fetchProgress() {} });
  const example = readFileSync('src/examples/pipelined-loop/main.pl', 'utf8');
  return [
    await compare('first example, edit to result', 'main.pl', example, 1 / 2),
    await compare('<iostream> and <vector>, edit to result', 'main.cpp', HOST_PROGRAM, 0.333),
  ];
}
