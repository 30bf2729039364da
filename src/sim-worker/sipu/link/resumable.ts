// Lets a thread stop at a barrier and go on later, which WebAssembly cannot do by itself. Only the
// functions from which a barrier can be reached are rewritten.
import { ByteReader, name, sized, unsigned, vector } from '../../toolchain/wasm/bytes';
import { EXTERNAL, SECTION, WasmModule } from '../../toolchain/wasm/module';
import { OP, skipImmediates, TYPE } from '../../toolchain/wasm/opcodes';
import { constant } from '../../toolchain/wasm/probes';
import type { Signature } from './operand-stack';
import { ResumableBody, STACK_POINTER, type Step } from './resumable-body';

/** Exported functions. `setPaused` takes 1 while a thread is leaving or coming back, then 0. */
export const CONTROLS = { setPaused: 'setPaused', getStack: 'getStack', setStack: 'setStack' };

export interface FunctionImport {
  readonly module: string;
  readonly field: string;
  readonly type: number;
}

export function importsOf(module: WasmModule): FunctionImport[] {
  const reader = module.read(SECTION.import);
  return reader.vector(() => {
    const names = { module: reader.name(), field: reader.name() };
    reader.byte();
    return { ...names, type: reader.unsigned() };
  });
}

function signaturesOf(module: WasmModule): Signature[] {
  const reader = module.read(SECTION.type);
  return reader.vector(() => {
    reader.byte();
    return {
      params: reader.vector(() => reader.byte()),
      results: reader.vector(() => reader.byte()),
    };
  });
}

function functionsInTable(module: WasmModule): number[] {
  const reader = module.read(SECTION.element);
  const segments = reader.vector(() => {
    // A zero, then `i32.const offset; end`.
    reader.take(2);
    reader.signed();
    reader.byte();
    return reader.vector(() => reader.unsigned());
  });
  return segments.flat();
}

function localsOf(reader: ByteReader): number[] {
  return reader.vector(() => Array<number>(reader.unsigned()).fill(reader.byte())).flat();
}

/** Calls `visit` with the bounds of each instruction. */
function scan(body: Uint8Array, visit: (start: number, end: number) => void): void {
  const reader = new ByteReader(body);
  localsOf(reader);
  while (!reader.done) {
    const start = reader.position;
    skipImmediates(reader, reader.byte());
    visit(start, reader.position);
  }
}

/** What an instruction calls: a function's index, or for an indirect call `~type`. */
function targetAt(body: Uint8Array, start: number): number | undefined {
  if (body[start] !== OP.call && body[start] !== OP.callIndirect) return undefined;
  const index = new ByteReader(body, start + 1).unsigned();
  return body[start] === OP.call ? index : ~index;
}

/** Calls of kernels go to the import module `kernel`, whose functions also see the arguments. */
function redirectKernels(module: WasmModule, imports: readonly FunctionImport[]): void {
  const entries = imports.map((entry) => [
    ...name(entry.module === 'launch' ? 'kernel' : entry.module),
    ...[...name(entry.field), EXTERNAL.function, ...unsigned(entry.type)],
  ]);
  module.replace(SECTION.import, vector(entries));
}

function addControls(module: WasmModule, firstIndex: number, paused: number): void {
  const getter = module.append(SECTION.type, [[TYPE.function, 0, 1, TYPE.i32]]);
  const setter = module.append(SECTION.type, [[TYPE.function, 1, TYPE.i32, 0]]);
  const controls = [
    {
      field: CONTROLS.setPaused,
      type: setter,
      code: [OP.localGet, 0, OP.globalSet, ...unsigned(paused)],
    },
    { field: CONTROLS.setStack, type: setter, code: [OP.localGet, 0, OP.globalSet, STACK_POINTER] },
    { field: CONTROLS.getStack, type: getter, code: [OP.globalGet, STACK_POINTER] },
  ];
  controls.forEach(({ field, type, code }, i) => {
    module.append(SECTION.function, [unsigned(type)]);
    module.append(SECTION.code, [sized([0, ...code, OP.end])]);
    module.append(SECTION.export, [
      [...name(field), EXTERNAL.function, ...unsigned(firstIndex + i)],
    ]);
  });
}

export function makeResumable(
  wasm: Uint8Array,
  isBarrier: (entry: FunctionImport) => boolean,
): Uint8Array<ArrayBuffer> {
  const module = new WasmModule(wasm);
  const imports = importsOf(module);
  const signatures = signaturesOf(module);
  const [functions, code] = [module.read(SECTION.function), module.read(SECTION.code)];
  const types = [
    ...imports.map(({ type }) => type),
    ...functions.vector(() => functions.unsigned()),
  ];
  const bodies = code.vector(() => code.take(code.unsigned()));

  const callers = new Map<number, Set<number>>();
  const addCaller = (target: number, caller: number): void =>
    void callers.set(target, (callers.get(target) ?? new Set<number>()).add(caller));
  for (const index of functionsInTable(module)) addCaller(index, ~types[index]);
  bodies.forEach((body, i) =>
    scan(body, (start) => {
      const target = targetAt(body, start);
      if (target !== undefined) addCaller(target, imports.length + i);
    }),
  );
  // A set's iteration also visits what is added on the way.
  const pausing = new Set(imports.flatMap((entry, index) => (isBarrier(entry) ? [index] : [])));
  for (const target of pausing) callers.get(target)?.forEach((caller) => pausing.add(caller));

  const stepOf = (bytes: Uint8Array): Step => {
    const target = targetAt(bytes, 0);
    if (target === undefined) return { bytes };
    const { params, results } = signatures[target < 0 ? ~target : types[target]];
    const callee = { params: target < 0 ? [...params, TYPE.i32] : params, results };
    return { bytes, callee, mayPause: pausing.has(target) };
  };
  const paused = module.append(SECTION.global, [[TYPE.i32, 1, ...constant(0), OP.end]]);
  const rewritten = bodies.map((body, i) => {
    if (!pausing.has(imports.length + i)) return sized(body);
    const signature = signatures[types[imports.length + i]];
    const localTypes = [...signature.params, ...localsOf(new ByteReader(body))];
    const steps: Step[] = [];
    scan(body, (start, end) => steps.push(stepOf(body.subarray(start, end))));
    return sized(new ResumableBody({ signature, localTypes, steps }, paused).encode());
  });
  module.replace(SECTION.code, vector(rewritten));
  addControls(module, types.length, paused);
  redirectKernels(module, imports);
  return module.encode();
}
