// Seeded damage to a file, for fuzz tests of the readers.
import fc from 'fast-check';

/** `bytes` with a few of them overwritten, and sometimes cut short. */
export function damaged(bytes: Uint8Array): fc.Arbitrary<Uint8Array> {
  const position = fc.noBias(fc.nat(bytes.length - 1));
  const value = fc.oneof(fc.constantFrom(0, 0xff), fc.nat(0xff));
  const edits = fc.array(fc.tuple(position, value), { maxLength: 5 });
  return fc.tuple(edits, fc.option(position, { freq: 2 })).map(([changes, length]) => {
    const copy = new Uint8Array(bytes);
    for (const [at, byte] of changes) copy[at] = byte;
    return copy.subarray(0, length ?? undefined);
  });
}

/** `FUZZ_RUNS=100000` makes a longer run by hand. */
export const FUZZ = { seed: 1684, numRuns: Number(process.env.FUZZ_RUNS ?? 600) };
