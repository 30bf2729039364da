// NumPy wrote the samples. Each array is np.arange(24).reshape(2, 3, 4) - 5.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { damaged, FUZZ } from '../../../tools/damage';
import { Fault } from '../run/diagnostic';
import { npzMembers, parseNpy, parseNpz } from './npy';

const sample = (name: string) =>
  new Uint8Array(readFileSync(new URL(`samples/${name}`, import.meta.url)));
const EXPECTED = { shape: [2, 3, 4], values: Float64Array.from({ length: 24 }, (_, i) => i - 5) };

test.each([1, 2, 3])('format version %i', (version) => {
  expect(parseNpy(sample(`version-${version}.npy`), 'a.npy')).toMatchObject(EXPECTED);
});

test.each(['stored.npz', 'deflated.npz'])('every type, byte order and layout in %s', (name) => {
  const keys = [...npzMembers(sample(name), name).keys()];
  expect(keys).toEqual(['f4', 'f8-big', 'f2', 'i8', 'i8-big', 'i2-big', 'i1', 'fortran', '权重']);
  for (const key of keys) expect(parseNpz(sample(name), name, key)).toMatchObject(EXPECTED);
});

test('a damaged file is named, with the cause', () => {
  const npy = sample('version-1.npy');
  const npz = sample('stored.npz');
  expect(() => parseNpy(npy.subarray(0, 150), 'a.npy')).toThrow(
    /a\.npy.*needs 96 bytes and it has 22/,
  );
  expect(() => parseNpy(npz, 'a.npy')).toThrow(/a\.npy.*\.npz archive/);
  expect(() => parseNpz(npz.subarray(0, 900), 'a.npz', 'f4')).toThrow(/a\.npz.*cut short/);
  expect(() => parseNpz(npz, 'a.npz', 'x')).toThrow(/no array 'x'; it has: f4, f8-big/);
  // One bit of a value.
  expect(() => parseNpz(npz.with(200, npz[200] ^ 1), 'a.npz', 'f4')).toThrow(/damaged.*'f4\.npy'/);
});

function outcomeOf(read: () => unknown) {
  try {
    return read();
  } catch (error) {
    expect(error).toBeInstanceOf(Fault);
    return undefined;
  }
}

test('damage to an .npy gives an array or a fault', () => {
  fc.assert(
    fc.property(
      damaged(sample('version-2.npy')),
      (bytes) => void outcomeOf(() => parseNpy(bytes, 'a')),
    ),
    FUZZ,
  );
});

test('damage to an .npz gives the right values or a fault', () => {
  const archives = fc.oneof(damaged(sample('stored.npz')), damaged(sample('deflated.npz')));
  fc.assert(
    fc.property(archives, (bytes) => {
      expect(outcomeOf(() => parseNpz(bytes, 'a', 'i8')) ?? EXPECTED).toMatchObject(EXPECTED);
    }),
    FUZZ,
  );
});
