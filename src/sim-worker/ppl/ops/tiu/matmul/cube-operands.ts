// The operands of a product on the cube unit, where a matrix is [1, rows, 1, columns].
import type { DType } from '../../../../chip/dtype';
import { dim4, elementCount } from '../../../../chip/layout';
import type { Call } from '../../../issue/call';
import type { Machine } from '../../../model/instruction';
import { derive, describe, stretched, type View } from '../../../model/view';
import { requireTypeOnChip } from '../../support/accumulator';
import { requireLaneZero } from '../../support/checks';
import { readFlushed, scalarAs } from '../../support/floats';
import { laidOut, perChannel, resultIn, viewsAmong } from '../../support/layouts';
import type { Product } from '../../support/matrix-product';

/** Which of left and right is stored transposed. With `tt` the result is transposed too. */
export type Mode = 'nn' | 'nt' | 'tt';

export interface CubeOperands {
  readonly mode: Mode;
  readonly dst: View;
  readonly left: View | number;
  readonly right: View | number;
  /** Those of `left` and `right` that are tensors: at least one. */
  readonly tensors: readonly View[];
  readonly m: number;
  readonly k: number;
  readonly n: number;
}

export const MATRICES = 'tensor dst, tensor|scalar left, tensor|scalar right';
/** Flags written as 0 and 1 must not be taken for a zero point or a type, which C++ would not do. */
export const TRANSPOSITIONS = 'bool|int ltrans, bool|int rtrans, bool|int rst_trans';
export const MODE_SUMMARIES: Readonly<Record<Mode, string>> = {
  nn: '[M, K] by [K, N] into [M, N]',
  nt: '[M, K] by a transposed [N, K] into [M, N]',
  tt: 'a transposed [K, M] by a transposed [N, K] into a transposed [N, M]',
};
export const MODES = Object.keys(MODE_SUMMARIES) as Mode[];

/** The axes that hold K. */
const INNER_AXES = { nn: ['w', 'c'], nt: ['w', 'w'], tt: ['c', 'w'] } as const;

export function modeOf(call: Call): Mode {
  const [left, right] = [call.bool('ltrans'), call.bool('rtrans')];
  if (left && right) return 'tt';
  if (left || call.bool('rst_trans')) {
    call.fail(
      'invalid-argument',
      `cannot transpose only ${left ? 'the left matrix' : 'the result'}: it transposes nothing, ` +
        'the right matrix, or all three. Transpose it with dma::load_transpose_cw or tiu::transpose_cw',
    );
  }
  return right ? 'nt' : 'nn';
}

function failInnerSizes(call: Call, mode: Mode, left: View, right: View): never {
  const innerSizes = (each: Mode): number[] => [
    left.shape[INNER_AXES[each][0]],
    right.shape[INNER_AXES[each][1]],
  ];
  const fitting = MODES.find((each) => new Set(innerSizes(each)).size === 1);
  const base = call.op.replace(/_[nt]{2}$/, '');
  const advice = fitting
    ? `They would fit ${base}_${fitting}, which multiplies ${MODE_SUMMARIES[fitting]}`
    : `It multiplies ${MODE_SUMMARIES[mode]}, with rows along C and columns along W`;
  const [leftK, rightK] = innerSizes(mode);
  const sizes = `${describe(left)} has K = ${leftK} and ${describe(right)} has K = ${rightK}`;
  return call.fail('shape-mismatch', `needs equal inner sizes, but ${sizes}. ${advice}`, right);
}

function checkMatrix(call: Call, view: View): void {
  requireLaneZero(call, view);
  if (view.shape.n === 1 && view.shape.h === 1) return;
  const problem = `takes matrices of shape [1, rows, 1, columns], so it uses only part of ${describe(view)}`;
  call.warn('shape-mismatch', `${problem}. Loop over N and H with sub_view`, view);
}

