import { dim4, divUp } from '../../../chip/layout';
import { cubeInputs, cubeOutputs } from '../../cost/tiu';
import type { Call } from '../../issue/call';
import type { Operation } from '../../issue/operation';
import { derive, describe } from '../../model/view';
import { requireAligned, requireLaneZero, requireSameType, requireType } from '../support/checks';
import { readFlushed, writeFlushed } from '../support/floats';

const MATRICES = 'tensor dst, tensor left, tensor right';

function multiplyFloats(call: Call): void {
  const [givenLeft, givenRight] = [call.tensor('left'), call.tensor('right')];
  const transposesRight = call.bool('rtrans');
  if (call.bool('ltrans'))
    call.fail('not-modelled', 'with a transposed left matrix is not modelled');
  const [k, rightN] = transposesRight
    ? [givenRight.shape.w, givenRight.shape.c]
    : [givenRight.shape.c, givenRight.shape.w];
  if (givenLeft.shape.w !== k) {
    const sizes = `${describe(givenLeft)} has K = ${givenLeft.shape.w} and ${describe(givenRight)} has K = ${k}`;
    call.fail('shape-mismatch', `needs equal inner sizes, but ${sizes}`);
  }
  const dst = call.result('dst', () => dim4(1, givenLeft.shape.c, 1, rightN));
  const { c: m, w: n } = dst.shape;
  const left = derive(givenLeft, { shape: dim4(1, m, 1, k) });
  const right = derive(givenRight, {
    shape: transposesRight ? dim4(1, n, 1, k) : dim4(1, k, 1, n),
  });
  requireType(call, left, ['fp16', 'bf16']);
  requireSameType(call, left, right);
  requireType(call, dst, ['fp32', left.dtype]);
  requireLaneZero(call, dst, left, right);
  for (const view of [dst, left, right]) requireAligned(call, view);

  const { chip } = call;
  const accumulates = call.bool('result_add');
  const [kStep, nStep] = transposesRight ? [1, k] : [n, 1];
  call.emit({
    engine: 'TIU',
    writes: [dst],
    reads: accumulates ? [left, right, dst] : [left, right],
    cycles:
      divUp(m, chip.laneCount) *
      divUp(n, cubeOutputs(chip, left.dtype)) *
      divUp(k, cubeInputs(chip, left.dtype)),
    arithmeticOps: 2 * m * n * k,
    effect(machine) {
      const [a, b] = [readFlushed(machine, left), readFlushed(machine, right)];
      const out = accumulates ? readFlushed(machine, dst) : machine.values(m * n).fill(0);
      for (let row = 0; row < m; row++) {
        for (let column = 0; column < n; column++) {
          let sum = 0;
          for (let i = 0; i < k; i++) sum += a[row * k + i] * b[i * kStep + column * nStep];
          out[row * n + column] = Math.fround(out[row * n + column] + sum);
        }
      }
      writeFlushed(machine, dst, out);
    },
  });
}

export const operations: Operation[] = [
  {
    name: 'tiu::fmm2',
    summary: 'Multiplies two float matrices on the cube unit, summing in fp32.',
    forms: [
      MATRICES,
      `${MATRICES}, bool result_add, data_type_t out_dtype`,
      `${MATRICES}, bool ltrans, bool rtrans, bool rst_trans`,
    ],
    issue: multiplyFloats,
  },
];
