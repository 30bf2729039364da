// Products on the vector unit. In the matrix layout a row is a batch, and its columns are split
// over channels: [rows, columns / w, 1, w].
import { bytesOf, isUnsigned, saturate } from '../../../../chip/dtype';
import { dim4, divUp, formatDim4 } from '../../../../chip/layout';
import { vectorProductCycles } from '../../../cost/cube';
import type { Call } from '../../../issue/call';
import type { Operation } from '../../../issue/operation';
import type { Machine } from '../../../model/instruction';
import { derive, describe, type View } from '../../../model/view';
import { accumulatedView, biasOf, BYTE_INTEGERS, rectify } from '../../support/accumulator';
import { requireRange, requireSameLane, requireType } from '../../support/checks';
import { readFlushed, scalarAs, writeFlushed } from '../../support/floats';
import { shifted } from '../../support/integers';
import { covering, laidOut, resultIn, viewsAmong } from '../../support/layouts';
import {
  addIntegerSums,
  addSingleSums,
  sumsOf,
  transposed,
  type Product,
} from '../../support/matrix-product';
import { INTEGERS } from '../../support/types';

interface Operands {
  readonly dst: View;
  readonly left: View | number;
  readonly right: View;
  readonly bias: View | number | undefined;
  readonly transposesLeft: boolean;
  readonly transposesRight: boolean;
  readonly k: number;
}

function columnsOf({ shape }: View): number {
  return shape.c * shape.w;
}

/** The last channel may be only partly used. */
function holdsColumns({ shape }: View, columns: number): boolean {
  return divUp(columns, shape.w) === shape.c;
}

function matrixOperands(call: Call): Operands {
  const right = laidOut(call, call.tensor('right'), 'aligned');
  const givenLeft = call.tensorOrScalar('left');
  const left = typeof givenLeft === 'number' ? undefined : laidOut(call, givenLeft, 'aligned');
  const [transposesLeft, transposesRight] = [call.bool('ltrans'), call.bool('rtrans')];
  const k = transposesRight ? columnsOf(right) : right.shape.n;
  if (left && !(transposesLeft ? left.shape.n === k : holdsColumns(left, k))) {
    const leftK = transposesLeft ? left.shape.n : columnsOf(left);
    call.fail(
      'shape-mismatch',
      `needs equal inner sizes, but ${describe(left)} has K = ${leftK} and ${describe(right)} has ` +
        `K = ${k}. Its matrices are [rows, columns / w, 1, w]; for [1, rows, 1, columns] use ${call.op}2`,
      right,
    );
  }
  const leftRows = left && (transposesLeft ? columnsOf(left) : left.shape.n);
  const shapeFor = (rows: number): View['shape'] =>
    transposesRight ? dim4(rows, right.shape.n, 1, 1) : dim4(rows, right.shape.c, 1, right.shape.w);
  const dst = resultIn(call, 'dst', 'aligned', () =>
    leftRows === undefined ? call.tensor('dst').shape : shapeFor(leftRows),
  );
  const hasColumns = transposesRight
    ? columnsOf(dst) === right.shape.n
    : dst.shape.c === right.shape.c && dst.shape.w === right.shape.w;
  if (!hasColumns || dst.shape.n > (leftRows ?? Infinity)) {
    const shape = formatDim4(shapeFor(leftRows ?? dst.shape.n));
    call.fail('shape-mismatch', `makes ${shape}, but the result is ${describe(dst)}`, dst);
  }
  const tall = viewsAmong(dst, left, right).find(({ shape }) => shape.h !== 1);
  if (tall) {
    const problem = `takes matrices of shape [rows, columns / w, 1, w], not ${describe(tall)}`;
    call.fail('shape-mismatch', problem, tall);
  }
  const givenBias = biasOf(call);
  const bias =
    typeof givenBias === 'object'
      ? covering(
          call,
          derive(givenBias, { shape: { ...givenBias.shape, n: 1 } }),
          dst.shape,
          'its bias',
        )
      : givenBias;
  requireSameLane(call, dst, ...viewsAmong(right, bias));
  return { dst, left: left ?? givenLeft, right, bias, transposesLeft, transposesRight, k };
}

/** The left matrix as m by k, without the unused end of its last channel. */
function readLeft(machine: Machine, { dst, left, transposesLeft, k }: Operands): Float64Array {
  const m = dst.shape.n;
  if (typeof left === 'number') return machine.values(m * k).fill(left);
  const stored = readFlushed(machine, left);
  const columns = columnsOf(left);
  if (transposesLeft) return transposed(stored, k, columns);
  for (let row = 1; row < m; row++) stored.copyWithin(row * k, row * columns, row * columns + k);
  return stored;
}

function readProduct(machine: Machine, operands: Operands, out: Float64Array): Product {
  const { dst, right, transposesRight, k } = operands;
  return {
    out,
    left: readLeft(machine, operands),
    right: readFlushed(machine, right),
    rightIsTransposed: transposesRight,
    m: dst.shape.n,
    k,
    n: columnsOf(dst),
  };
}

function addBias(machine: Machine, { bias }: Operands, sums: Float64Array): void {
  if (bias === undefined) return;
  const terms =
    typeof bias === 'number' ? machine.values(sums.length).fill(bias) : readFlushed(machine, bias);
  for (let at = 0; at < sums.length; at++) sums[at] += terms[at];
}

