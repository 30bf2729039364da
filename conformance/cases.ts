// Runs the folders under cases/ and compares each with its case.json. README.md has the format.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { openFolder } from '../src/cli/folder';
import { encodeNpy, encodeNpz, parseNpy, parseNpz } from '../src/sim-worker/formats/npy';
import { DEFAULT_SETTINGS, type Settings } from '../src/sim-worker/project/project';
import type { Run } from '../src/sim-worker/run/run';
import { simulate } from '../src/sim-worker/simulate';
import { cachedBuilder } from '../tools/cached-builder';

interface Tolerance {
  rtol?: number;
  atol?: number;
  outliers?: number;
  what?: string;
}

interface Case {
  main: string | string[];
  chip?: Settings['chip'];
  defines?: string[];
  exit?: number;
  buffers?: (Tolerance & { key: string })[];
  files?: (Tolerance & { path: string; expected: string; dtype: string })[];
  stdout?: string[];
  diagnostics?: { severity?: string; code?: string; line?: number; mentions?: string[] }[];
  cycles?: (Tolerance & { line: number; expected: number })[];
}

function agrees(got: number, want: number, { rtol = 0, atol = 0 }: Tolerance): boolean {
  if (!Number.isFinite(want) || (rtol === 0 && atol === 0)) return Object.is(got, want);
  return Math.abs(got - want) <= atol + rtol * Math.abs(want);
}

function compare(
  label: string,
  got: ArrayLike<number>,
  want: ArrayLike<number>,
  spec: Tolerance,
): string[] {
  const name = `${label} (${spec.what ?? ''})`;
  if (got.length !== want.length)
    return [`${name}: ${got.length} elements, expected ${want.length}`];
  const wrong = Array.from(want, (_, i) => i).filter((i) => !agrees(got[i], want[i], spec));
  if (wrong.length <= (spec.outliers ?? 0) * want.length) return [];
  const [first] = wrong;
  return [
    `${name}: ${wrong.length} of ${want.length} differ; [${first}] is ${got[first]}, expected ${want[first]}`,
  ];
}

/** Reads raw elements by putting a .npy header in front of them. */
function decodeRaw(bytes: Uint8Array, type: string): Float64Array {
  const code = type.replace(/^[<|=]/, '');
  const empty = encodeNpy({
    dtype: 'fp32',
    shape: { n: 0, c: 0, h: 0, w: 0 },
    bytes: new Uint8Array(),
  });
  const fields = `{'descr': '<${code}', 'shape': (${Math.floor(bytes.length / Number(code[1]))},)}`;
  const header = Buffer.from(fields.padEnd(empty.length - 10));
  return parseNpy(Buffer.concat([empty.subarray(0, 10), header, bytes]), 'a raw file').values;
}

function cyclesOfLine({ instructions, sites }: Run, line: number): number {
  return instructions.cycles.reduce(
    (sum, cycles, i) => sum + (sites[instructions.site[i]].line === line ? cycles : 0),
    0,
  );
}

function diagnosticShortfalls(run: Run, spec: Case, allowsWarnings: boolean): string[] {
  if (!spec.diagnostics?.length) {
    const unexpected = run.diagnostics.filter(
      ({ severity }) => severity === 'error' || (severity === 'warning' && !allowsWarnings),
    );
    return unexpected.map(
      ({ line, severity, message }) => `line ${line}: unexpected ${severity}: ${message}`,
    );
  }
  const missing = spec.diagnostics.filter(({ mentions = [], ...fields }) =>
    run.diagnostics.every(
      (got) =>
        Object.entries(fields).some(([key, value]) => got[key as keyof typeof fields] !== value) ||
        mentions.some((word) => !got.message.toLowerCase().includes(word.toLowerCase())),
    ),
  );
  return missing.map(
    (want) => `not reported: ${JSON.stringify(want)}; got ${JSON.stringify(run.diagnostics)}`,
  );
}

async function shortfallsOf(folder: string, allowsWarnings: boolean): Promise<string[]> {
  const read = (name: string): Buffer => readFileSync(path.join(folder, name));
  const spec = JSON.parse(read('case.json').toString()) as Case;
  const settings = {
    ...DEFAULT_SETTINGS,
    chip: spec.chip ?? 'bm1684x',
    defines: spec.defines ?? [],
  };
  const project = {
    ...openFolder([spec.main].flat().map((file) => path.join(folder, file))),
    settings,
  };
  const { run, outputs, files } = await simulate(project, cachedBuilder, {
    values: true,
    history: false,
  });
  const shortfalls = diagnosticShortfalls(run, spec, allowsWarnings);
  if (run.exitCode !== (spec.exit ?? 0))
    return [`exit status ${run.exitCode}`, ...shortfalls, run.stdout];

  const archive = encodeNpz(outputs);
  return [
    ...shortfalls,
    ...(spec.stdout ?? [])
      .filter((text) => !run.stdout.includes(text))
      .map((text) => `not printed: ${text}`),
    ...(spec.buffers ?? []).flatMap((buffer) => {
      const [got, want] = [archive, read('expected.npz')].map(
        (npz) => parseNpz(npz, 'npz', buffer.key).values,
      );
      return compare(`buffer ${buffer.key}`, got, want, buffer);
    }),
    ...(spec.files ?? []).flatMap((file) => {
      const got = decodeRaw(files.get(file.path) ?? new Uint8Array(), file.dtype);
      return compare(file.path, got, decodeRaw(read(file.expected), file.dtype), file);
    }),
    ...(spec.cycles ?? []).flatMap((each) =>
      compare(`cycles of line ${each.line}`, [cyclesOfLine(run, each.line)], [each.expected], each),
    ),
  ];
}

/** Makes a test of each case in `cases/GROUP`. */
export function testCases(group: string, { allowsWarnings = true } = {}): void {
  const root = path.join(import.meta.dirname, 'cases', group);
  test.each(readdirSync(root))(`${group}/%s`, async (name) => {
    expect(await shortfallsOf(path.join(root, name), allowsWarnings)).toEqual([]);
  });
}
