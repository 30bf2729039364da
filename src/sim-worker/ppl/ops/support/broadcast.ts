import { AXES, type Dim4 } from '../../../chip/layout';
import type { Call } from '../../issue/call';
import { derive, describe, stretched, type View } from '../../model/view';

/**
 * The operands of a broadcast of `src`'s one channel. With `num` 0 it fills every lane from the
 * result's first, whatever the result's C: a block reserves its offsets on all lanes.
 */
export function broadcastOperands(call: Call): { dst: View; src: View; row: View } {
  const given = call.tensor('src');
  const { laneCount } = call.chip;
  const num = call.int('num');
  const declared = call.result('dst', () => ({ ...given.shape, c: num || laneCount }));
  const room = laneCount - declared.lane;
  if (num < 0 || num > room) {
    const problem = `cannot fill ${num} lanes from lane ${declared.lane}: ${call.chip.name} has ${laneCount}`;
    call.fail('invalid-argument', problem, declared);
  }
  const isShort = (axis: keyof Dim4): boolean =>
    axis !== 'c' && given.shape[axis] !== 1 && given.shape[axis] < declared.shape[axis];
  if (AXES.some(isShort)) {
    call.warn(
      'shape-mismatch',
      `fills only part of ${describe(declared)} from ${describe(given)}`,
      declared,
    );
  }
  const extent = (axis: keyof Dim4): number =>
    isShort(axis) ? given.shape[axis] : declared.shape[axis];
  const shape = { n: extent('n'), c: num || room, h: extent('h'), w: extent('w') };
  const row = stretched(derive(given, { shape: { ...given.shape, c: 1 } }), { ...shape, c: 1 });
  return { dst: derive(declared, { shape }), src: stretched(row, shape), row };
}
