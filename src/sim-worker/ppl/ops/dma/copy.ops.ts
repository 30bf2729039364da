import { elementCount, sameDim4 } from '../../../chip/layout';
import { regionBytes, transferCycles } from '../../cost/dma';
import type { Call } from '../../issue/call';
import type { Operation } from '../../issue/operation';
import { derive, describe, isLocal } from '../../model/view';
import { requireSameType } from '../support/checks';

function copy(call: Call): void {
  const src = call.tensor('src');
  let dst = call.result('dst', () => src.shape);
  requireSameType(call, dst, src);
  // Different shapes of one element count are a reshape; with different counts `src` is the extent.
  if (!sameDim4(dst.shape, src.shape) && elementCount(dst.shape) !== elementCount(src.shape)) {
    const counts = `${elementCount(src.shape)} elements of ${describe(src)} to ${describe(dst)}, which has ${elementCount(dst.shape)}`;
    call.warn('shape-mismatch', `copies the ${counts}. Give both the same view`, dst);
    dst = derive(dst, { shape: src.shape });
  }
  call.emit({
    engine: 'GDMA',
    writes: [dst],
    reads: [src],
    cycles: transferCycles(call.chip, dst, src),
    movedBytes: regionBytes(src),
    allowsLongAxes: !isLocal(dst) && !isLocal(src),
    effect: (machine) => machine.copy(dst, src),
  });
}

export const operations: Operation[] = [
  {
    name: 'dma::load',
    summary:
      'Copies from global memory or L2 into LMEM; channel c goes to lane c modulo the lane count.',
    forms: ['tensor dst, gtensor src'],
    issue: copy,
  },
  {
    name: 'dma::store',
    summary: 'Copies from LMEM to global memory or L2.',
    forms: ['gtensor dst, tensor src'],
    issue: copy,
  },
  {
    name: 'dma::move',
    summary: 'Copies within LMEM, across lanes too, or within global memory and L2.',
    forms: ['tensor dst, tensor src', 'gtensor dst, gtensor src'],
    issue: copy,
  },
];