function emitProduct(
  call: Call,
  operands: Operands,
  previous: View | undefined,
  finish: (machine: Machine, product: Product) => void,
): void {
  const { dst, left, right, bias, k } = operands;
  const count = dst.shape.n * columnsOf(dst);
  const terms = k + Number(bias !== undefined) + Number(previous !== undefined);
  call.emit({
    engine: 'TIU',
    writes: [dst],
    reads: viewsAmong(left, right, bias, previous),
    cycles: vectorProductCycles(call.chip, dst, right.dtype, terms),
    arithmeticOps: 2 * count * k,
    effect(machine) {
      const out = previous ? readFlushed(machine, previous) : machine.values(count).fill(0);
      finish(machine, readProduct(machine, operands, out));
    },
  });
}

function multiplyFloats(call: Call): void {
  const given = matrixOperands(call);
  const left = typeof given.left === 'number' ? scalarAs('fp32', given.left) : given.left;
  const operands = { ...given, left };
  for (const view of viewsAmong(left, given.right, given.bias)) requireType(call, view, ['fp32']);
  emitProduct(call, operands, accumulatedView(call, given.dst, 'fp32'), (machine, product) => {
    addSingleSums(sumsOf(product));
    addBias(machine, operands, product.out);
    writeFlushed(machine, given.dst, product.out);
  });
}

/** Products of 32-bit integers pass what a double holds exactly, and may cancel. */
function addWideProduct({ out, left, right, rightIsTransposed, m, k, n }: Product): void {
  const [termStep, columnStep] = rightIsTransposed ? [1, k] : [n, 1];
  const [a, b] = [Array.from(left, BigInt), Array.from(right, BigInt)];
  for (let at = 0; at < m * n; at++) {
    const [row, column] = [Math.floor(at / n), at % n];
    let sum = BigInt(out[at]);
    for (let i = 0; i < k; i++) sum += a[row * k + i] * b[i * termStep + column * columnStep];
    out[at] = Number(sum);
  }
}

function multiplyIntegers(call: Call): void {
  const given = matrixOperands(call);
  const operands = {
    ...given,
    left: typeof given.left === 'number' ? Math.trunc(given.left) : given.left,
  };
  const { dst, left, right, bias } = operands;
  const inputs = viewsAmong(left, right);
  const isWide = bytesOf(dst.dtype) === 4;
  for (const view of inputs) requireType(call, view, isWide ? INTEGERS : BYTE_INTEGERS);
  if (typeof bias === 'object') requireType(call, bias, INTEGERS);
  const [leftShift, rightShift] = [call.int('lshift', 0), call.int('rshift', 0)];
  requireRange(call, 'lshift', leftShift, 0, 31);
  requireRange(call, 'rshift', rightShift, 0, 31);
  if (
    call.chip.id === 'bm1690' &&
    (leftShift !== 0 || rightShift !== 0 || call.bool('result_add'))
  ) {
    const advice = 'Multiply into int32, then use tiu::add or tiu::shift';
    call.fail('unsupported-on-chip', `neither shifts nor accumulates on BM1690. ${advice}`);
  }
  const isAllUnsigned = viewsAmong(left, right, bias).every(({ dtype }) => isUnsigned(dtype));
  const previous = accumulatedView(
    call,
    dst,
    isWide ? dst.dtype : isAllUnsigned ? 'uint16' : 'int16',
  );
  const [rectifies, rounding] = [call.bool('do_relu'), call.rounding('round_mode', 'RM_HALF_UP')];
  const isPastDoubles = inputs.length < 2 || inputs.some(({ dtype }) => bytesOf(dtype) === 4);

  emitProduct(call, operands, previous, (machine, product) => {
    const { out } = product;
    for (let at = 0; at < out.length; at++) out[at] *= 2 ** leftShift;
    if (isPastDoubles) addWideProduct(product);
    else addIntegerSums(sumsOf(product));
    addBias(machine, operands, out);
    if (rectifies) rectify(out);
    for (let at = 0; at < out.length; at++) {
      out[at] = saturate(shifted(out[at], -rightShift, rounding), dst.dtype);
    }
    machine.write(dst, out);
  });
}

const MATRICES = 'tensor dst, tensor|scalar left, tensor right';
const BIAS = 'tensor|nullptr_t|int bias';
const SHIFTS = 'bool result_add, int lshift, int rshift, bool do_relu';

export const operations: Operation[] = [
  {
    name: 'tiu::fmm',
    summary: 'Multiplies two fp32 matrices in the matrix layout, on the vector unit.',
    types: ['fp32'],
    forms: [
      `${MATRICES}, bool result_add = false`,
      `${MATRICES}, bool ltrans, bool result_add`,
      `${MATRICES}, bool ltrans, bool rtrans, bool result_add`,
      `${MATRICES}, tensor|nullptr_t bias, bool result_add`,
      `${MATRICES}, tensor|nullptr_t bias, bool ltrans, bool result_add`,
    ],
    issue: multiplyFloats,
  },
  {
    name: 'tiu::mm',
    summary:
      'Multiplies two integer matrices in the matrix layout, on the vector unit, and saturates.',
    types: ['int32', 'uint32', 'int16', 'uint16', 'int8', 'uint8'],
    forms: [
      `${MATRICES}, bool|int ltrans = false, bool|int rtrans = false`,
      `${MATRICES}, int rshift, rounding_mode_t round_mode`,
      `${MATRICES}, bool ltrans, int rshift, rounding_mode_t round_mode`,
      `${MATRICES}, bool ltrans, bool rtrans, ${SHIFTS}`,
      `${MATRICES}, ${BIAS}, ${SHIFTS}`,
      `${MATRICES}, ${BIAS}, bool ltrans, ${SHIFTS}`,
      `${MATRICES}, ${BIAS}, bool ltrans, bool rtrans, ${SHIFTS}, rounding_mode_t round_mode`,
    ],
    issue: multiplyIntegers,
  },
];
