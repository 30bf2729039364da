import { setFlagsFromString } from 'node:v8';
import type { Builder } from '../sim-worker/simulate';
import { runTool } from '../sim-worker/toolchain/installed-clang';
import { compile } from '../sim-worker/toolchain/compile';

// How much a WebAssembly function runs before V8 optimises it. The first is V8's own default.
const USUAL_BUDGET = 1_800_000;
const PATIENT_BUDGET = 200_000_000;

/** For a process that compiles once: optimising Clang itself would take longer than it saves. */
export const buildOnce: Builder = async (request) => {
  setFlagsFromString(`--wasm-tiering-budget=${PATIENT_BUDGET}`);
  try {
    return await compile(request, runTool);
  } finally {
    setFlagsFromString(`--wasm-tiering-budget=${USUAL_BUDGET}`);
  }
};
