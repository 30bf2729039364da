/** In the order of PPL's `rounding_mode_t`. */
export const ROUNDING_MODES = [
  'RM_HALF_TO_EVEN',
  'RM_HALF_AWAY_FROM_ZERO',
  'RM_TOWARDS_ZERO',
  'RM_DOWN',
  'RM_UP',
  'RM_HALF_UP',
  'RM_HALF_DOWN',
] as const;

export type RoundingMode = (typeof ROUNDING_MODES)[number];

function tieGoesUp(below: number, mode: RoundingMode): boolean {
  switch (mode) {
    case 'RM_HALF_TO_EVEN':
      return below % 2 !== 0;
    case 'RM_HALF_AWAY_FROM_ZERO':
      return below >= 0;
    default:
      return mode === 'RM_HALF_UP';
  }
}

/** Rounds to a whole number. A negative value that reaches zero gives -0, as in IEEE 754. */
export function roundToInteger(value: number, mode: RoundingMode): number {
  if (mode === 'RM_TOWARDS_ZERO') return Math.trunc(value);
  if (mode === 'RM_DOWN') return Math.floor(value);
  if (mode === 'RM_UP') return Math.ceil(value);
  const below = Math.floor(value);
  const middle = below + 0.5;
  return value > middle || (value === middle && tieGoesUp(below, mode)) ? Math.ceil(value) : below;
}
