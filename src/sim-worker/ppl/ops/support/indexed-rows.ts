// Gathers and scatters of whole rows or channels by the DMA engines. A table may be as large as
// global memory, so only the slices that the indices name are ever touched.
import { bytesOf } from '../../../chip/dtype';
import { dim4, elementCount, endBytes, formatDim4, type Dim4 } from '../../../chip/layout';
import { Fault } from '../../../run/diagnostic';
import { indexedCycles, regionBytes } from '../../cost/dma';
import type { Call } from '../../issue/call';
import type { Machine } from '../../model/instruction';
import { derive, describe, isLocal, reshaped, subView, type View } from '../../model/view';
import { requireSameType, requireType } from './checks';
import { readFlushed, writeFlushed } from './floats';
import { covering } from './layouts';
import { fillWith } from './reorder';
import { engineOf } from './transfer';

export type IndexedAxis = 'c' | 'h';

/** The side that the indices point into. */
interface Table {
  /** The part that lies inside its buffer: kernels often declare a table as tall as it could be. */
  readonly view: View;
  /** Its declared size along the indexed axis. */
  readonly length: number;
  readonly slice: (channel: number, position: number) => View;
}

/** Gives the row (along H) or the whole channel (along C) at a position. */
function slicer(call: Call, view: View, axis: IndexedAxis): Table['slice'] {
  const { chip } = call;
  const shape = dim4(1, 1, axis === 'h' ? 1 : view.shape.h, view.shape.w);
  return (channel, position) =>
    subView(
      view,
      shape,
      axis === 'h' ? dim4(0, channel, position, 0) : dim4(0, position, 0, 0),
      chip,
    );
}

function tableOf(call: Call, given: View, dense: View, axis: IndexedAxis): Table {
  const length = given.shape[axis];
  const whole = covering(call, given, { ...dense.shape, [axis]: length }, 'its table');
  const resized = (size: number): View =>
    derive(whole, { shape: { ...whole.shape, [axis]: size } });
  const stepBytes = whole.stride[axis] * bytesOf(whole.dtype);
  const spareSteps = Math.floor((whole.blockBytes - endBytes(resized(1), 1)) / stepBytes);
  const isClipped = !isLocal(whole) && spareSteps >= 0 && spareSteps < length - 1;
  const view = isClipped ? resized(spareSteps + 1) : whole;
  const slice = slicer(call, view, axis);
  const { op } = call;
  return {
    view,
    length,
    slice(channel, position) {
      if (position < view.shape[axis]) return slice(channel, position);
      const unit = axis === 'h' ? 'row' : 'channel';
      const holder = position < length ? 'its buffer holds' : 'it has';
      throw new Fault(
        'out-of-bounds',
        `${op} is given an index for ${unit} ${position} of ${describe(given)}, but ${holder} ` +
          `only ${Math.min(view.shape[axis], length)}. Check the indices`,
      );
    },
  };
}

/** One index for each slice of `dense`. */
function indicesFor(call: Call, dense: View, axis: IndexedAxis): View {
  const index = call.tensor('index');
  requireType(call, index, ['uint32', 'int32']);
  const shape = dim4(1, dense.shape.c, axis === 'h' ? dense.shape.h : 1, 1);
  const count = elementCount(shape);
  if (axis === 'c' && elementCount(index.shape) === count) return index;
  const isFlatList = !isLocal(index) && !index.hasFreeStride && index.shape[axis] < shape[axis];
  if (isFlatList && elementCount(index.shape) >= count) return reshaped(index, shape, call.chip);
  if (index.shape[axis] < shape[axis]) {
    const needs = `needs indices of shape ${formatDim4(shape)} for ${describe(dense)}`;
    call.fail('shape-mismatch', `${needs}, but is given ${describe(index)}`, index);
  }
  const indices = covering(call, index, shape, 'its indices');
  if (shape.h > 1 && indices.stride.h !== 1) {
    const problem = `needs adjacent indices, but the H stride of ${describe(index)} is ${index.stride.h}`;
    call.fail('invalid-argument', `${problem}. Give them the shape ${formatDim4(shape)}`, index);
  }
  return indices;
}

