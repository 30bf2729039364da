// What all elementwise TIU instructions share: shapes, lanes, cost and the loop over elements.
import { codecOf } from '../../../chip/codec';
import { bytesOf, type DType } from '../../../chip/dtype';
import {
  AXES,
  dim4,
  elementCount,
  endBytes,
  formatDim4,
  sameDim4,
  type Dim4,
} from '../../../chip/layout';
import { pointwiseCycles } from '../../cost/tiu';
import { startupCycles, type InstructionClass } from '../../cost/startup';
import type { Call } from '../../issue/call';
import type { Machine } from '../../model/instruction';
import { defaultStride, describe, stretched, type View } from '../../model/view';
import { tryElementwise, type SimdForm } from '../simd/pointwise';
import { requireAligned, requireSameLane, requireTypesOnChip } from './checks';
import { flush, flushes, readFlushed, scalarAs, writeFlushed } from './floats';

const MAX_STRIDE = 2 ** 18 - 1;

export type Input = View | number;

export interface PointwiseOperands {
  readonly dst: View;
  /** As the call gave them. */
  readonly inputs: readonly Input[];
  /** The inputs that are tensors. */
  readonly tensors: readonly View[];
}

export interface PointwiseOptions {
  /** Passes of the vector unit; 1 unless given. */
  readonly passes?: number;
  /** Arithmetic operations for each element; 1 unless given. */
  readonly opsPerElement?: number;
  /** Most instructions take twice as long when the result lies on a source. */
  readonly freeInPlace?: boolean;
  /** For `emitElementwise`: the SIMD kernel that gives the same results. */
  readonly simd?: SimdForm;
  /** Which start-up cost applies; that of `pointwise` unless given. */
  readonly kind?: InstructionClass;
}

export function isView(input: Input): input is View {
  return typeof input !== 'number';
}

function largestShape(views: readonly View[]): Dim4 {
  const [n, c, h, w] = AXES.map((axis) => Math.max(...views.map(({ shape }) => shape[axis])));
  return dim4(n, c, h, w);
}

/** The result's shape is the extent. A smaller source is a mistake, but harmless inside its block. */
function checkCovers(call: Call, dst: View, source: View): void {
  const axis = AXES.find(
    (each) =>
      source.shape[each] < dst.shape[each] && source.shape[each] !== 1 && source.stride[each] !== 0,
  );
  if (!axis) return;
  const problem =
    `writes ${describe(dst)} from ${describe(source)}, whose ${axis.toUpperCase()} is ` +
    `${source.shape[axis]} instead of ${dst.shape[axis]}. Give both the same view`;
  const { shape, bytes } = source.storage;
  const isInBlock =
    shape[axis] >= dst.shape[axis] &&
    endBytes(stretched(source, dst.shape), call.chip.laneCount) <=
      Math.min(source.blockBytes, bytes);
  if (isInBlock) call.warn('shape-mismatch', problem, source);
  else call.fail('shape-mismatch', problem, source);
}

function checkStrides(call: Call, view: View): void {
  // Only an operand with explicit strides may start off an EU boundary.
  if (!view.hasFreeStride && !view.isSubView && view.layout === 'aligned')
    requireAligned(call, view);
  if (!view.hasFreeStride) return;
  const { shape, stride, dtype } = view;
  const usage = `uses ${describe(view)} with strides ${formatDim4(stride)}`;
  if (AXES.some((axis) => shape[axis] > 1 && stride[axis] > MAX_STRIDE)) {
    call.fail('invalid-argument', `${usage}, but a stride is at most ${MAX_STRIDE}`, view);
  }
  if (bytesOf(dtype) < 1 && !sameDim4(stride, defaultStride(view, shape, call.chip))) {
    const advice = 'Cast the whole tensor to 8 bits first, and take the view of that';
    call.fail('invalid-argument', `${usage}, but ${dtype} data takes no strides. ${advice}`, view);
  }
}

