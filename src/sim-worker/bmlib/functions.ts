// Every function of bmlib and bmcv, each defined once. Declarations, editor help and the reference
// pages all come from these definitions.
//
// A file named `*.api.ts` anywhere under bmlib/ or bmcv/ exports `functions`:
//
//   export const functions: FunctionDefinition[] = [{
//     signature: 'bm_status_t bmcv_fill(bm_handle_t handle, bm_device_mem_t dst, bmcv_rect_t rect, int value = 0)',
//     summary: 'Fills a rectangle.',
//     chips: ['bm1684x'],
//     run(call) {
//       const rect = call.value('rect', RECT); // RECT = struct({ x: i32, ... }), see host/c-types.ts
//       if (rect.x < 0) throw new Refusal(STATUS.param, 'out-of-bounds', `x is ${rect.x}`);
//       const dst = call.mem('dst');
//       call.bytesOf(dst).fill(call.int('value'));
//       call.emit({ engine: 'VPP', cycles: call.cyclesIn(26), writes: [dst] });
//     },
//   }];
//
// Headers: bmlib/include/ and bmcv/include/ hold only types and macros. Inside its `extern "C"`,
// after the types, a header includes the generated "bmlib_functions.h" or "bmcv_functions.h" (or
// the one that a definition's `header` names). For C, default values and `&` are left out.
//
// The `Call` (runtime/call.ts) gives an implementation
// - arguments by name: `int`, `uint`, `float`, `bool`, `pointer`, `string`, `value` (a struct passed
//   by value, or what a pointer points to), `values`, `store`, `mem` (a `bm_device_mem_t`);
// - the program's memory (`read`, `write`, `hostBytes`, `process.malloc`, `process.files`) and the
//   device's (`device`, `bytesOf`, `deviceBytes`, `allocate`, `free`);
// - diagnostics on its line: `warn` and `error` go on, a thrown `Refusal` (status.ts) returns the
//   vendor's status with a warning, and a thrown `Fault` ends the program;
// - lifetimes: an `ObjectTable` (runtime/objects.ts) gives objects of any kind opaque pointers and
//   reports leaks, double frees and use after free; `call.state(SomeClass)` is one instance a run;
// - time: `emit` puts one instruction on an engine, and `recordStage` (runtime/stages.ts) does that
//   and also records the call's images and buffers for the pipeline view.
import type { ChipId } from '../chip/chips';
import { parseSignature, type Signature } from '../host/c-text';
import type { FunctionDefinition } from './definition';

export type HostFunction = FunctionDefinition &
  Signature & {
    readonly library: 'bmlib' | 'bmcv';
    /** The name of its file, without `.api.ts`. */
    readonly group: string;
    readonly chips: readonly ChipId[];
    readonly header: string;
  };

const FILES = import.meta.glob<readonly FunctionDefinition[]>(
  ['./**/*.api.ts', '../bmcv/**/*.api.ts'],
  { eager: true, import: 'functions' },
);

export const HOST_FUNCTIONS: readonly HostFunction[] = Object.entries(FILES).flatMap(
  ([path, definitions]) => {
    const library = path.startsWith('../bmcv/') ? 'bmcv' : 'bmlib';
    const group = path.replace(/^.*\/|\.api\.ts$/g, '');
    return definitions.map((definition) => ({
      ...definition,
      ...parseSignature(definition.signature),
      library,
      group,
      chips: definition.chips ?? ['bm1684x', 'bm1684'],
      header: definition.header ?? `${library}_functions.h`,
    }));
  },
);
