// Comparisons, which give a constant or zero, and selects, which pick between two operands.
import { bytesOf, type DType } from '../../../chip/dtype';
import { elementCount } from '../../../chip/layout';
import { pointwiseCycles } from '../../cost/tiu';
import { startupCycles } from '../../cost/startup';
import type { Call } from '../../issue/call';
import type { Operation } from '../../issue/operation';
import type { Machine } from '../../model/instruction';
import { describe, stretched, type View } from '../../model/view';
import { requireAligned, requireSameType, requireType } from '../support/checks';
import {
  arithmeticOperands,
  emitPointwise,
  isView,
  readInput,
  readInputBits,
  type Input,
} from '../support/pointwise';
import { WHOLE_BYTE_NUMBERS } from '../support/types';

const RELATIONS = { gt: 'greater than', lt: 'less than', eq: 'equal to' } as const;
type Relation = keyof typeof RELATIONS;

const SELECT_INPUTS = ['src0', 'src1', 'src2', 'src3'];
const SELECT_SOURCES = SELECT_INPUTS.map((name) => `tensor|scalar ${name}`).join(', ');
const SELECT_PASSES = 2;

/**
 * For each pair, 1 if it is in the relation. As in the vendor's emulator, a NaN equals a NaN with
 * the same bits, and whatever is neither greater nor equal is less.
 */
function relate(
  machine: Machine,
  relation: Relation,
  sides: readonly Input[],
  dtype: DType,
  count: number,
): Uint32Array {
  const [a, b] = sides.map((side) => readInput(machine, side, dtype, count));
  let bits: Uint32Array[] | undefined;
  const haveSameBits = (i: number): boolean => {
    bits ??= sides.map((side) => readInputBits(machine, side, dtype, count));
    return bits[0][i] === bits[1][i];
  };
  const holds = machine.bits(count);
  for (let i = 0; i < count; i++) {
    const isEqual = a[i] === b[i] || (Number.isNaN(a[i]) && haveSameBits(i));
    holds[i] = Number(relation === (a[i] > b[i] ? 'gt' : isEqual ? 'eq' : 'lt'));
  }
  return holds;
}

function comparison(relation: Relation): Operation {
  return {
    name: `tiu::${relation}`,
    summary: `Gives \`true_val\` where \`src0\` is ${RELATIONS[relation]} \`src1\`, and 0 elsewhere.`,
    types: WHOLE_BYTE_NUMBERS,
    forms: ['tensor dst, tensor src0, tensor|scalar src1, scalar true_val'],
    issue(call) {
      const operands = arithmeticOperands(call, ['src0', 'src1', 'true_val']);
      const { dst, tensors } = operands;
      const [src] = tensors;
      requireType(call, src, WHOLE_BYTE_NUMBERS);
      requireSameType(call, src, ...tensors);
      if (call.chip.id === 'bm1684x' && bytesOf(dst.dtype) > bytesOf(src.dtype)) {
        call.warn(
          'unsupported-dtype',
          `writes '${dst.storage.name}' (${dst.dtype}) from '${src.storage.name}' (${src.dtype}), but the ` +
            "vendor's BM1684X library takes no result wider than the source. Compare into a " +
            'narrower tensor, then convert with tiu::cast',
          dst,
        );
      }
      emitPointwise(call, operands, {}, (machine, [a, b, trueValue]) => {
        const results = relate(machine, relation, [a, b], src.dtype, elementCount(dst.shape));
        const [trueBits] = readInputBits(machine, trueValue, dst.dtype, 1);
        for (let i = 0; i < results.length; i++) results[i] *= trueBits;
        machine.writeBits(dst, results);
      });
    },
  };
}