/** Fetches and checks the operands; a result without a shape takes that of the largest input. */
export function pointwiseOperands(
  call: Call,
  inputNames: readonly string[],
  dstName = 'dst',
): PointwiseOperands {
  const inputs = inputNames.map((name) => call.tensorOrScalar(name));
  const tensors = inputs.filter(isView);
  const dst =
    tensors.length > 0 ? call.result(dstName, () => largestShape(tensors)) : call.tensor(dstName);
  requireSameLane(call, dst, ...tensors);
  for (const view of [dst, ...tensors]) checkStrides(call, view);
  for (const source of tensors) checkCovers(call, dst, source);
  const collapsed = AXES.find(
    (axis) => dst.stride[axis] === 0 && dst.shape[axis] > (axis === 'c' ? call.chip.laneCount : 1),
  );
  if (collapsed) {
    const problem = `writes ${describe(dst)} with a stride of 0 along ${collapsed.toUpperCase()}, so its results would land on one another`;
    call.fail('invalid-argument', problem, dst);
  }
  return { dst, inputs, tensors };
}

/** `pointwiseOperands` for an instruction that computes, and so needs its types on this chip. */
export function arithmeticOperands(
  call: Call,
  inputNames: readonly string[],
  dstName = 'dst',
): PointwiseOperands {
  const operands = pointwiseOperands(call, inputNames, dstName);
  requireTypesOnChip(call, operands.dst, ...operands.tensors);
  return operands;
}

/** Emits one instruction. `effect` gets the inputs stretched to the result's shape. */
export function emitPointwise(
  call: Call,
  { dst, inputs, tensors }: PointwiseOperands,
  { passes = 1, opsPerElement = 1, freeInPlace = false, kind = 'pointwise' }: PointwiseOptions,
  effect: (machine: Machine, inputs: readonly Input[]) => void,
): void {
  const stretchedInputs = inputs.map((input) =>
    isView(input) ? stretched(input, dst.shape) : input,
  );
  const reads = stretchedInputs.filter(isView);
  const isInPlace = tensors.some(
    ({ storage, offsetBytes }) => storage === dst.storage && offsetBytes === dst.offsetBytes,
  );
  call.emit({
    engine: 'TIU',
    writes: [dst],
    reads,
    cycles:
      pointwiseCycles(call.chip, dst, reads) * passes * (isInPlace && !freeInPlace ? 2 : 1) +
      startupCycles(call.chip, kind),
    arithmeticOps: elementCount(dst.shape) * opsPerElement,
    effect: (machine) => effect(machine, stretchedInputs),
  });
}

/** An input's values as arithmetic sees them. A scalar is held in `scalarType`, and repeated. */
export function readInput(
  machine: Machine,
  input: Input,
  scalarType: DType,
  count: number,
): Float64Array {
  if (isView(input)) return readFlushed(machine, input);
  const value = scalarAs(scalarType, input);
  return machine.values(count).fill(flushes(scalarType) ? flush(value) : value);
}

/** An input's bit patterns. A scalar is held in `scalarType`, and repeated. */
export function readInputBits(
  machine: Machine,
  input: Input,
  scalarType: DType,
  count: number,
): Uint32Array {
  if (isView(input)) return machine.readBits(input);
  return machine.bits(count).fill(codecOf(scalarType).encode(scalarAs(scalarType, input)));
}

/** Emits an instruction whose result is `compute` of up to three inputs, rounded once. */
export function emitElementwise(
  call: Call,
  operands: PointwiseOperands,
  options: PointwiseOptions,
  compute: (a: number, b: number, c: number) => number,
  scalarType: DType = operands.tensors.at(0)?.dtype ?? operands.dst.dtype,
): void {
  const { dst } = operands;
  emitPointwise(call, operands, options, (machine, inputs) => {
    if (options.simd && tryElementwise(machine, options.simd, dst, inputs)) return;
    const count = elementCount(dst.shape);
    const [a, b = a, c = a] = inputs.map((input) => readInput(machine, input, scalarType, count));
    for (let i = 0; i < count; i++) a[i] = compute(a[i], b[i], c[i]);
    writeFlushed(machine, dst, a);
  });
}
