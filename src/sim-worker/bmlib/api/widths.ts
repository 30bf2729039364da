import type { FunctionDefinition } from '../definition';

function widen(text: string): string {
  return text
    .replace(/\b(bm_(?:device|system)_mem)_t\b/g, '$1_u64_t')
    .replace(
      /\b(?:unsigned int|size_t|int) (size|len|count|\w*offset|\w+_stride|[nchw])\b/g,
      'unsigned long long $1',
    );
}

/** A function, and its `_u64` twin with 64-bit descriptors and sizes. */
export function withU64(definition: FunctionDefinition): FunctionDefinition[] {
  const twin = {
    ...definition,
    signature: widen(definition.signature).replace('(', '_u64('),
    summary: `${definition.summary.slice(0, -1)}, with 64-bit sizes.`,
  };
  return [definition, 'body' in twin ? { ...twin, body: widen(twin.body) } : twin];
}
