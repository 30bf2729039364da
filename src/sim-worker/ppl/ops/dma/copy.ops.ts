import { AXES, continuousStride, dim4 } from '../../../chip/layout';
import { broadcastCycles, regionBytes, transferCycles } from '../../cost/dma';
import { notABuffer } from '../../issue/address-space';
import type { Call } from '../../issue/call';
import type { Operation } from '../../issue/operation';
import { describe, isLocal, subView, viewOf, type View } from '../../model/view';
import { broadcastOperands } from '../support/broadcast';
import { requireSameType } from '../support/checks';
import { laidOut, resultIn } from '../support/layouts';
import { reverseInto } from '../support/reorder';
import { copy, destinationFor, emitCopy, fill } from '../support/transfer';

/** The global side of a copy: a gtensor, or a bare pointer that takes the shape of `local`. */
function farSide(call: Call, name: string, local: View): View {
  if (call.isTensor(name)) return call.result(name, () => local.shape);
  const address = call.address(name);
  const { storage, offsetBytes } =
    call.session.addresses.find(address) ??
    call.fail('out-of-bounds', `cannot use its ${name}: ${notABuffer(address)}`);
  const { shape } = local;
  const whole = viewOf(storage, {
    dtype: call.argument(name)?.dtype ?? local.dtype,
    shape,
    stride: call.has('stride') ? call.dim4('stride') : continuousStride(shape),
    offsetBytes,
  });
  const offset = call.has('offset') ? call.dim4('offset') : dim4(0, 0, 0, 0);
  return subView(whole, shape, offset, call.chip);
}

function sourceOfLoad(call: Call): View {
  return call.isTensor('src') ? call.tensor('src') : farSide(call, 'src', call.tensor('dst'));
}

function withPointerForms(operands: string): string[] {
  return [operands, `${operands}, dim4* offset`, `${operands}, dim4* offset, dim4* stride`];
}

const LOAD_FORMS = ['tensor dst, gtensor src', ...withPointerForms('tensor dst, T* src')];
const STORE_FORMS = ['gtensor dst, tensor src', ...withPointerForms('T* dst, tensor src')];

function broadcast(call: Call): void {
  const { dst, src, row } = broadcastOperands(call);
  requireSameType(call, dst, src);
  const spread = [dst, src].find(({ shape, stride }) => shape.w > 1 && stride.w > 1);
  if (spread) {
    const problem = `needs a W stride of 1, but that of ${describe(spread)} is ${spread.stride.w}`;
    call.fail('invalid-argument', `${problem}. Copy it into a tensor of its own first`, spread);
  }
  call.emit({
    engine: 'GDMA',
    writes: [dst],
    reads: [src],
    cycles: broadcastCycles(call.chip, row),
    movedBytes: regionBytes(row),
    effect: (machine) => machine.copy(dst, src),
  });
}

function reverse(call: Call): void {
  const src = call.tensor('src');
  const axis = call.choice('dim', AXES);
  if (isLocal(src) && axis !== 'c') {
    const problem = `reverses a source in LMEM only along C (dim 1), not ${axis.toUpperCase()}`;
    call.fail('invalid-argument', `${problem}. Reverse '${src.storage.name}' as it is loaded`, src);
  }
  const givenDst = call.result('dst', () => src.shape);
  const dst = destinationFor(call, givenDst, src);
  call.emit({
    engine: 'GDMA',
    writes: [dst],
    reads: [src],
    cycles: transferCycles(call.chip, dst, src),
    movedBytes: regionBytes(src),
    effect: (machine) => reverseInto(machine, dst, src, axis),
  });
}

export const operations: Operation[] = [
  {
    name: 'dma::load',
    summary:
      'Copies from global memory or L2 into LMEM; channel c goes to lane c modulo the lane count.',
    forms: LOAD_FORMS,
    issue(call) {
      const src = sourceOfLoad(call);
      const dst = call.result('dst', () => src.shape);
      emitCopy(call, dst, src);
    },
  },
  {
    name: 'dma::store',
    summary: 'Copies from LMEM to global memory or L2.',
    forms: STORE_FORMS,
    issue(call) {
      const src = call.tensor('src');
      emitCopy(call, farSide(call, 'dst', src), src);
    },
  },
  {
    name: 'dma::load_compact',
    summary: 'Loads into the compact layout, which weights, biases and index lists need.',
    forms: LOAD_FORMS,
    issue(call) {
      const src = sourceOfLoad(call);
      const dst = resultIn(call, 'dst', 'compact', () => src.shape);
      emitCopy(call, dst, src);
    },
  },
  {
    name: 'dma::store_compact',
    summary: 'Stores a tensor that lies in the compact layout.',
    forms: STORE_FORMS,
    issue(call) {
      const src = laidOut(call, call.tensor('src'), 'compact');
      emitCopy(call, farSide(call, 'dst', src), src);
    },
  },
  {
    name: 'dma::move',
    summary: 'Copies within LMEM, across lanes too, or within global memory and L2.',
    forms: ['tensor dst, tensor src', 'gtensor dst, gtensor src'],
    issue: copy,
  },
  {
    name: 'dma::move_cross_lane',
    summary: 'Copies between tensors that start on different lanes.',
    forms: ['tensor dst, tensor src'],
    issue: copy,
  },
  {
    name: 'dma::reverse',
    summary: 'Copies with one axis reversed; `dim` is 0 for N, up to 3 for W.',
    forms: ['tensor|gtensor dst, tensor|gtensor src, int dim'],
    chips: ['bm1690', 'sg2380'],
    issue: reverse,
  },
  {
    name: 'dma::load_broadcast',
    summary: 'Loads one channel into `num` lanes, or with 0 into all lanes.',
    forms: ['tensor dst, gtensor src, int num = 0'],
    issue: broadcast,
  },
  {
    name: 'dma::broadcast',
    summary: 'Copies one channel in LMEM to `num` lanes, or with 0 to all lanes.',
    forms: ['tensor dst, tensor src, int num = 0'],
    issue: broadcast,
  },
  {
    name: 'dma::fill',
    summary: 'Sets every element to a constant, in any memory.',
    forms: ['tensor|gtensor dst, scalar C'],
    issue: fill,
  },
  {
    name: 'dma::zero',
    summary: 'Sets every element to zero, in any memory.',
    forms: ['tensor|gtensor dst'],
    issue: fill,
  },
];