/** M and N come from the result, and K from the right matrix. */
export function cubeOperands(call: Call, mode: Mode): CubeOperands {
  const [left, right] = ['left', 'right'].map((name) =>
    call.isTensor(name) ? laidOut(call, call.tensor(name), 'aligned') : undefined,
  );
  const [leftInner, rightInner] = INNER_AXES[mode];
  const k =
    right?.shape[rightInner] ??
    left?.shape[leftInner] ??
    call.fail('invalid-argument', 'needs a tensor for at least one matrix, to know K');
  if (left && right && left.shape[leftInner] !== k) failInnerSizes(call, mode, left, right);
  const leftM = left?.shape[mode === 'tt' ? 'w' : 'c'];
  const rightN = right?.shape[mode === 'nn' ? 'w' : 'c'];
  const givenDst = resultIn(call, 'dst', 'aligned', () => {
    if (leftM === undefined || rightN === undefined) return call.tensor('dst').shape;
    return mode === 'tt' ? dim4(1, rightN, 1, leftM) : dim4(1, leftM, 1, rightN);
  });
  for (const view of viewsAmong(givenDst, left, right)) checkMatrix(call, view);

  const { c: rows, w: columns } = givenDst.shape;
  const [m, n] = mode === 'tt' ? [columns, rows] : [rows, columns];
  const [acrossColumns, available] = mode === 'tt' ? [left, leftM] : [right, rightN];
  if (acrossColumns && available !== undefined && available < columns) {
    const problem = `writes ${columns} columns of ${describe(givenDst)}, but ${describe(acrossColumns)} gives only ${available}`;
    call.warn('shape-mismatch', `${problem}. It multiplies ${MODE_SUMMARIES[mode]}`, givenDst);
  }
  const matrix = (view: View, c: number, w: number): View =>
    derive(view, { shape: dim4(1, c, 1, w) });
  const usedLeft = left && (mode === 'tt' ? matrix(left, k, m) : matrix(left, m, k));
  const usedRight = right && (mode === 'nn' ? matrix(right, k, n) : matrix(right, n, k));
  const tensors = viewsAmong(usedLeft, usedRight);
  for (const view of tensors) requireTypeOnChip(call, view);
  if (mode === 'nt' && call.bool('result_add') && call.chip.id === 'bm1684x') {
    call.warn(
      'unsupported-on-chip',
      'cannot accumulate on BM1684X when only the right matrix is transposed. It does here; for ' +
        'the chip, multiply into a second tensor and add that',
    );
  }
  return {
    mode,
    dst: matrix(givenDst, rows, columns),
    left: usedLeft ?? call.number('left'),
    right: usedRight ?? call.number('right'),
    tensors,
    m,
    k,
    n,
  };
}

/** A matrix's values; a constant is held in `dtype`, and repeated `count` times. */
export function readMatrix(
  machine: Machine,
  matrix: View | number,
  dtype: DType,
  count: number,
): Float64Array {
  if (typeof matrix !== 'number') return readFlushed(machine, matrix);
  return machine.values(count).fill(scalarAs(dtype, matrix));
}

/** With everything transposed, the stored result is simply the stored right times the stored left. */
export function oriented<Matrix>(
  { mode, m, k, n }: CubeOperands,
  left: Matrix,
  right: Matrix,
): Omit<Product, 'out' | 'left' | 'right'> & { left: Matrix; right: Matrix } {
  if (mode === 'tt') return { left: right, right: left, rightIsTransposed: false, m: n, k, n: m };
  return { left, right, rightIsTransposed: mode === 'nt', m, k, n };
}

/** An operand with a value, or a group of values, for each of the N columns: a bias, for one. */
export interface ColumnTerm {
  readonly view: View;
  /** The index in the view's values that serves a position in the stored result. */
  readonly indexAt: (position: number) => number;
}

/** It is either a row that every lane holds, or compact with a channel for each column. */
export function columnTerm(
  call: Call,
  { mode, dst, n }: CubeOperands,
  given: View,
  role: string,
  width = 1,
): ColumnTerm {
  const { c: rows, w: columns } = dst.shape;
  const columnAt = (position: number): number =>
    mode === 'tt' ? Math.floor(position / columns) : position % columns;
  requireLaneZero(call, given);
  const planeElements = given.shape.h * given.shape.w;
  if (planeElements < n * width) {
    if (planeElements !== width || given.shape.c < n) {
      const needs = `needs [1, ${call.chip.laneCount}, 1, ${n * width}] for ${role}, the same row on every lane`;
      const advice = 'Load it with dma::load_broadcast';
      call.fail('shape-mismatch', `${needs}, but is given ${describe(given)}. ${advice}`, given);
    }
    const view = perChannel(call, given, n, role, width);
    return { view, indexAt: (position) => columnAt(position) * width };
  }
  const lanes = Math.min(rows, call.chip.laneCount);
  const row = derive(given, { shape: dim4(1, given.shape.c, 1, n * width) });
  const view = stretched(row, dim4(1, lanes, 1, n * width));
  const perLane = elementCount(view.shape) / lanes;
  return {
    view,
    indexAt: (position) =>
      (Math.floor(position / columns) % lanes) * perLane + columnAt(position) * width,
  };
}

/** Gives, for a position in the stored result, the value of a term or a constant. */
export function readTerm(machine: Machine, term: ColumnTerm | number): (at: number) => number {
  if (typeof term === 'number') return () => term;
  const values = readFlushed(machine, term.view);
  return (at) => values[term.indexAt(at)];
}

export function viewOfTerm(term: ColumnTerm | number | undefined): View | undefined {
  return typeof term === 'object' ? term.view : undefined;
}
