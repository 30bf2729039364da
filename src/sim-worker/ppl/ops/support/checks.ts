// Rules that several families of TIU instructions share.
import { CHIPS } from '../../../chip/chips';
import type { RoundingMode } from '../../../chip/rounding';
import type { Call } from '../../issue/call';
import type { View } from '../../model/view';
import { CHIPS_WITH_TYPE } from './types';

export function requireSameType(call: Call, first: View, ...others: View[]): void {
  const other = others.find(({ dtype }) => dtype !== first.dtype);
  if (!other) return;
  call.fail(
    'unsupported-dtype',
    `needs one type for its operands, but '${first.storage.name}' is ${first.dtype} and ` +
      `'${other.storage.name}' is ${other.dtype}. Convert one with tiu::cast`,
  );
}

export function requireType(call: Call, view: View, allowed: readonly View['dtype'][]): void {
  if (allowed.includes(view.dtype)) return;
  call.fail(
    'unsupported-dtype',
    `takes ${allowed.join(', ')} for '${view.storage.name}', which is ${view.dtype}. ` +
      'Convert it with tiu::cast',
  );
}

/** Any chip can copy any type's bytes, but not compute on it. */
export function requireTypesOnChip(call: Call, ...views: View[]): void {
  for (const { dtype, storage } of views) {
    const chips = CHIPS_WITH_TYPE[dtype];
    if (!chips || chips.includes(call.chip.id)) continue;
    const owners = chips.map((id) => CHIPS[id].name).join(', ') || 'later chips';
    call.fail(
      'unsupported-on-chip',
      `computes on '${storage.name}', which is ${dtype}, but ${call.chip.name} has no ${dtype}. ` +
        `Use a wider type, or run on ${owners}`,
    );
  }
}

export function requireSameLane(call: Call, first: View, ...others: View[]): void {
  const other = others.find(({ lane }) => lane !== first.lane);
  if (!other) return;
  call.fail(
    'lane-mismatch',
    `needs its operands to start on one lane, but '${first.storage.name}' starts on lane ` +
      `${first.lane} and '${other.storage.name}' on lane ${other.lane}, and a lane reaches only its ` +
      'own memory. Copy one across with dma::move first, or offset the view in global memory',
    other,
  );
}

export function requireLaneZero(call: Call, ...views: View[]): void {
  const view = views.find(({ lane }) => lane !== 0);
  if (!view) return;
  const problem = `needs '${view.storage.name}' to start on lane 0, not ${view.lane}`;
  call.fail('lane-mismatch', `${problem}. Copy it across with dma::move first`, view);
}

/** `multipleBytes` defaults to the width of a lane's EUs. */
export function requireAligned(call: Call, view: View, multipleBytes = call.chip.euBytes): void {
  const offsetBytes = view.offsetBytes + (view.storage.fixedOffset ?? 0);
  if (offsetBytes % multipleBytes === 0) return;
  call.fail(
    'misaligned',
    `needs '${view.storage.name}' to start at a multiple of ${multipleBytes} bytes on its lane, but ` +
      `it starts at byte ${offsetBytes}. Move it into a tensor of its own with tiu::move`,
    view,
  );
}

export function requireRange(
  call: Call,
  what: string,
  value: number,
  min: number,
  max: number,
): void {
  if (value >= min && value <= max) return;
  call.fail('invalid-argument', `takes ${min} to ${max} for ${what}, not ${value}`);
}

/** A rounding mode for a conversion, which has five of the seven. */
export function floatRounding(
  call: Call,
  name = 'round_mode',
  fallback?: RoundingMode,
): RoundingMode {
  const mode = call.rounding(name, fallback);
  if (mode !== 'RM_HALF_UP' && mode !== 'RM_HALF_DOWN') return mode;
  return call.fail(
    'invalid-argument',
    `does not take ${mode}, which only integer shifts have; use RM_HALF_AWAY_FROM_ZERO`,
  );
}
