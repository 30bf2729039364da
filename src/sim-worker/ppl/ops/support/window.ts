// The sliding window of pooling and convolution: how a call describes it, and the result's shape.
import { formatDim4, type Dim4 } from '../../../chip/layout';
import type { Call, Dim2, Padding } from '../../issue/call';
import { KIND } from '../../issue/forms';
import { derive, describe, reshaped, type View } from '../../model/view';
import { requireRange } from './checks';
import { optionalOperand, resultIn } from './layouts';

export const PAD_MODES = ['constant', 'reflect', 'replicate', 'circular'] as const;
export type PadMode = (typeof PAD_MODES)[number];

/** What `param::kernel` returns a handle to. */
export class KernelParam {
  constructor(
    readonly kernel: Dim2,
    readonly stride: Dim2,
    readonly rectifies: boolean,
    readonly rotates: boolean,
  ) {}
}

/** What `param::padding` returns a handle to. A tensor has a value for each channel. */
export class PaddingParam {
  constructor(
    readonly pad: Padding,
    readonly padValue: View | number | undefined,
    readonly padMode: PadMode,
  ) {}
}

/** What `param::insert` returns a handle to. */
export class InsertParam {
  constructor(
    readonly dilation: Dim2,
    readonly insert: Dim2,
    readonly insertValue: number,
  ) {}
}

export type Window = KernelParam & PaddingParam & InsertParam;

const ONES: Dim2 = { h: 1, w: 1 };
const ZEROS: Dim2 = { h: 0, w: 0 };

/** The parameter's object, if the call passes a handle for it. */
function paramOf<T>(call: Call, name: string, type: new (...args: never[]) => T): T | undefined {
  const argument = call.argument(name);
  return argument?.kind === KIND.param ? call.session.handles.get(argument.value, type) : undefined;
}

/** Reads either the `dim2*` arguments or the three handles. */
export function windowOf(call: Call, limits: { maxInsert: number; rotates?: boolean }): Window {
  const window: Window = {
    ...(paramOf(call, 'kernel', KernelParam) ?? {
      kernel: call.dim2('kernel'),
      stride: call.dim2('stride', ONES),
      rectifies: call.bool('result_relu'),
      rotates: call.bool('kernel_rotate', limits.rotates),
    }),
    ...(paramOf(call, 'pad', PaddingParam) ?? {
      pad: call.padding('pad'),
      padValue: optionalOperand(call, 'pad_val'),
      padMode: 'constant',
    }),
    ...(paramOf(call, 'insert', InsertParam) ?? {
      dilation: call.dim2('dilation', ONES),
      insert: call.dim2('insert', ZEROS),
      insertValue: call.number('insert_val', 0),
    }),
  };
  for (const axis of ['h', 'w'] as const) {
    requireRange(call, `kernel.${axis}`, window.kernel[axis], 1, 65535);
    requireRange(call, `stride.${axis}`, window.stride[axis], 1, 15);
    requireRange(call, `dilation.${axis}`, window.dilation[axis], 1, 15);
    requireRange(call, `insert.${axis}`, window.insert[axis], 0, limits.maxInsert);
  }
  for (const side of ['top', 'bottom', 'left', 'right'] as const) {
    requireRange(call, `pad.${side}`, window.pad[side], 0, 15);
  }
  return window;
}

/** A plane's size after inserts and padding. */
export function paddedSize({ insert, pad }: Window, { h, w }: Dim2): Dim2 {
  return {
    h: (h - 1) * (insert.h + 1) + 1 + pad.top + pad.bottom,
    w: (w - 1) * (insert.w + 1) + 1 + pad.left + pad.right,
  };
}

function outputShape(call: Call, window: Window, src: View, channels: number): Dim4 {
  const padded = paddedSize(window, src.shape);
  const [h, w] = (['h', 'w'] as const).map((axis) => {
    const span = (window.kernel[axis] - 1) * window.dilation[axis] + 1;
    if (span > padded[axis]) {
      const sizes = `spans ${span} along ${axis.toUpperCase()}, but ${describe(src)} has only ${padded[axis]} with its padding`;
      call.fail(
        'shape-mismatch',
        `has a window that ${sizes}. Shrink the kernel, or pad more`,
        src,
      );
    }
    return Math.floor((padded[axis] - span) / window.stride[axis]) + 1;
  });
  return { n: src.shape.n, c: channels, h, w };
}

/** The result, whose extent follows from the source and the window. */
export function windowResult(call: Call, window: Window, src: View, channels: number): View {
  const shape = outputShape(call, window, src, channels);
  const dst = resultIn(call, 'dst', 'aligned', () => shape);
  if (dst.shape.h === shape.h && dst.shape.w === shape.w) return derive(dst, { shape });
  if (dst.shape.h * dst.shape.w === shape.h * shape.w) return reshaped(dst, shape, call.chip);
  return call.fail(
    'shape-mismatch',
    `makes ${formatDim4(shape)} from ${describe(src)}, but the result is ${describe(dst)}. Along ` +
      'each axis the size is (padded input - ((kernel - 1) * dilation + 1)) / stride + 1',
    dst,
  );
}
