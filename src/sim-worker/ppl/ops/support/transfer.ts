// Copies, transposes and fills, as both GDMA and SDMA do them.
import { bytesOf } from '../../../chip/dtype';
import { AXES, dim4, elementCount, formatDim4, sameDim4, type Dim4 } from '../../../chip/layout';
import { cwTransposeCycles, fillCycles, regionBytes, transferCycles } from '../../cost/dma';
import type { Call } from '../../issue/call';
import { derive, describe, isLocal, strided, type View } from '../../model/view';
import { requireSameType } from './checks';
import { C_AND_W, fillWith, N_AND_C, swapped, transposeInto, type AxisPair } from './reorder';

const MAX_AXIS = 65535;
const MAX_W_STRIDE_BYTES = { GDMA: 128, SDMA: 64 };

export function engineOf(call: Call): 'GDMA' | 'SDMA' {
  return call.op.startsWith('sdma::') ? 'SDMA' : 'GDMA';
}

export function checkWStride(call: Call, view: View): void {
  const engine = engineOf(call);
  if (view.shape.w === 1 || (engine === 'GDMA' && call.chip.id === 'bm1690')) return;
  const bytes = view.stride.w * bytesOf(view.dtype);
  if (bytes > MAX_W_STRIDE_BYTES[engine]) {
    call.fail(
      'invalid-argument',
      `takes a W stride of at most ${MAX_W_STRIDE_BYTES[engine]} bytes on ${call.chip.name}, but ` +
        `that of ${describe(view)} is ${bytes}. Put that axis along H, or use a transposing copy`,
      view,
    );
  }
  if (bytes === 0 && engine === 'SDMA') {
    const problem = `cannot repeat ${describe(view)} with a W stride of 0. Use dma::move`;
    call.fail('invalid-argument', problem, view);
  }
}

/** Only the side in LMEM is bound to 65535 along an axis. */
export function onlyFarAxesAreLong(...views: View[]): boolean {
  return views.every(
    (view) => !isLocal(view) || AXES.every((axis) => view.shape[axis] <= MAX_AXIS),
  );
}

/** So many adjacent elements from the view's first, on its lane. */
export function flattened(view: View, count: number): View {
  return strided(view, dim4(1, 1, 1, count), dim4(count, count, count, 1));
}

/**
 * Where elements of `shape` go. Another shape of the same count is a reshape; with a different
 * count the source is the extent.
 */
export function destinationFor(call: Call, dst: View, src: View, shape = src.shape): View {
  requireSameType(call, dst, src);
  for (const view of [dst, src]) checkWStride(call, view);
  if (elementCount(dst.shape) === elementCount(shape)) return dst;
  call.warn(
    'shape-mismatch',
    `copies the ${elementCount(shape)} elements of ${describe(src)} to ${describe(dst)}, which ` +
      `has ${elementCount(dst.shape)}. Give the result the view ${formatDim4(shape)}`,
    dst,
  );
  return derive(dst, { shape });
}

export function emitCopy(call: Call, givenDst: View, src: View): void {
  const dst = destinationFor(call, givenDst, src);
  call.emit({
    engine: engineOf(call),
    writes: [dst],
    reads: [src],
    cycles: transferCycles(call.chip, dst, src),
    movedBytes: regionBytes(src),
    allowsLongAxes: onlyFarAxesAreLong(dst, src),
    effect: (machine) => machine.copy(dst, src),
  });
}

export function copy(call: Call): void {
  const src = call.tensor('src');
  emitCopy(
    call,
    call.result('dst', () => src.shape),
    src,
  );
}

export function requireSwappedShape(call: Call, dst: View, src: View, shape: Dim4): void {
  if (!sameDim4(dst.shape, src.shape) || sameDim4(dst.shape, shape)) return;
  call.fail(
    'shape-mismatch',
    `turns ${describe(src)} into ${formatDim4(shape)}, but the result is ${describe(dst)}. ` +
      'Swap the two sizes in its shape',
    dst,
  );
}

export function transpose(call: Call, axes: AxisPair): void {
  const src = call.tensor('src');
  const shape = swapped(src.shape, axes);
  const givenDst = call.result('dst', () => shape);
  requireSwappedShape(call, givenDst, src, shape);
  const dst = destinationFor(call, givenDst, src, shape);
  call.emit({
    engine: engineOf(call),
    writes: [dst],
    reads: [src],
    cycles: (axes === C_AND_W ? cwTransposeCycles : transferCycles)(call.chip, dst, src),
    movedBytes: regionBytes(src),
    effect: (machine) => transposeInto(machine, dst, src, axes),
  });
}

export function transposeByMode(call: Call): void {
  transpose(call, call.choice('trans_mode', [N_AND_C, C_AND_W]));
}

export function fill(call: Call): void {
  const dst = call.tensor('dst');
  const value = call.number('C', 0);
  checkWStride(call, dst);
  call.emit({
    engine: engineOf(call),
    writes: [dst],
    cycles: fillCycles(call.chip, dst),
    movedBytes: regionBytes(dst),
    allowsLongAxes: onlyFarAxesAreLong(dst),
    effect: (machine) => fillWith(machine, dst, value),
  });
}
