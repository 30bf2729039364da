// Operands that hold a few parameters for each channel of the result.
import { dim4, type Layout } from '../../../chip/layout';
import type { Call } from '../../issue/call';
import { derive, describe, inLayout, stretched, type View } from '../../model/view';
import { requireSameLane } from './checks';

/** The chip takes no strides for such an operand, which shows once a lane holds two channels. */
export function warnUnlessLaidOut(call: Call, view: View, layout: Layout): void {
  const wrapsLanes = view.lane + view.shape.c > call.chip.laneCount;
  const expected = inLayout(view, layout, call.chip).stride.c;
  if (!wrapsLanes || view.stride.c === expected) return;
  const constant = layout === 'compact' ? 'TPU_COMPACT' : 'TPU_ALIGN';
  call.warn(
    'misaligned',
    `needs ${describe(view)} in the ${layout} layout, with a C stride of ${expected} and not ` +
      `${view.stride.c}: the chip would misread its later channels. Declare it with ${constant}`,
    view,
  );
}

/** The first `words` elements of each of `dst`'s channels, as a `[1, C, 1, words]` view. */
export function channelRows(
  call: Call,
  name: string,
  dst: View,
  words: number,
  layout: Layout,
): View {
  const given = call.tensor(name);
  const { c, h, w } = given.shape;
  const channels = dst.shape.c;
  requireSameLane(call, dst, given);
  const fitsRow = words === 1 ? h * w === 1 : h * w >= words;
  if (!fitsRow || (c < channels && c > 1)) {
    call.fail(
      'shape-mismatch',
      `needs ${words === 1 ? 'one value' : `${words} words`} of ${name} for each channel of ` +
        `${describe(dst)}, but is given ${describe(given)}. Give it the shape [1, ${channels}, 1, ${words}]`,
      given,
    );
  }
  warnUnlessLaidOut(call, given, layout);
  const rows = derive(given, { shape: dim4(1, Math.min(c, channels), 1, words) });
  return stretched(rows, dim4(1, channels, 1, words));
}
