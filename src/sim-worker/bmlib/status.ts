import type { DiagnosticCode } from '../run/diagnostic';

/** `bm_status_t`. */
export const STATUS = {
  success: 0,
  deviceNotReady: 1,
  failure: 2,
  timeout: 3,
  param: 4,
  noMemory: 5,
  data: 6,
  busy: 7,
  noFeature: 8,
  unsupported: 9,
} as const;
export type Status = (typeof STATUS)[keyof typeof STATUS];

/** By value. */
export const STATUS_NAMES = [
  ...['BM_SUCCESS', 'BM_ERR_DEVNOTREADY', 'BM_ERR_FAILURE', 'BM_ERR_TIMEOUT', 'BM_ERR_PARAM'],
  ...['BM_ERR_NOMEM', 'BM_ERR_DATA', 'BM_ERR_BUSY', 'BM_ERR_NOFEATURE', 'BM_NOT_SUPPORTED'],
];

/**
 * Ends a call as the vendor's library would: the program gets `status` and goes on, and the user
 * gets a warning on the call's line, to which the function's name and the status are added.
 */
export class Refusal extends Error {
  constructor(
    readonly status: Status,
    readonly code: DiagnosticCode,
    message: string,
  ) {
    super(message);
  }
}

export function hex(address: number): string {
  return `0x${address.toString(16)}`;
}
