import type { ChipId } from '../../chip/chips';
import type { DType } from '../../chip/dtype';
import type { Call } from './call';

/** The one definition of a PPL function: its binding, documentation, checks, cost and effect. */
export interface Operation {
  /** As written inside `namespace ppl`, such as `tiu::fadd`. */
  readonly name: string;
  /** One sentence, for the editor and the reference. */
  readonly summary: string;
  /** Parameter lists; see `forms.ts`. */
  readonly forms: readonly string[];
  /** The C++ type of its result, if it has one. */
  readonly returns?: string;
  /** The chips that have it, if not all. An empty list means only chips that we do not model. */
  readonly chips?: readonly ChipId[];
  /** The element types that its first tensor may have, if not all. */
  readonly types?: readonly DType[];
  /**
   * How C++ reaches it. By default a function is generated. With `by-hand`, a header declares
   * it and calls `detail::call`; `internal` is the same, and users do not see the name.
   */
  readonly binding?: 'by-hand' | 'internal';
  /** Checks the call and emits its instructions. Returns its result, if it has one. */
  readonly issue: (call: Call) => number | void;
}
