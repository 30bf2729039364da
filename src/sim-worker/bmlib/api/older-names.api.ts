// `sg_*` came before the `_u64` functions, and does the same.
import { parseSignature } from '../../host/c-text';
import type { FunctionDefinition } from '../definition';
import { functions as allocation } from './allocation.api';
import { functions as descriptors } from './descriptors.api';
import { functions as hostCopies } from './host-copies.api';
import { functions as mapping } from './mapping.api';
import { functions as statistics } from './statistics.api';

export const functions: FunctionDefinition[] = [
  descriptors,
  allocation,
  hostCopies,
  mapping,
  statistics,
]
  .flat()
  .flatMap((definition) => {
    const { name } = parseSignature(definition.signature);
    if (!name.endsWith('_u64') || /convert|from_system/.test(name)) return [];
    const signature = definition.signature.replace(`${name}(`, `sg_${name.slice(3, -4)}(`);
    return [
      { ...definition, signature, summary: `The older name of ${name}.`, modelled: undefined },
    ];
  });
