// Transfers that keep only some elements. The kernel gets their count, so it waits for them.
import { bytesOf } from '../../../chip/dtype';
import { elementCount, sameDim4 } from '../../../chip/layout';
import { Fault } from '../../../run/diagnostic';
import { indexedCycles, regionBytes } from '../../cost/dma';
import type { Call } from '../../issue/call';
import type { Operation } from '../../issue/operation';
import type { View } from '../../model/view';
import { requireSameType, requireType } from '../support/checks';
import { covering, viewsAmong } from '../support/layouts';
import { packRows } from '../support/pack-rows';
import { flattened, onlyFarAxesAreLong } from '../support/transfer';
import { INTEGERS } from '../support/types';

/** Packs the elements of `src` where `mask` is not zero; without `src`, their positions. */
function pack(call: Call, mask: View, src?: View): number {
  const { op, chip } = call;
  const dst = call.handle('dst').view;
  const base = call.int('base_idx', 0);
  const room = Math.floor((dst.blockBytes - dst.offsetBytes) / bytesOf(dst.dtype));
  const reads = viewsAmong(mask, src);
  const bytes = reads.reduce((sum, view) => sum + regionBytes(view), 0);
  let count = 0;
  call.emit({
    engine: 'GDMA',
    writes: [],
    sparseWrites: [flattened(dst, Math.max(Math.min(elementCount(mask.shape), room), 1))],
    reads,
    cycles: indexedCycles(chip, bytes),
    movedBytes: bytes,
    allowsLongAxes: onlyFarAxesAreLong(...reads),
    effect(machine) {
      const chosen = machine.read(mask);
      const kept = src ? machine.readBits(src) : machine.bits(chosen.length);
      count = 0;
      for (let at = 0; at < chosen.length; at++) {
        if (chosen[at] !== 0) kept[count++] = src ? kept[at] : base + at;
      }
      if (count > room) {
        throw new Fault(
          'out-of-bounds',
          `${op} keeps ${count} elements, but '${dst.storage.name}' has room for ${room}. ` +
            'Make it as large as the source',
        );
      }
      if (count > 0) machine.writeBits(flattened(dst, count), kept);
    },
  });
  return call.launch.readValue(() => count);
}

export const operations: Operation[] = [
  {
    name: 'dma::mask_select',
    summary: 'Stores the elements under a non-zero mask side by side, and returns their count.',
    forms: ['gtensor dst, tensor|gtensor src, tensor|gtensor mask'],
    returns: 'uint',
    issue(call) {
      const [src, mask] = [call.tensor('src'), call.tensor('mask')];
      requireSameType(call, call.handle('dst').view, src);
      const isReshape =
        !sameDim4(mask.shape, src.shape) && elementCount(mask.shape) === elementCount(src.shape);
      return pack(call, isReshape ? mask : covering(call, mask, src.shape, 'its mask'), src);
    },
  },
  {
    name: 'dma::nonzero',
    summary: 'Stores the flat positions of the non-zero elements, and returns their count.',
    forms: ['gtensor dst, tensor|gtensor src, int base_idx = 0'],
    returns: 'uint',
    types: ['int32', 'uint32', 'int16', 'uint16', 'int8', 'uint8'],
    issue(call) {
      const src = call.tensor('src');
      if (call.chip.id === 'bm1684x') requireType(call, src, INTEGERS);
      return pack(call, src);
    },
  },
  {
    name: 'dma::mask_batch_bcast',
    summary:
      'Packs the elements under a non-zero mask in each row, and counts them; despite its name, on the TIU.',
    forms: ['tensor dst, tensor count, tensor src, tensor mask, bool is_repeat'],
    issue: (call) => packRows(call, call.tensor('mask'), call.tensor('src')),
  },
];
