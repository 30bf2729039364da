import type { Operation } from '../issue/operation';

const modules = import.meta.glob<readonly Operation[]>('./**/*.ops.ts', {
  eager: true,
  import: 'operations',
});

/** Every PPL function. A file named `*.ops.ts` joins by exporting `operations`. */
export const OPERATIONS: readonly Operation[] = Object.values(modules).flat();
