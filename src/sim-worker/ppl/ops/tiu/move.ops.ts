import { elementCount } from '../../../chip/layout';
import { elementsPerCycle, vectorCycles } from '../../cost/tiu';
import { startupCycles } from '../../cost/startup';
import type { Call } from '../../issue/call';
import type { Operation } from '../../issue/operation';
import { stretched } from '../../model/view';
import { broadcastOperands } from '../support/broadcast';
import { requireSameType } from '../support/checks';
import { scalarAs } from '../support/floats';
import { emitPointwise, pointwiseOperands } from '../support/pointwise';

function fill(call: Call): void {
  const operands = pointwiseOperands(call, []);
  const { dst } = operands;
  const value = scalarAs(dst.dtype, call.number('C', 0));
  emitPointwise(call, operands, { opsPerElement: 0 }, (machine) =>
    machine.write(dst, machine.values(elementCount(dst.shape)).fill(value)),
  );
}

export const operations: Operation[] = [
  {
    name: 'tiu::fill',
    summary: 'Sets every element to a constant.',
    forms: ['tensor dst, scalar C'],
    issue: fill,
  },
  { name: 'tiu::zero', summary: 'Sets every element to zero.', forms: ['tensor dst'], issue: fill },
  {
    name: 'tiu::move',
    summary: 'Copies elements within each lane.',
    forms: ['tensor dst, tensor src'],
    issue(call) {
      const operands = pointwiseOperands(call, ['src']);
      const { dst } = operands;
      const src = stretched(operands.tensors[0], dst.shape);
      requireSameType(call, dst, src);
      emitPointwise(call, operands, { opsPerElement: 0, freeInPlace: true }, (machine) =>
        machine.copy(dst, src),
      );
    },
  },
  {
    name: 'tiu::broadcast',
    summary: 'Copies one channel to `num` lanes, or with 0 to all lanes.',
    forms: ['tensor dst, tensor src, int num = 0'],
    issue(call) {
      const { dst, src } = broadcastOperands(call);
      requireSameType(call, dst, src);
      call.emit({
        engine: 'TIU',
        writes: [dst],
        reads: [src],
        cycles:
          vectorCycles(call.chip, dst, elementsPerCycle(call.chip, dst.dtype)) +
          startupCycles(call.chip, 'laneBroadcast'),
        slowInOneBank: true,
        effect: (machine) => machine.copy(dst, src),
      });
    },
  },
];
