// Every PPL name that a user can call, as the editor and the reference page describe it.
import type { ChipId } from '../chip/chips';
import type { DType } from '../chip/dtype';
import { HEADER_DOCS } from './header-docs';
import { OPERATIONS } from './ops';
import { WRAPPER_DOCS } from './ops/wrapper-docs';

export interface ReferenceEntry {
  /** In full, such as `ppl::tiu::fadd`. Wrappers are global names. */
  readonly name: string;
  readonly summary: string;
  /** C++ parameter lists. */
  readonly forms: readonly string[];
  readonly returns?: string;
  readonly chips?: readonly ChipId[];
  readonly types?: readonly DType[];
}

function inNamespace({
  name,
  summary,
  forms,
  returns,
  chips,
  types,
}: ReferenceEntry): ReferenceEntry {
  return { name: `ppl::${name}`, summary, forms, returns, chips, types };
}

export const PPL_REFERENCE: readonly ReferenceEntry[] = [
  ...HEADER_DOCS.map(inNamespace),
  ...OPERATIONS.filter(({ binding }) => binding !== 'internal').map(inNamespace),
  ...WRAPPER_DOCS.map((entry) => (entry.name.includes('::') ? inNamespace(entry) : entry)),
];