/** Checks the types of a select's operands, and gives the type in which it compares. */
function comparedType(call: Call, inputs: readonly Input[], picked: View, extreme?: View): DType {
  const compared = [...inputs.slice(0, 2).filter(isView), ...(extreme ? [extreme] : [])];
  const first = compared.at(0) ?? picked;
  for (const view of [first, picked]) requireType(call, view, WHOLE_BYTE_NUMBERS);
  requireSameType(call, first, ...compared);
  // The picked value is copied as bits, so only its width matters.
  const choices = inputs.slice(2).filter(isView);
  requireSameType(
    call,
    picked,
    ...choices.filter(({ dtype }) => bytesOf(dtype) !== bytesOf(picked.dtype)),
  );
  if (call.chip.id === 'bm1684x' && bytesOf(picked.dtype) < bytesOf(first.dtype)) {
    call.fail(
      'unsupported-dtype',
      `on BM1684X needs a result at least as wide as what it compares, but '${picked.storage.name}' is ` +
        `${picked.dtype} and '${first.storage.name}' is ${first.dtype}. Select in the wider type, then ` +
        'convert with tiu::cast',
    );
  }
  return first.dtype;
}

/** `extremeName` is the result that also receives the winner of each comparison. */
function emitSelect(
  call: Call,
  relation: Relation,
  pickedName: string,
  extremeName?: string,
): void {
  const { dst, inputs, tensors } = arithmeticOperands(call, SELECT_INPUTS, pickedName);
  const extreme = extremeName
    ? arithmeticOperands(call, SELECT_INPUTS, extremeName).dst
    : undefined;
  const dtype = comparedType(call, inputs, dst, extreme);
  const count = elementCount(dst.shape);
  if (extreme && elementCount(extreme.shape) !== count) {
    const problem = `writes ${describe(extreme)} and ${describe(dst)}. Give both the same shape`;
    call.fail('shape-mismatch', problem, extreme);
  }
  const writes = extreme ? [extreme, dst] : [dst];
  // One value for each channel needs no alignment.
  const planes = tensors.filter(({ shape }) => shape.h * shape.w > 1);
  for (const view of [...writes, ...planes]) requireAligned(call, view);

  const sources = inputs.map((input) => (isView(input) ? stretched(input, dst.shape) : input));
  const reads = sources.filter(isView);
  call.emit({
    engine: 'TIU',
    writes,
    reads,
    cycles:
      SELECT_PASSES * pointwiseCycles(call.chip, dst, reads) + startupCycles(call.chip, 'select'),
    arithmeticOps: count,
    effect(machine) {
      const sides = sources.slice(0, 2);
      const holds = relate(machine, relation, sides, dtype, count);
      const [ifTrue, results] = sources
        .slice(2)
        .map((choice) => readInputBits(machine, choice, dst.dtype, count));
      for (let i = 0; i < count; i++) if (holds[i]) results[i] = ifTrue[i];
      if (extreme) {
        const [a, winners] = sides.map((side) => readInput(machine, side, dtype, count));
        for (let i = 0; i < count; i++) if (holds[i]) winners[i] = a[i];
        machine.write(extreme, winners);
      }
      machine.writeBits(dst, results);
    },
  });
}

function select(relation: Relation): Operation {
  return {
    name: `tiu::${relation}_select`,
    summary: `Gives \`src2\` where \`src0\` is ${RELATIONS[relation]} \`src1\`, and \`src3\` elsewhere.`,
    types: WHOLE_BYTE_NUMBERS,
    forms: [`tensor dst, ${SELECT_SOURCES}`],
    issue: (call) => emitSelect(call, relation, 'dst'),
  };
}

function selectWithExtreme(prefix: string, noun: string, relation: Relation): Operation {
  return {
    name: `tiu::${prefix}_${relation}_select`,
    summary: `Gives the ${noun} of \`src0\` and \`src1\` in \`dst0\`, and what ${relation}_select gives in \`dst1\`.`,
    types: WHOLE_BYTE_NUMBERS,
    forms: [`tensor dst0, tensor dst1, ${SELECT_SOURCES}`],
    issue: (call) => emitSelect(call, relation, 'dst1', 'dst0'),
  };
}

export const operations: Operation[] = [
  ...(['gt', 'lt', 'eq'] as const).flatMap((relation) => [comparison(relation), select(relation)]),
  selectWithExtreme('max', 'maximum', 'gt'),
  selectWithExtreme('min', 'minimum', 'lt'),
];
