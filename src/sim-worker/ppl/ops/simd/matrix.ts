// The cube unit's float product, straight from and to tensors.
import type { DType } from '../../../chip/dtype';
import { addProduct, multiplesOf } from '../../../simd/product';
import { freshUnit, type SimdUnit } from '../../../simd/unit';
import type { Machine } from '../../model/instruction';
import type { View } from '../../model/view';
import { scalarAs } from '../support/floats';
import { loadFlushed, storeFlushed } from './pointwise';
import { isSimdFloat } from './tensors';

/** `previous + left * right`: m by k times k by n, or n by k if `rightIsTransposed`. */
export interface TensorProduct {
  readonly left: View | number;
  readonly right: View | number;
  readonly previous: View | undefined;
  readonly inputType: DType;
  readonly rightIsTransposed: boolean;
  readonly m: number;
  readonly k: number;
  readonly n: number;
}

function loadMatrix(
  unit: SimdUnit,
  machine: Machine,
  matrix: View | number,
  dtype: DType,
  count: number,
): number {
  if (typeof matrix === 'number') {
    const address = unit.allocate(count);
    unit.singles(address, count).fill(scalarAs(dtype, matrix));
    return address;
  }
  if (!isSimdFloat(matrix.dtype)) return unit.putSingles(machine.read(matrix));
  return loadFlushed(unit, machine, matrix);
}

function sumOnUnit(unit: SimdUnit, machine: Machine, product: TensorProduct): number {
  const { inputType, m, k, n } = product;
  const left = loadMatrix(unit, machine, product.left, inputType, m * k);
  const right = loadMatrix(unit, machine, product.right, inputType, k * n);
  const sums = loadMatrix(unit, machine, product.previous ?? 0, 'fp32', m * n);
  const [termStep, step] = product.rightIsTransposed ? [1, k] : [n, 1];
  addProduct(unit, {
    out: { address: sums, rowStep: n, columnStep: 1 },
    rows: { address: left, starts: multiplesOf(k, m) },
    columns: { address: right, count: n, termStep, step },
    terms: k,
  });
  return sums;
}

/** The fp32 sums, for a result that needs more work. */
export function productSums(machine: Machine, product: TensorProduct): Float64Array {
  const unit = freshUnit();
  const address = sumOnUnit(unit, machine, product);
  const sums = machine.values(product.m * product.n);
  sums.set(unit.singles(address, sums.length));
  return sums;
}

/** Writes the sums to `dst`, unless that has a type which the unit cannot make. */
export function tryStoreProduct(machine: Machine, product: TensorProduct, dst: View): boolean {
  if (!isSimdFloat(dst.dtype)) return false;
  const unit = freshUnit();
  storeFlushed(unit, machine, dst, sumOnUnit(unit, machine, product));
  return true;
}
