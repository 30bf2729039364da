// Minimum and maximum: of matching elements, or of every pair from two vectors.
import { elementCount, formatDim4 } from '../../../chip/layout';
import { elementsPerCycle, vectorCycles } from '../../cost/tiu';
import { startupCycles } from '../../cost/startup';
import type { Call } from '../../issue/call';
import type { Operation } from '../../issue/operation';
import { describe } from '../../model/view';
import {
  requireAligned,
  requireSameLane,
  requireSameType,
  requireTypesOnChip,
} from '../support/checks';
import { readFlushed } from '../support/floats';
import { arithmeticOperands, emitElementwise } from '../support/pointwise';
import { NUMBERS, WHOLE_BYTE_NUMBERS } from '../support/types';

type Pick = (a: number, b: number) => number;

// Which side a NaN or a pair of zeros gives follows the vendor's emulator.
const larger: Pick = (a, b) => (a > b ? a : b);
const smaller: Pick = (a, b) => (a >= b ? b : a);

function elementwise(name: string, adjective: string, pick: Pick): Operation {
  return {
    name,
    summary: `Takes the ${adjective} of each pair of elements.`,
    types: NUMBERS,
    forms: ['tensor dst, tensor src0, tensor|scalar src1'],
    issue(call) {
      const operands = arithmeticOperands(call, ['src0', 'src1']);
      requireSameType(call, operands.dst, ...operands.tensors);
      emitElementwise(
        call,
        operands,
        { simd: { op: pick === larger ? 'larger' : 'smaller' } },
        pick,
      );
    },
  };
}

function emitCross(call: Call, pick: Pick): void {
  const rows = call.tensor('src0');
  const columns = call.tensor('src1');
  const shape = { ...columns.shape, n: elementCount(rows.shape) };
  const dst = call.result('dst', () => shape);
  requireSameType(call, dst, rows, columns);
  requireTypesOnChip(call, dst);
  requireSameLane(call, dst, columns);
  for (const view of [dst, rows, columns]) requireAligned(call, view);
  const columnCount = elementCount(columns.shape);
  if (dst.shape.n > shape.n || elementCount(dst.shape) !== dst.shape.n * columnCount) {
    call.fail(
      'shape-mismatch',
      `pairs the ${shape.n} elements of ${describe(rows)} with the ${columnCount} of ` +
        `${describe(columns)}, but the result is ${describe(dst)}. Give it the shape ${formatDim4(shape)}`,
      dst,
    );
  }
  call.emit({
    engine: 'TIU',
    writes: [dst],
    reads: [rows, columns],
    cycles:
      vectorCycles(call.chip, dst, elementsPerCycle(call.chip, dst.dtype)) +
      startupCycles(call.chip, 'pointwise'),
    arithmeticOps: elementCount(dst.shape),
    effect(machine) {
      const a = readFlushed(machine, rows);
      const b = readFlushed(machine, columns);
      const results = machine.values(elementCount(dst.shape));
      for (let i = 0; i < results.length; i++) {
        results[i] = pick(a[Math.floor(i / columnCount)], b[i % columnCount]);
      }
      machine.write(dst, results);
    },
  });
}

function cross(name: string, adjective: string, pick: Pick): Operation {
  return {
    name,
    summary: `Makes a matrix whose element (m, n) is the ${adjective} of \`src0[m]\` and \`src1[n]\`.`,
    types: WHOLE_BYTE_NUMBERS,
    forms: ['tensor dst, tensor src0, tensor src1'],
    issue: (call) => emitCross(call, pick),
  };
}

export const operations: Operation[] = ['tiu::', 'tiu::f'].flatMap((prefix) => [
  elementwise(`${prefix}max`, 'larger', larger),
  elementwise(`${prefix}min`, 'smaller', smaller),
  cross(`${prefix}vc_max`, 'larger', larger),
  cross(`${prefix}vc_min`, 'smaller', smaller),
]);
