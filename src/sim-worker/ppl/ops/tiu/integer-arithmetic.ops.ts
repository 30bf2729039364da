import { bytesOf, isUnsigned, saturate } from '../../../chip/dtype';
import { elementCount } from '../../../chip/layout';
import type { Call } from '../../issue/call';
import type { Operation } from '../../issue/operation';
import type { Machine } from '../../model/instruction';
import type { View } from '../../model/view';
import { tryAddAndShift } from '../simd/pointwise';
import { requireRange, requireType } from '../support/checks';
import { integerScalar, narrowProduct, shifted } from '../support/integers';
import { channelRows } from '../support/per-channel';
import {
  arithmeticOperands,
  emitPointwise,
  isView,
  type Input,
  type PointwiseOperands,
} from '../support/pointwise';
import { INTEGERS } from '../support/types';

type Arithmetic = 'add' | 'sub' | 'mul';

const ROUNDING = 'rounding_mode_t round_mode = RM_HALF_TO_EVEN';
const OPTIONS = `tensor|int shift = 0, ${ROUNDING}, bool saturation = false`;
const SOURCES = ['tensor src0, tensor|scalar src1', 'scalar src0, tensor src1'];

function readIntegers(machine: Machine, inputs: readonly Input[], dst: View): Float64Array[] {
  return inputs.map((input) =>
    isView(input)
      ? machine.read(input)
      : machine.values(elementCount(dst.shape)).fill(integerScalar(input)),
  );
}

function typed({ storage, dtype }: View): string {
  return `'${storage.name}' (${dtype})`;
}

/** BM1684X derives the result's sign from the sources'; later chips take it from the result. */
function checkSigns(call: Call, name: Arithmetic, { dst, tensors }: PointwiseOperands): void {
  if (call.chip.id !== 'bm1684x') return;
  if (name === 'sub' && isUnsigned(dst.dtype)) {
    call.warn(
      'unsupported-dtype',
      `writes ${typed(dst)}, but the vendor's BM1684X library takes only a signed difference. ` +
        'Subtract into a signed tensor, then convert with tiu::cast',
      dst,
    );
  }
  const areUnsigned = tensors.every(({ dtype }) => isUnsigned(dtype));
  // A constant can be signed or not, so beside an unsigned tensor it suits either result.
  const isFree = areUnsigned && tensors.length === 1;
  if (name !== 'add' || isFree || areUnsigned === isUnsigned(dst.dtype)) return;
  call.fail(
    'unsupported-dtype',
    `on BM1684X gives an unsigned sum exactly when both sources are unsigned, so it cannot write ` +
      `${typed(dst)} from ${tensors.map(typed).join(' and ')}. Make the result ` +
      `${areUnsigned ? 'unsigned' : 'signed'}, then convert it with tiu::cast`,
  );
}

function shiftOf(call: Call, name: Arithmetic, dst: View): Input {
  if (!call.isTensor('shift')) {
    requireRange(call, 'shift', call.int('shift'), name === 'mul' ? -64 : -32, 31);
    return call.int('shift');
  }
  requireType(call, call.tensor('shift'), ['int8']);
  return channelRows(call, 'shift', dst, 1, 'compact');
}

function arithmetic(name: Arithmetic, verb: string): Operation {
  const sign = name === 'sub' ? -1 : 1;
  return {
    name: `tiu::${name}`,
    summary: `${verb} integers exactly, shifts the result (left if positive), then wraps or saturates it.`,
    types: INTEGERS,
    forms: SOURCES.map((sources) => `tensor dst, ${sources}, ${OPTIONS}`),
    issue(call) {
      const operands = arithmeticOperands(call, ['src0', 'src1']);
      const { dst } = operands;
      for (const source of operands.tensors) requireType(call, source, INTEGERS);
      checkSigns(call, name, operands);
      const inputs = [...operands.inputs, shiftOf(call, name, dst)];
      const mode = call.rounding();
      const saturates = call.bool('saturation');
      emitPointwise(call, { ...operands, inputs }, {}, (machine, stretchedInputs) => {
        if (name === 'add' && saturates && tryAddAndShift(machine, dst, stretchedInputs)) return;
        const [a, b, shifts] = readIntegers(machine, stretchedInputs, dst);
        for (let i = 0; i < a.length; i++) {
          a[i] =
            name === 'mul'
              ? narrowProduct(a[i], b[i], shifts[i], mode, dst.dtype, saturates)
              : narrowProduct(a[i] + sign * b[i], 1, shifts[i], mode, dst.dtype, saturates);
        }
        machine.write(dst, a);
      });
    },
  };
}

function multiplyAccumulate(call: Call): void {
  const operands = arithmeticOperands(call, ['src0', 'src1', 'dst']);
  const { dst } = operands;
  const factors = operands.inputs.slice(0, 2).filter(isView);
  const isNibbles = bytesOf(factors[0].dtype) < 1;
  for (const factor of factors) {
    requireType(call, factor, isNibbles ? ['int4', 'uint4'] : ['int8', 'uint8']);
  }
  requireType(call, dst, isNibbles ? ['int8', 'uint8'] : ['int16', 'uint16']);
  const [left, right] = ['l_shift', 'r_shift'].map((name) => {
    requireRange(call, name, call.int(name, 0), 0, 31);
    return call.int(name, 0);
  });
  const mode = call.rounding();
  emitPointwise(call, operands, { opsPerElement: 2, freeInPlace: true }, (machine, inputs) => {
    const [a, b, sums] = readIntegers(machine, inputs, dst);
    for (let i = 0; i < sums.length; i++) {
      const sum = shifted(sums[i], left, mode) + a[i] * b[i];
      sums[i] = saturate(shifted(sum, -right, mode), dst.dtype);
    }
    machine.write(dst, sums);
  });
}

export const operations: Operation[] = [
  arithmetic('add', 'Adds'),
  arithmetic('sub', 'Subtracts'),
  arithmetic('mul', 'Multiplies'),
  {
    name: 'tiu::mac',
    summary:
      'Shifts a 16-bit `dst` left, adds products of 8-bit integers, then shifts right and saturates.',
    types: ['int16', 'uint16', 'int8', 'uint8'],
    forms: SOURCES.flatMap((sources) => [
      `tensor dst, ${sources}, ${ROUNDING}`,
      `tensor dst, ${sources}, int l_shift, int r_shift, rounding_mode_t round_mode`,
    ]),
    issue: multiplyAccumulate,
  },
];
