import { dim4, elementCount } from '../../../chip/layout';
import { regionBytes, sortCycles } from '../../cost/dma';
import type { Call } from '../../issue/call';
import type { Operation } from '../../issue/operation';
import { derive, describe, type View } from '../../model/view';
import { requireRange, requireSameType, requireType } from '../support/checks';
import { covering, viewsAmong } from '../support/layouts';
import { flattened } from '../support/transfer';

/** The rows to sort. Without `is2D`, the source's shape says how many there are. */
function rowsOf(call: Call): View {
  const src = call.tensor('src');
  const hasRows = elementCount(src.shape) > src.shape.w;
  if (!call.bool('is2D', hasRows)) {
    if (hasRows) {
      const problem = `sorts only the first ${src.shape.w} keys of ${describe(src)}`;
      call.warn('shape-mismatch', `${problem}. View it as one row, or pass true for is2D`, src);
    }
    return derive(src, { shape: dim4(1, 1, 1, src.shape.w) });
  }
  if (call.chip.id !== 'bm1690') {
    call.fail(
      'unsupported-on-chip',
      `sorts one row at a time on ${call.chip.name}, but is given the rows of ${describe(src)}. ` +
        'Loop over them with sub_view; only BM1690 sorts in two dimensions',
    );
  }
  return src;
}

function topk(call: Call): void {
  const src = rowsOf(call);
  const length = src.shape.w;
  const rows = elementCount(src.shape) / length;
  const k = call.int('K');
  requireRange(call, `K, with rows of ${length} keys`, k, 1, length);
  const result = (name: string): View =>
    flattened(
      call.result(name, () => ({ ...src.shape, w: k })),
      rows * k,
    );
  const dst = result('dst');
  const dstIds = call.has('dst_idx') ? result('dst_idx') : undefined;
  const srcIds = call.has('src_idx')
    ? covering(call, call.tensor('src_idx'), src.shape, 'src_idx')
    : undefined;
  requireSameType(call, dst, src);
  for (const ids of viewsAmong(dstIds, srcIds)) requireType(call, ids, ['int32', 'uint32']);

  const direction = call.bool('descended') ? -1 : 1;
  const [writes, reads] = [viewsAmong(dst, dstIds), viewsAmong(src, srcIds)];
  call.emit({
    engine: 'HAU',
    writes,
    reads,
    cycles: sortCycles(rows * (length + k)),
    movedBytes: [...writes, ...reads].reduce((sum, view) => sum + regionBytes(view), 0),
    allowsLongAxes: true,
    effect(machine) {
      const keys = machine.read(src);
      const ids = srcIds ? machine.read(srcIds) : keys.map((_, at) => at % length);
      const [topKeys, topIds] = [machine.values(rows * k), machine.values(rows * k)];
      const order = machine.bits(length);
      for (let row = 0; row < rows; row++) {
        for (let i = 0; i < length; i++) order[i] = row * length + i;
        order.sort((a, b) => direction * (keys[a] - keys[b]) || ids[a] - ids[b]);
        for (let i = 0; i < k; i++) {
          topKeys[row * k + i] = keys[order[i]];
          topIds[row * k + i] = ids[order[i]];
        }
      }
      machine.write(dst, topKeys);
      if (dstIds) machine.write(dstIds, topIds);
    },
  });
}

const OPERANDS = [
  'gtensor dst, gtensor src',
  'gtensor dst, gtensor dst_idx, gtensor src',
  'gtensor dst, gtensor dst_idx, gtensor src, gtensor src_idx',
];

export const operations: Operation[] = [
  {
    name: 'hau::topk',
    summary:
      'Gives the K smallest or largest keys of each row, in order; equal keys come by rising index.',
    types: ['fp32', 'int32', 'uint32'],
    forms: OPERANDS.flatMap((operands) => [
      `${operands}, int K, bool descended`,
      `${operands}, bool is2D, int K, bool descended`,
    ]),
    issue: topk,
  },
];
