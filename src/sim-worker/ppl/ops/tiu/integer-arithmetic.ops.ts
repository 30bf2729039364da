import { roundTo } from '../../../chip/codec';
import { elementCount } from '../../../chip/layout';
import type { Operation } from '../../issue/operation';
import { requireType } from '../support/checks';
import { narrowProduct } from '../support/integers';
import { emitPointwise, isView, pointwiseOperands } from '../support/pointwise';
import { INTEGERS } from '../support/types';

const OPTIONS =
  'tensor|int shift = 0, rounding_mode_t round_mode = RM_HALF_TO_EVEN, bool saturation = false';

function arithmetic(name: 'add' | 'sub' | 'mul', verb: string): Operation {
  return {
    name: `tiu::${name}`,
    summary: `${verb} integers exactly, shifts the result (left if positive), then wraps or saturates it.`,
    types: INTEGERS,
    forms: [
      `tensor dst, tensor src0, tensor|scalar src1, ${OPTIONS}`,
      `tensor dst, scalar src0, tensor src1, ${OPTIONS}`,
    ],
    issue(call) {
      const operands = pointwiseOperands(call, ['src0', 'src1', 'shift']);
      const { dst } = operands;
      for (const source of operands.tensors) requireType(call, source, INTEGERS);
      const mode = call.rounding();
      const saturates = call.bool('saturation');
      emitPointwise(call, operands, {}, (machine, inputs) => {
        const count = elementCount(dst.shape);
        const [a, b, shifts] = inputs.map((input, index) => {
          if (isView(input)) return machine.read(input);
          return machine
            .values(count)
            .fill(index === 2 ? roundTo('int8', input) : Math.trunc(input));
        });
        for (let i = 0; i < count; i++) {
          const first = name === 'mul' ? a[i] : name === 'add' ? a[i] + b[i] : a[i] - b[i];
          a[i] = narrowProduct(
            first,
            name === 'mul' ? b[i] : 1,
            shifts[i],
            mode,
            dst.dtype,
            saturates,
          );
        }
        machine.write(dst, a);
      });
    },
  };
}

export const operations: Operation[] = [
  arithmetic('add', 'Adds'),
  arithmetic('sub', 'Subtracts'),
  arithmetic('mul', 'Multiplies'),
];
