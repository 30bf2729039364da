// What the demangled signature of a kernel or test tells us.

/** `MULTI_CORE` puts the number of cores among the kernel's template arguments. */
export function requestedCores(signature: string): number {
  return Number(/<(-?\d+), ppl::detail::multi_core>/.exec(signature)?.[1] ?? 1);
}

/** The name as the user would call it, as in `gelu<4>`. */
export function functionName(signature: string): string {
  return signature
    .replace('(anonymous namespace)::', '')
    .replace(/\(.*/, '')
    .replace(/^[\w *]+ (?=[\w:]+<)/, '')
    .replace(', ppl::detail::multi_core', '');
}
