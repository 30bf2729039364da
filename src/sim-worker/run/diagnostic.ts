import type { Region } from '../chip/layout';

export type Severity = 'error' | 'warning' | 'note';

export type DiagnosticCode =
  | 'compile'
  | 'lmem-overflow'
  | 'out-of-bounds'
  | 'shape-mismatch'
  | 'unknown-shape'
  | 'unsupported-dtype'
  | 'unsupported-on-chip'
  | 'lane-mismatch'
  | 'misaligned'
  | 'uninitialized-read'
  | 'pipeline-hazard'
  | 'race'
  | 'deadlock'
  | 'assert'
  | 'missing-file'
  | 'bad-file'
  | 'invalid-argument'
  | 'leak'
  | 'double-free'
  | 'use-after-free'
  | 'limit'
  | 'no-test'
  | 'reference'
  | 'not-modelled'
  | 'convention'
  | 'crash'
  | 'internal';

/** A place in the user's files. Lines and columns count from 1; 0 means that there is none. */
export interface SourceLocation {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export const NOWHERE: SourceLocation = { file: '', line: 0, column: 0 };

/** The bytes that a diagnostic is about. */
export interface Evidence {
  /** An index into `Run.storages`. */
  readonly storage: number;
  readonly region: Region;
  readonly core: number;
}

export interface Diagnostic extends SourceLocation {
  readonly severity: Severity;
  readonly code: DiagnosticCode;
  readonly message: string;
  /** The moment of the mistake, if the run has one. */
  readonly cycle?: number;
  readonly evidence?: Evidence;
}

/** A mistake in the user's program that ends the run. Whoever catches it supplies the line. */
export class Fault extends Error {
  constructor(
    readonly code: DiagnosticCode,
    message: string,
  ) {
    super(message);
  }
}

export function hasError(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === 'error');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