function checkDense(call: Call, dense: View, table: View): void {
  requireSameType(call, dense, table);
  if (dense.shape.n !== 1) {
    const problem = `takes one batch, but is given ${describe(dense)}. Loop over N, or fold it into C`;
    call.fail('shape-mismatch', problem, dense);
  }
  const spread = [dense, table].find(({ shape, stride }) => shape.w > 1 && stride.w !== 1);
  if (spread) {
    const problem = `moves whole rows, but the W stride of ${describe(spread)} is ${spread.stride.w}`;
    call.fail('invalid-argument', `${problem}. It must be 1`, spread);
  }
}

/** Visits each slice of `dense` with its channel and its index. */
function indexWalker(
  call: Call,
  dense: View,
  indices: View,
  axis: IndexedAxis,
): (machine: Machine, visit: (slice: View, channel: number, index: number) => void) => void {
  const slice = slicer(call, dense, axis);
  const perChannel = axis === 'h' ? dense.shape.h : 1;
  return (machine, visit) => {
    machine.readBits(indices).forEach((index, at) => {
      const channel = Math.floor(at / perChannel);
      visit(slice(channel, axis === 'h' ? at % perChannel : channel), channel, index);
    });
  };
}

function gatheredShape(param: View, index: View, axis: IndexedAxis): Dim4 {
  const { c, h, w } = param.shape;
  if (axis === 'c') return dim4(1, elementCount(index.shape), h, w);
  return dim4(1, Math.max(c, index.shape.c), index.shape.h, w);
}

export function gatherSlices(call: Call, axis: IndexedAxis): void {
  const param = call.tensor('param');
  const dst = call.result('dst', () => gatheredShape(param, call.tensor('index'), axis));
  checkDense(call, dst, param);
  const table = tableOf(call, param, dst, axis);
  const indices = indicesFor(call, dst, axis);
  const walk = indexWalker(call, dst, indices, axis);
  const [constant, start] = [call.number('C'), call.int('start_pos', 0)];
  call.emit({
    engine: engineOf(call),
    writes: [dst],
    reads: [indices],
    sparseReads: [table.view],
    cycles: indexedCycles(call.chip, regionBytes(dst)),
    movedBytes: regionBytes(dst),
    allowsLongAxes: !isLocal(dst),
    effect: (machine) =>
      walk(machine, (slice, channel, index) => {
        if (index < start || index - start >= table.length) fillWith(machine, slice, constant);
        else machine.copy(slice, table.slice(channel, index - start));
      }),
  });
}

function addInto(machine: Machine, dst: View, src: View): void {
  const [sums, values] = [readFlushed(machine, dst), readFlushed(machine, src)];
  for (let i = 0; i < sums.length; i++) sums[i] += values[i];
  writeFlushed(machine, dst, sums);
}

export function scatterSlices(call: Call, axis: IndexedAxis): void {
  const [dst, param] = [call.tensor('dst'), call.tensor('param')];
  checkDense(call, param, dst);
  if (dst.shape.w < param.shape.w || (axis === 'c' && dst.shape.h < param.shape.h)) {
    const problem = `cannot fit the slices of ${describe(param)} into ${describe(dst)}`;
    call.fail(
      'shape-mismatch',
      `${problem}. They may differ only along ${axis.toUpperCase()}`,
      dst,
    );
  }
  const table = tableOf(call, dst, param, axis);
  const indices = indicesFor(call, param, axis);
  const walk = indexWalker(call, param, indices, axis);
  const [start, adds] = [call.int('start_pos', 0), call.bool('inplace_add')];
  call.emit({
    engine: engineOf(call),
    writes: [],
    sparseWrites: [table.view],
    reads: [param, indices],
    sparseReads: adds ? [table.view] : [],
    cycles: indexedCycles(call.chip, regionBytes(param) * (adds ? 2 : 1)),
    movedBytes: regionBytes(param),
    arithmeticOps: adds ? elementCount(param.shape) : 0,
    allowsLongAxes: !isLocal(param),
    effect: (machine) =>
      walk(machine, (slice, channel, index) => {
        if (index < start) return;
        const target = table.slice(channel, index - start);
        if (adds) addInto(machine, target, slice);
        else machine.copy(target, slice);
      }),
  });
}
