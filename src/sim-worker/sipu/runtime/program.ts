// From a linked SIPU program to one that the simulator can run.
import { instrument, type InstrumentedProgram } from '../../toolchain/wasm/instrument';
import { WasmModule } from '../../toolchain/wasm/module';
import { relocate, type Relocated } from '../link/relocate';
import { importsOf, makeResumable, type FunctionImport } from '../link/resumable';

const DEFAULT_VLEN = 1024;

export interface SipuProgram {
  readonly instrumented: InstrumentedProgram;
  readonly variables: Relocated;
  /** The imports of intrinsics, whose module is named after VLEN. */
  readonly intrinsics: readonly FunctionImport[];
  readonly vlen: number;
}

const isBarrier = ({ module, field }: FunctionImport): boolean =>
  module === 'sipu' && field.startsWith('sync');

export function prepareProgram(linked: Uint8Array): SipuProgram {
  const imports = importsOf(new WasmModule(linked));
  const variables = relocate(linked);
  // Guards slow all scalar code, so only a program with device addresses gets them.
  const guardMemory = variables.usesShared || imports.some(({ field }) => field === 'malloc');
  const program = instrument(variables.wasm, { guardMemory });
  const wasm = program.kernels.length > 0 ? makeResumable(program.wasm, isBarrier) : program.wasm;
  const intrinsics = imports.filter(({ module }) => module.startsWith('vlen'));
  const vlen = Number(intrinsics.at(0)?.module.slice('vlen'.length) ?? DEFAULT_VLEN);
  return { instrumented: { ...program, wasm }, variables, intrinsics, vlen };
}
