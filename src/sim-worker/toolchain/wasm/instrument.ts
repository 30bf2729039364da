// Makes a linked program observable. Afterwards the simulator can ask, at any import, for the
// chain of calls and the turn of every loop; calls to kernels come to it first; and so do loads
// and stores of device addresses. The user's source is never rewritten.
import { NOWHERE, type SourceLocation } from '../../run/diagnostic';
import { concat, name, sized, unsigned, vector } from './bytes';
import { LineTable } from './line-table';
import { EXTERNAL, PAGE_BYTES, SECTION, WasmModule } from './module';
import { OP, TYPE } from './opcodes';
import { CELL, Probes, type ProbeFunction } from './probes';
import { CodeRewriter, type CodeSite } from './rewrite-code';

const STACK_POINTER_GLOBAL = 0;

export interface MarkedFunction {
  /** Demangled, with template arguments and parameter types. */
  readonly signature: string;
  readonly location: SourceLocation;
  /** The name of its export; for a kernel, also that of the `launch` import that callers reach. */
  readonly symbol: string;
}

export interface InstrumentedProgram {
  readonly wasm: Uint8Array<ArrayBuffer>;
  /** Where the probes keep their cells, in the program's memory. */
  readonly probeAddress: number;
  readonly probeEnd: number;
  readonly sites: readonly CodeSite[];
  readonly loops: readonly SourceLocation[];
  readonly kernels: readonly MarkedFunction[];
  readonly tests: readonly MarkedFunction[];
}

export interface InstrumentOptions {
  /** Send loads and stores of device addresses and null pointers to the simulator. */
  readonly guardMemory: boolean;
}

function functionType({ params, results }: Omit<ProbeFunction, 'code'>): number[] {
  return [TYPE.function, params.length, ...params, results.length, ...results];
}

function functionImport(module: string, field: string, type: number): number[] {
  return [...name(module), ...name(field), EXTERNAL.function, ...unsigned(type)];
}

function exported(field: string, kind: number, index: number): number[] {
  return [...name(field), kind, ...unsigned(index)];
}

function renumberExports(module: WasmModule, moved: (index: number) => number): void {
  const reader = module.read(SECTION.export);
  const entries = reader.vector(() => {
    const [field, kind, index] = [reader.name(), reader.byte(), reader.unsigned()];
    return exported(field, kind, kind === EXTERNAL.function ? moved(index) : index);
  });
  module.replace(SECTION.export, vector(entries));
}

function renumberTable(module: WasmModule, calleeOf: (index: number) => number): void {
  const reader = module.read(SECTION.element);
  const segments = reader.vector(() => {
    // wasm-ld writes active segments only: a zero, then `i32.const offset; end`.
    const start = reader.position;
    reader.take(2);
    reader.signed();
    reader.byte();
    const head = reader.bytes.subarray(start, reader.position);
    return concat([head, vector(reader.vector(() => unsigned(calleeOf(reader.unsigned()))))]);
  });
  module.replace(SECTION.element, vector(segments));
}

function memoryPages(module: WasmModule): { initial: number; maximum: number } {
  const reader = module.read(SECTION.memory);
  reader.take(2);
  return { initial: reader.unsigned(), maximum: reader.unsigned() };
}

function addFunctions(module: WasmModule, functions: readonly ProbeFunction[]): void {
  const firstType = module.append(SECTION.type, functions.map(functionType));
  const types = functions.map((_, index) => unsigned(firstType + index));
  module.append(SECTION.function, types);
  const bodies = functions.map(({ code }) => sized([0, ...code, OP.end]));
  module.append(SECTION.code, bodies);
}

/** `wasm` must come from `compile`, which links with line tables and a memory limit. */
export function instrument(wasm: Uint8Array, options: InstrumentOptions): InstrumentedProgram {
  const module = new WasmModule(wasm);
  const lines = new LineTable(module.custom('.debug_line'));
  const functionSection = module.read(SECTION.function);
  const functionTypes = functionSection.vector(() => functionSection.unsigned());
  const kernels = module.annotated('kernel');
  const symbolOf = (index: number): string => `function ${index}`;

  // Every import is a function, so the new ones push all defined functions up by their number.
  const { i32 } = TYPE;
  const eventType = module.append(SECTION.type, [
    functionType({ params: [i32, i32, i32, i32], results: [] }),
  ]);
  const importCount = module.append(SECTION.import, [functionImport('probe', 'event', eventType)]);
  module.append(
    SECTION.import,
    kernels.map((index) =>
      functionImport('launch', symbolOf(index), functionTypes[index - importCount]),
    ),
  );
  const moved = (index: number): number =>
    index < importCount ? index : index + 1 + kernels.length;
  const calleeOf = (index: number): number =>
    kernels.includes(index) ? importCount + 1 + kernels.indexOf(index) : moved(index);

  // The C library's heap ends where the linked memory did, so pages added there are ours.
  const pages = memoryPages(module);
  const probeAddress = pages.initial * PAGE_BYTES;
  const rewriter = new CodeRewriter({
    lines,
    probes: new Probes(probeAddress, importCount),
    guardMemory: options.guardMemory,
    firstAddedFunction: moved(importCount + functionTypes.length),
    calleeOf,
  });
  const code = module.read(SECTION.code);
  const bodyOffsets: number[] = [];
  const bodies = code.vector(() => {
    const end = code.unsigned() + code.position;
    bodyOffsets.push(code.position);
    return sized(rewriter.rewriteBody(code, end));
  });
  module.replace(SECTION.code, vector(bodies));
  addFunctions(module, rewriter.addedFunctions);
  const probePages = Math.ceil((CELL.loops + 8 * rewriter.loops.length) / PAGE_BYTES);
  const initialPages = pages.initial + probePages;
  const limits = [1, ...unsigned(initialPages), ...unsigned(Math.max(pages.maximum, initialPages))];
  module.replace(SECTION.memory, vector([limits]));

  renumberExports(module, moved);
  renumberTable(module, calleeOf);
  module.append(SECTION.export, [exported('stackPointer', EXTERNAL.global, STACK_POINTER_GLOBAL)]);
  const names = module.functionNames();
  const mark = (index: number): MarkedFunction => {
    module.append(SECTION.export, [exported(symbolOf(index), EXTERNAL.function, moved(index))]);
    const location = lines.firstFrom(bodyOffsets[index - importCount]) ?? NOWHERE;
    return { signature: names.get(index) ?? '', location, symbol: symbolOf(index) };
  };
  const tests = module.annotated('test').filter((index) => !kernels.includes(index));
  const marked = { kernels: kernels.map(mark), tests: tests.map(mark) };
  const { sites, loops } = rewriter;
  const probeEnd = initialPages * PAGE_BYTES;
  return { wasm: module.encode(), probeAddress, probeEnd, sites, loops, ...marked };
}
