import { dim4 } from '../../../chip/layout';
import { indexedCycles, regionBytes } from '../../cost/dma';
import type { Call } from '../../issue/call';
import type { Operation } from '../../issue/operation';
import { describe, reshaped, subView, type View } from '../../model/view';
import { requireRange, requireSameType, requireType } from '../support/checks';
import { fillWith } from '../support/reorder';
import { flattened } from '../support/transfer';

const ADDRESS_MULTIPLE_BYTES = 64;

function requireStart(call: Call, view: View): void {
  if (view.offsetBytes % ADDRESS_MULTIPLE_BYTES === 0) return;
  call.fail(
    'misaligned',
    `needs '${view.storage.name}' to start at a multiple of ${ADDRESS_MULTIPLE_BYTES} bytes, but ` +
      `it starts at byte ${view.offsetBytes}. Use dma::gather_h, which has no such rule`,
    view,
  );
}

function gatherLine(call: Call): void {
  const { chip } = call;
  const [param, index] = [call.tensor('param'), call.tensor('index')];
  const shape = dim4(1, 1, index.shape.h * index.shape.w, param.shape.w);
  const givenDst = call.result('dst', () => shape);
  if (givenDst.shape.w !== shape.w || givenDst.shape.h < shape.h) {
    const lines = `${shape.h} lines of ${shape.w} elements`;
    call.fail(
      'shape-mismatch',
      `gathers ${lines}, but the result is ${describe(givenDst)}`,
      givenDst,
    );
  }
  requireSameType(call, givenDst, param);
  requireType(call, index, ['uint32', 'int32']);
  for (const view of [givenDst, param, index]) requireStart(call, view);
  const [start, end] = [call.int('start'), call.int('end')];
  requireRange(call, `end, with ${describe(param)}`, end, 0, param.shape.h - 1);
  requireRange(call, 'start', start, 0, end);

  const dst = reshaped(givenDst, shape, chip);
  const table = reshaped(param, { ...shape, h: end - start + 1 }, chip);
  const indices = flattened(index, shape.h);
  const [constant, fills] = [call.number('C'), call.bool('fill_const')];
  const line = (view: View, h: number): View =>
    subView(view, { ...shape, h: 1 }, dim4(0, 0, h, 0), chip);
  call.emit({
    engine: 'HAU',
    writes: fills ? [dst] : [],
    sparseWrites: fills ? [] : [dst],
    reads: [indices],
    sparseReads: [table],
    cycles: indexedCycles(chip, regionBytes(dst)),
    movedBytes: regionBytes(dst),
    allowsLongAxes: true,
    effect(machine) {
      machine.readBits(indices).forEach((at, h) => {
        if (at >= start && at <= end) machine.copy(line(dst, h), line(table, at - start));
        else if (fills) fillWith(machine, line(dst, h), constant);
      });
    },
  });
}

export const operations: Operation[] = [
  {
    name: 'hau::gather_line',
    summary:
      'Takes line `index - start` for each index from `start` to `end`; others give C or are skipped.',
    forms: [
      'gtensor dst, gtensor param, gtensor index, scalar C, int start, int end, bool fill_const',
    ],
    chips: ['bm1684x'],
    issue: gatherLine,
  },
];
