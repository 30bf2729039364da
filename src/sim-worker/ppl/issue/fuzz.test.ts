// Compiled code can hand the simulator any arguments. Whatever they are, the answer must be a
// result or a diagnostic about the program, never a failure of our own. FUZZ_RUNS sets the length.
import { expect, test } from 'vitest';
import { cachedBuilder } from '../../../../tools/cached-builder';
import { DTYPE_NAMES } from '../../chip/dtype';
import { DEFAULT_SETTINGS, openProject, type Settings } from '../../project/project';
import { Recorder } from '../../run/recorder';
import { instrument } from '../../toolchain/wasm/instrument';
import { pplBuildRequest } from '../build';
import { OPERATIONS } from '../ops';
import { uniformSource } from '../ops/support/random';
import { createDispatcher } from './dispatch';
import { parseForm } from './forms';
import type { Operation } from './operation';
import { Session } from './session';

const RUNS = Number(process.env.FUZZ_RUNS ?? 2400);
const SOURCE = `#include "ppl.h"
char names[${64 * 1024}], scratch[8192];
int *buffer;
__KERNEL__ void kernel() { ppl::detail::call("fuzz", names, scratch, buffer); }
__TEST__ void allocate() { ppl::dim4 shape = {1, 1, 16, 1024}; buffer = ppl::rand<int>(&shape, 0, 3); }
__TEST__ void launch() { kernel(); }`;
const WILD = [0, -1, 15, 64, 255, 65535, 65536, 2 ** 31 - 1, -(2 ** 31), 0.5, NaN, Infinity, 1e30];
const PARAMS = OPERATIONS.filter(({ name }) => name.includes('::param::'));

type Argument = [kind: string, value: number];

class Fuzzer {
  readonly dispatch = createDispatcher(OPERATIONS);
  readonly next: () => number;
  session!: Session;
  memory = { names: 0, scratch: 0, buffer: 0 };
  operation = OPERATIONS[0];
  log: string[] = [];
  /** Most operands share these, or few calls would get past their checks. */
  usual = { dtype: 1, shape: [1, 1, 1, 1], wildness: 0 };

  constructor(seed: number) {
    this.next = uniformSource(seed, 0);
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[Math.floor(this.next() * items.length)];
  }

  number(usual: number) {
    return this.next() < this.usual.wildness ? this.pick(WILD) : usual;
  }

  put(bytes: Uint8Array) {
    const address = this.memory.scratch;
    this.session.instance.write(address, bytes);
    this.memory.scratch += 8 * Math.ceil((bytes.length + 1) / 8);
    return address;
  }

  ints(kind: string, values: number[]): Argument {
    const words = Int32Array.from(values, (value) => this.number(value));
    this.log.push(`[${words.join()}]`);
    return [kind, this.put(new Uint8Array(words.buffer))];
  }

  call(name: string, ...args: Argument[]) {
    this.log.push(`${name}(${args.map((each) => each.join('')).join(' ')})`);
    const nameAddress = this.memory.names + 64 * OPERATIONS.findIndex((each) => each.name === name);
    this.session.instance.write(nameAddress, new TextEncoder().encode(name));
    const data = new DataView(new ArrayBuffer(16 * args.length));
    args.forEach(([kind, value], index) => {
      data.setUint8(16 * index, kind.charCodeAt(0));
      data.setFloat64(16 * index + 8, value, true);
    });
    return this.dispatch(
      this.session,
      nameAddress,
      this.put(new Uint8Array(data.buffer)),
      args.length,
    );
  }

  tensor(kind: string): Argument {
    const dtype: Argument = [
      'd',
      this.next() < 0.7 ? this.usual.dtype : this.pick([1, 9, 10, 11, 12, 13, 14, 15, 17]),
    ];
    const shape = () =>
      this.ints(
        '4',
        this.usual.shape.map((size) => (this.next() < 0.9 ? size : this.pick([1, 2, 4]))),
      );
    const object: Argument = ['i', this.memory.scratch];
    const handle =
      kind === 'L'
        ? this.call('tensor', object, dtype, shape(), ['e', this.number(1)], ['i', this.number(-1)])
        : this.call(
            'gtensor',
            object,
            dtype,
            shape(),
            ['e', 2],
            ['P', this.memory.buffer + this.number(0)],
          );
    const choice = this.next();
    if (choice < 0.1)
      return [
        kind,
        this.call('view', [kind, handle], dtype, shape(), this.ints('4', [0, 0, 1, 1])),
      ];
    if (choice < 0.2)
      return [kind, this.call('sub_view', [kind, handle], shape(), this.ints('4', [0, 0, 0, 0]))];
    return [kind, handle];
  }

