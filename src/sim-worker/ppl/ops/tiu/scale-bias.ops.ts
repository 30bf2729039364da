// Float arithmetic with a scale or bias for each channel. Nothing is fused: every step rounds.
import type { Call } from '../../issue/call';
import type { Operation } from '../../issue/operation';
import { requireAligned, requireSameType, requireType } from '../support/checks';
import { rounderOf } from '../support/floats';
import { channelRows } from '../support/per-channel';
import { emitElementwise, isView, pointwiseOperands } from '../support/pointwise';
import { WIDE_FLOATS } from '../support/types';

type Formula = (round: (value: number) => number) => (x: number, a: number, b: number) => number;

function emitPerChannel(
  call: Call,
  parameterNames: readonly string[],
  steps: number,
  formula: Formula,
): void {
  const operands = pointwiseOperands(call, ['src']);
  const { dst } = operands;
  for (const view of [dst, ...operands.tensors]) requireAligned(call, view);
  const parameters = parameterNames.map((name) =>
    call.isTensor(name) ? channelRows(call, name, dst, 1, 'compact') : call.number(name),
  );
  const inputs = [...operands.inputs, ...parameters];
  const [first = dst, ...others] = inputs.filter(isView);
  requireType(call, first, WIDE_FLOATS);
  requireSameType(call, first, ...others);
  if (dst.dtype !== 'fp32') requireSameType(call, dst, first);
  const cost = { opsPerElement: steps, freeInPlace: true, kind: 'scaleBias' } as const;
  emitElementwise(call, { ...operands, inputs }, cost, formula(rounderOf(dst.dtype)), first.dtype);
}

function square(name: string, verb: string, sign: number): Operation {
  return {
    name,
    summary: `${verb} a bias for each channel, then squares.`,
    types: WIDE_FLOATS,
    forms: ['tensor dst, tensor|scalar src, tensor|scalar bias'],
    issue(call) {
      if (!call.isTensor('src') && call.chip.id !== 'sg2380') {
        const problem = `takes a constant for src only on SG2380, not on ${call.chip.name}`;
        call.fail('unsupported-on-chip', `${problem}. Put it in a tensor with tiu::fill`);
      }
      emitPerChannel(call, ['bias'], 2, (round) => (x, bias) => {
        const base = round(x + sign * bias);
        return base * base;
      });
    },
  };
}

export const operations: Operation[] = [
  {
    name: 'tiu::fscale',
    summary: 'Multiplies by a scale for each channel, then adds a bias for each channel.',
    types: WIDE_FLOATS,
    forms: [
      'tensor dst, tensor|scalar src, tensor|scalar scale, tensor|scalar bias',
      'tensor dst, tensor|scalar src, tensor|scalar scale',
    ],
    issue(call) {
      if (!call.has('bias'))
        return emitPerChannel(call, ['scale'], 1, () => (x, scale) => x * scale);
      emitPerChannel(
        call,
        ['scale', 'bias'],
        2,
        (round) => (x, scale, bias) => round(x * scale) + bias,
      );
    },
  },
  {
    name: 'tiu::fbias',
    summary: 'Adds a bias for each channel.',
    types: WIDE_FLOATS,
    forms: ['tensor dst, tensor src, tensor|scalar bias'],
    issue: (call) => emitPerChannel(call, ['bias'], 1, () => (x, bias) => x + bias),
  },
  square('tiu::fadd_sqr', 'Adds', 1),
  square('tiu::fsub_sqr', 'Subtracts', -1),
];
