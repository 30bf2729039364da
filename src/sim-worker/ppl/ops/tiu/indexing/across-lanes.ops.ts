// The TIU instructions that carry elements from one lane to another.
import { formatDim4, sameDim4, type Layout } from '../../../../chip/layout';
import { finishingCycles } from '../../../cost/cube';
import { laneTransposeCycles } from '../../../cost/indexed';
import type { Call } from '../../../issue/call';
import type { Operation } from '../../../issue/operation';
import { derive, describe } from '../../../model/view';
import { requireLaneZero, requireSameType } from '../../support/checks';
import { covering, laidOut, resultIn } from '../../support/layouts';
import { C_AND_W, swapped, transposeInto } from '../../support/reorder';
import { requireSwappedShape } from '../../support/transfer';

/** `lead` is the axis that the function's name starts with. */
function transpose(call: Call, lead: 'c' | 'w', resultLayout: Layout): void {
  const givenSrc = laidOut(call, call.tensor('src'), 'aligned');
  const shape = swapped(givenSrc.shape, C_AND_W);
  const dst = resultIn(call, 'dst', resultLayout, () => shape);
  requireSameType(call, dst, givenSrc);
  requireLaneZero(call, lead === 'c' ? givenSrc : dst);
  requireSwappedShape(call, dst, givenSrc, shape);
  if (!sameDim4(dst.shape, shape)) {
    const problem = `turns ${describe(givenSrc)} into ${formatDim4(shape)}, but the result is ${describe(dst)}`;
    call.warn('shape-mismatch', `${problem}. Give it that view`, dst);
  }
  const src = derive(givenSrc, { shape: swapped(dst.shape, C_AND_W) });
  if (dst.storage === src.storage && dst.offsetBytes === src.offsetBytes) {
    const problem = `cannot work in place, but both operands are '${dst.storage.name}'`;
    call.fail('invalid-argument', `${problem}. Give the result a tensor of its own`, dst);
  }
  call.emit({
    engine: 'TIU',
    writes: [dst],
    reads: [src],
    cycles: laneTransposeCycles(call.chip, dst, lead),
    effect: (machine) => transposeInto(machine, dst, src, C_AND_W),
  });
}

function moveAcrossLanes(call: Call): void {
  const givenSrc = call.tensor('src');
  const dst = call.result('dst', () => givenSrc.shape);
  requireSameType(call, dst, givenSrc);
  const src = covering(call, givenSrc, dst.shape, 'its source');
  call.emit({
    engine: 'TIU',
    writes: [dst],
    reads: [src],
    cycles: finishingCycles(call.chip, dst, 1),
    effect: (machine) => machine.copy(dst, src),
  });
}

const forms = ['tensor dst, tensor src'];

export const operations: Operation[] = [
  {
    name: 'tiu::transpose_cw',
    summary: 'Swaps C and W into the row-aligned layout; meant for a source with more C than W.',
    forms,
    issue: (call) => transpose(call, 'c', 'row-aligned'),
  },
  {
    name: 'tiu::transpose_wc',
    summary: 'Swaps C and W into the aligned layout; meant for a source with more W than C.',
    forms,
    issue: (call) => transpose(call, 'w', 'aligned'),
  },
  {
    name: 'tiu::move_cross_lane',
    summary: 'Copies between tensors that start on different lanes.',
    forms,
    issue: moveAcrossLanes,
  },
];
