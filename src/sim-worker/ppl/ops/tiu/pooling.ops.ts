import { DTYPES } from '../../../chip/dtype';
import { divUp, elementCount, formatDim4 } from '../../../chip/layout';
import { elementsPerCycle, planesPerLane } from '../../cost/tiu';
import type { Call } from '../../issue/call';
import type { Operation } from '../../issue/operation';
import { derive, describe } from '../../model/view';
import { requireAligned, requireSameLane, requireSameType } from '../support/checks';
import { readFlushed, rounderOf, scalarAs, writeFlushed } from '../support/floats';
import { FLOATS } from '../support/types';

const WINDOW = 'tensor dst, tensor src, dim2* kernel, padding_t* pad, dim2* stride, dim2* dilation';

/** `reduce` gets a window's elements in row order, with `padValue` where it hangs over the edge. */
function pool(call: Call, padValue: number, reduce: (window: Float64Array) => number): void {
  const given = call.tensor('src');
  const [kernel, stride, dilation] = ['kernel', 'stride', 'dilation'].map((name) =>
    call.dim2(name),
  );
  const pad = call.padding('pad');
  const { h, w } = given.shape;
  const outH =
    Math.floor((h + pad.top + pad.bottom - (kernel.h - 1) * dilation.h - 1) / stride.h) + 1;
  const outW =
    Math.floor((w + pad.left + pad.right - (kernel.w - 1) * dilation.w - 1) / stride.w) + 1;
  const shape = { ...given.shape, h: outH, w: outW };
  const declared = call.result('dst', () => shape);
  if (declared.shape.h !== outH || declared.shape.w !== outW) {
    call.fail(
      'shape-mismatch',
      `makes ${formatDim4(shape)} from ${describe(given)}, but the result is ${describe(declared)}`,
    );
  }
  const dst = derive(declared, { shape });
  requireSameType(call, dst, given);
  requireSameLane(call, dst, given);
  for (const view of [dst, given]) requireAligned(call, view);

  const perCycle = elementsPerCycle(call.chip, dst.dtype);
  const passes = kernel.h === 1 ? outH * divUp(outW, perCycle) : divUp(outH * outW, perCycle);
  call.emit({
    engine: 'TIU',
    writes: [dst],
    reads: [given],
    cycles:
      planesPerLane(call.chip, dst) *
      kernel.h *
      kernel.w *
      passes *
      (stride.h > 1 && stride.w > 1 ? 3 : 1),
    arithmeticOps: elementCount(shape) * kernel.h * kernel.w,
    effect(machine) {
      const input = readFlushed(machine, given);
      const output = machine.values(elementCount(shape));
      const window = machine.values(kernel.h * kernel.w);
      for (let at = 0; at < output.length; at++) {
        const plane = Math.floor(at / (outH * outW)) * h * w;
        const top = (Math.floor(at / outW) % outH) * stride.h - pad.top;
        const left = (at % outW) * stride.w - pad.left;
        for (let i = 0; i < window.length; i++) {
          const y = top + Math.floor(i / kernel.w) * dilation.h;
          const x = left + (i % kernel.w) * dilation.w;
          window[i] = y >= 0 && y < h && x >= 0 && x < w ? input[plane + y * w + x] : padValue;
        }
        output[at] = reduce(window);
      }
      writeFlushed(machine, dst, output);
    },
  });
}

export const operations: Operation[] = [
  {
    name: 'tiu::fpool_max',
    summary: 'Takes the maximum of each window.',
    types: FLOATS,
    forms: [WINDOW],
    issue(call) {
      const lowest = DTYPES[call.tensor('src').dtype].min;
      pool(call, lowest, (window) => window.reduce((peak, x) => (peak > x ? peak : x), lowest));
    },
  },
  {
    name: 'tiu::fpool_avg',
    summary: 'Sums each window times `scale`; nothing divides by the size of the window.',
    types: FLOATS,
    forms: [`${WINDOW}, float scale = 1`],
    issue(call) {
      const { dtype } = call.tensor('src');
      const round = rounderOf(dtype);
      const scale = scalarAs(dtype, call.number('scale'));
      pool(call, 0, (window) => {
        // The chip keeps two sums, for even and odd terms, in the tensor's own type.
        const sums = [0, 0];
        window.forEach((x, i) => (sums[i % 2] = round(sums[i % 2] + round(x * scale))));
        return sums[0] + sums[1];
      });
    },
  },
];
