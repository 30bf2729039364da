import type { Axis, Variant } from '../../sim-worker/analysis/tune/sweep';

/** What the charts and the table both show. */
export interface ShownVariants {
  readonly axes: readonly Axis[];
  readonly variants: readonly Variant[];
  readonly best: Variant | undefined;
  /** The one whose values the code has now. */
  readonly present: Variant | undefined;
  /** The one under the pointer or the focus, in either. */
  readonly pointed: Variant | undefined;
  readonly capacityBytes: number;
  readonly onPoint: (variant: Variant | undefined) => void;
}
