// Makes tests of a few PPL statements on small tensors. Compiling is the slow part, so all the
// checks of a group share one program.
import { beforeAll, describe, expect, test } from 'vitest';
import type { ChipId } from '../src/sim-worker/chip/chips';
import { encodeNpy } from '../src/sim-worker/formats/npy';
import type { Diagnostic } from '../src/sim-worker/run/diagnostic';
import type { Simulation } from '../src/sim-worker/run/simulation';
import { outputValues, PPL_PRELUDE, runFiles, runPpl } from './run-source';

const COMPILE_TIMEOUT_MS = 120_000;

export interface CheckedTensor {
  readonly type: string;
  /** `[1, 1, 1, count]` unless given. */
  readonly shape?: readonly [number, number, number, number];
  readonly layout?: 'TPU_COMPACT';
  /** Loaded before the statements run. */
  readonly given?: readonly number[];
  /** Compared after them. */
  readonly expected?: readonly number[];
}

export interface Check {
  readonly name: string;
  /** Each tensor `x` comes with a `dim4 x_shape`. */
  readonly tensors: Readonly<Record<string, CheckedTensor>>;
  readonly code: string;
  /** The error allowed, relative to the larger of 1 and the expected value. */
  readonly tolerance?: number;
}

function inputFile({ type, given = [] }: CheckedTensor): Uint8Array {
  const dtype = type === 'int32' || type === 'uint32' ? type : 'fp32';
  const { buffer } = dtype === 'fp32' ? Float32Array.from(given) : Int32Array.from(given);
  const shape = { n: 1, c: 1, h: 1, w: given.length };
  return encodeNpy({ dtype, shape, bytes: new Uint8Array(buffer) });
}

function sourceOf({ tensors, code }: Check, index: number): { kernel: string; launch: string } {
  const parameters: string[] = [];
  const before: string[] = [];
  const after: string[] = [];
  const setup: string[] = [];
  for (const [name, { type, shape, layout, given, expected }] of Object.entries(tensors)) {
    const dims = `dim4 ${name}_shape = {${shape ?? [1, 1, 1, (given ?? expected)?.length]}};`;
    const global = `gtensor<${type}>(${name}_shape, GLOBAL, p_${name})`;
    parameters.push(`${type} *p_${name}`);
    before.push(dims, `auto ${name} = tensor<${type}>(${name}_shape, ${layout ?? 'TPU_ALIGN'});`);
    setup.push(dims, `auto ${name} = ppl::malloc<${type}>(&${name}_shape);`);
    if (given) before.push(`dma::load(${name}, ${global});`);
    if (given) setup.push(`read_npy(${name}, "${index}-${name}.npy");`);
    if (expected) after.push(`dma::store(${global}, ${name});`);
  }
  return {
    kernel: [
      `__KERNEL__ void check_${index}(${parameters}) {`,
      ...before,
      code,
      ...after,
      '}',
    ].join('\n'),
    launch: ['{', ...setup, `check_${index}(${Object.keys(tensors)});`, '}'].join('\n'),
  };
}

function runChecks(chip: ChipId, checks: readonly Check[]): Promise<Simulation> {
  const sources = checks.map(sourceOf);
  const main = [
    PPL_PRELUDE,
    ...sources.map(({ kernel }) => kernel),
    '__TEST__ void checks() {',
    ...sources.map(({ launch }) => launch),
    '}',
  ];
  const inputs = checks.flatMap(({ tensors }, index) =>
    Object.entries(tensors).map(
      ([name, tensor]) => [`${index}-${name}.npy`, inputFile(tensor)] as const,
    ),
  );
  return runFiles({ 'main.pl': main.join('\n'), ...Object.fromEntries(inputs) }, { chip });
}

export function testChecks(chip: ChipId, checks: readonly Check[]): void {
  describe(`values on ${chip}`, () => {
    let simulation: Simulation;
    beforeAll(async () => {
      simulation = await runChecks(chip, checks);
    }, COMPILE_TIMEOUT_MS);

    test('nothing is reported', () => expect(simulation.run.diagnostics).toEqual([]));
    const buffers = checks.flatMap(({ tensors }) =>
      Object.keys(tensors).map((name) => ({ tensors, name })),
    );
    test.each(checks)('$name', ({ tensors, tolerance = 0 }) => {
      expect.hasAssertions();
      buffers.forEach(({ tensors: owner, name }, buffer) => {
        const { expected } = owner[name];
        if (owner !== tensors || !expected) return;
        const snapped = outputValues(simulation, buffer).map((value, i) => {
          const allowed = tolerance * Math.max(1, Math.abs(expected[i]));
          return Math.abs(value - expected[i]) < allowed && allowed < Infinity
            ? expected[i]
            : value;
        });
        expect(snapped, name).toEqual(expected);
      });
    });
  });
}

/** A statement, and the severity, code and part of the message that it must raise. */
export type Mistake = readonly [string, Diagnostic['severity'], Diagnostic['code'], string];

/** `declarations` come before each statement, in a kernel of its own. */
export function testMistakes(
  chip: ChipId,
  declarations: string,
  mistakes: readonly Mistake[],
): void {
  const source = mistakes
    .map(
      ([statement], i) =>
        `__KERNEL__ void kernel_${i}() {\n${declarations}\n${statement};\n}\n__TEST__ void test_${i}() { kernel_${i}(); }`,
    )
    .join('\n');
  mistakes.forEach(([statement, severity, code, text], i) => {
    test(
      `${statement} on ${chip}`,
      async () => {
        const { run } = await runPpl(source, { chip, test: `test_${i}` });
        const reported = run.diagnostics.filter(
          (each) => each.code !== 'uninitialized-read' && each.severity !== 'note',
        );
        expect(reported).toMatchObject([
          { severity, code, message: expect.stringContaining(text) },
        ]);
      },
      COMPILE_TIMEOUT_MS,
    );
  });
}