  argument(kind: string, name: string): Argument {
    if (kind === 'L' || kind === 'G') return this.tensor(kind);
    if (kind === '2') return this.ints(kind, [1, 1]);
    if (kind === '4' || kind === 'p')
      return this.ints(kind, kind === '4' ? this.usual.shape : [0, 0, 0, 0]);
    if (kind === 'k')
      return [
        kind,
        this.issue(
          this.pick(PARAMS.filter((each) => each.name.includes(name)).concat(this.pick(PARAMS))),
        ),
      ];
    if (kind === 'P' || kind === 's') return [kind, this.number(this.memory.buffer)];
    return [kind, this.number(this.pick(kind === 'd' ? [0] : [0, 1, 1, 1, 2]))];
  }

  issue({ name, forms }: Operation): number {
    const form = parseForm(this.pick(forms));
    return this.call(
      name,
      ...form.map((each) => this.argument(this.pick(each.exactKinds), each.name)),
    );
  }

  fuzz(args: number) {
    const [names, scratch, buffer] = [0, 1, 2].map((i) =>
      this.session.instance.data.getFloat64(args + 16 * i + 8, true),
    );
    this.memory = { names, scratch, buffer };
    this.usual = {
      dtype: 1 + DTYPE_NAMES.indexOf(this.pick(this.operation.types ?? DTYPE_NAMES)),
      shape: [
        this.pick([1, 1, 2]),
        this.pick([1, 4, 4, 70]),
        this.pick([1, 1, 4]),
        this.pick([1, 4, 4, 64]),
      ],
      wildness: this.pick([0, 0, 0.02, 0.2]),
    };
    this.log = [];
    this.issue(this.operation);
    return 0;
  }
}

test.each(['bm1684x', 'bm1688', 'bm1690', 'sg2380'] as const)(
  'random calls on %s',
  async (chip) => {
    const open = (settings: Settings) =>
      openProject({ files: [{ path: 'main.pl', content: SOURCE }], settings });
    const { wasm } = await cachedBuilder(pplBuildRequest(open(DEFAULT_SETTINGS), ['main.pl']));
    const program = instrument(wasm ?? new Uint8Array(), { guardMemory: true });
    const [allocate, launch] = program.tests.toSorted((a, b) => a.location.line - b.location.line);
    const fuzzer = new Fuzzer(chip.charCodeAt(5));
    const recorder = new Recorder(chip);
    const failures = new Map<string, string>();
    recorder.report = ({ code, message }) => {
      if (code === 'internal')
        failures.set(fuzzer.operation.name, `${message}: ${fuzzer.log.join(' ')}`);
    };
    fuzzer.session = new Session({
      project: open({ ...DEFAULT_SETTINGS, chip }),
      program,
      sourceFiles: {},
      recorder,
      options: { values: true, history: false },
      dispatch: (session, name, args, count) =>
        session.instance.readString(name) === 'fuzz'
          ? fuzzer.fuzz(args)
          : fuzzer.dispatch(session, name, args, count),
    });
    await fuzzer.session.instance.load();
    fuzzer.session.run(allocate.symbol);
    const restoreStack = fuzzer.session.instance.saveStack();
    for (let run = 0; run < RUNS / 4; run++) {
      fuzzer.operation = OPERATIONS[run % OPERATIONS.length];
      fuzzer.session.run(launch.symbol);
      restoreStack();
      // A real run ends at its first error, so a failed launch does not release its views.
      fuzzer.session.handles.truncate(1);
    }
    expect([...failures]).toEqual([]);
    expect(recorder.instructionCount).toBeGreaterThan(RUNS / 60);
  },
  30 * 60_000,
);
