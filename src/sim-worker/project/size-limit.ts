import { Fault } from '../run/diagnostic';

export const MIB = 2 ** 20;

/** Throws a `limit` fault that names the thing, its size and the limit for its `kind`. */
export function checkSize(name: string, bytes: number, maxBytes: number, kind: string): void {
  if (bytes <= maxBytes) return;
  const size = Math.ceil((10 * bytes) / MIB) / 10;
  throw new Fault(
    'limit',
    `${name} is ${size} MiB; the limit for ${kind} is ${maxBytes / MIB} MiB`,
  );
}
