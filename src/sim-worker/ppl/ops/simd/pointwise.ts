// Quick forms of the commonest elementwise instructions. Each gives the bits that the plain
// definition gives, and returns false where it does not apply.
import { DTYPES } from '../../../chip/dtype';
import { elementCount } from '../../../chip/layout';
import { freshUnit, type SimdUnit } from '../../../simd/unit';
import type { Machine } from '../../model/instruction';
import type { View } from '../../model/view';
import { flushes, scalarAs } from '../support/floats';
import { SERIES, termCountOf } from '../support/series';
import { FEWEST_ELEMENTS, isSimdFloat, loadTensor, paddedCount, storeTensor } from './tensors';

/** In the order of the enum in pointwise.c. */
const POINTWISE = [
  'keep',
  'add',
  'subtract',
  'multiply',
  'larger',
  'smaller',
  'floor',
  'saturate',
  'divide',
  'rootInverse',
] as const;
const EXP_TERMS = SERIES.EXP.slice(0, termCountOf('EXP'));

export interface SimdForm {
  readonly op: (typeof POINTWISE)[number] | 'exponential';
  readonly saturates?: boolean;
  readonly iterations?: number;
}

interface Operand {
  readonly address: number;
  readonly step: 0 | 1;
}

function repeated(unit: SimdUnit, value: number): Operand {
  return { address: unit.putSingles([value, value, value, value]), step: 0 };
}

function apply(
  unit: SimdUnit,
  form: SimdForm,
  dst: View,
  out: number,
  a: Operand,
  b: Operand,
): void {
  const code = (POINTWISE as readonly string[]).indexOf(form.op);
  const flushesResult = Number(dst.dtype === 'fp32');
  unit.kernels.pointwise(
    code,
    out,
    a.address,
    a.step,
    b.address,
    b.step,
    paddedCount(dst),
    flushesResult,
    form.iterations ?? 0,
  );
}

/** Makes denormals zero, in place. */
function flushArray(unit: SimdUnit, address: number, count: number): void {
  unit.kernels.pointwise(POINTWISE.indexOf('keep'), address, address, 1, address, 0, count, 0, 0);
}

/** An operand as the cube unit reads it. */
export function loadFlushed(unit: SimdUnit, machine: Machine, view: View): number {
  const address = loadTensor(unit, machine, view);
  if (flushes(view.dtype)) flushArray(unit, address, paddedCount(view));
  return address;
}

/** The cube unit's sums as its result. Narrowing flushes the other types. */
export function storeFlushed(unit: SimdUnit, machine: Machine, view: View, address: number): void {
  if (view.dtype === 'fp32') flushArray(unit, address, paddedCount(view));
  storeTensor(unit, machine, view, address);
}

export function tryElementwise(
  machine: Machine,
  form: SimdForm,
  dst: View,
  inputs: readonly (View | number)[],
): boolean {
  const { dtype } = dst;
  const fits = (input: View | number): boolean =>
    typeof input === 'number' || input.dtype === dtype;
  if (!isSimdFloat(dtype) || !inputs.every(fits) || elementCount(dst.shape) < FEWEST_ELEMENTS)
    return false;
  const unit = freshUnit();
  const operands = inputs.map((input): Operand =>
    typeof input === 'number'
      ? repeated(unit, scalarAs(dtype, input))
      : { address: loadTensor(unit, machine, input), step: 1 },
  );
  const out = operands.find(({ step }) => step === 1);
  if (!out) return false;
  const [a, b = { ...a, step: 0 }] = operands;
  if (form.op === 'exponential') {
    unit.kernels.exponential(
      out.address,
      paddedCount(dst),
      unit.putSingles(EXP_TERMS),
      EXP_TERMS.length,
    );
  } else {
    apply(unit, form, dst, out.address, a, b);
  }
  if (form.saturates)
    apply(unit, { op: 'saturate' }, dst, out.address, out, repeated(unit, DTYPES[dtype].max));
  storeTensor(unit, machine, dst, out.address);
  return true;
}

/** To nearest even, from a float to another float or to int32. */
export function tryCast(machine: Machine, dst: View, src: View): boolean {
  const fits = isSimdFloat(src.dtype) && (isSimdFloat(dst.dtype) || dst.dtype === 'int32');
  if (!fits || elementCount(dst.shape) < FEWEST_ELEMENTS) return false;
  const unit = freshUnit();
  storeTensor(unit, machine, dst, loadTensor(unit, machine, src));
  return true;
}

/** A saturating int32 add of a constant, then a left shift: how a power of two is built. */
export function tryAddAndShift(
  machine: Machine,
  dst: View,
  [src, addend, shift]: readonly (View | number)[],
): boolean {
  if (typeof src === 'number' || typeof addend !== 'number' || typeof shift !== 'number')
    return false;
  const count = elementCount(dst.shape);
  const fits =
    dst.dtype === 'int32' && src.dtype === 'int32' && shift >= 0 && (addend | 0) === addend;
  if (!fits || count < FEWEST_ELEMENTS) return false;
  const unit = freshUnit();
  const address = loadTensor(unit, machine, src);
  unit.kernels.addAndShift(address, paddedCount(dst), addend, shift);
  machine.writeBits(dst, unit.words(address, count));
  return true;
}
