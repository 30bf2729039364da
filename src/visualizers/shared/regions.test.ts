import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dim4, localStride, type Dim4, type Region } from '../../sim-worker/chip/layout';
import { patchesOf, withPadding } from './patches';
import { boxesOf, elementAt } from './regions';

const FOUR_LANES = { laneCount: 4, euBytes: 64 };
const SEEDED = { seed: 7, numRuns: 150 };
const EVERYTHING = { from: 0, to: Infinity };

function fp32(shape: Dim4, stride: Dim4, lane = 0, offsetBytes = 0): Region {
  return { dtype: 'fp32', shape, stride, lane, offsetBytes, repeatsChannel: false };
}

function* coordinates({ n, c, h, w }: Dim4, from = dim4(0, 0, 0, 0)): Generator<Dim4> {
  for (let i = 0; i < n; i++)
    for (let j = 0; j < c; j++)
      for (let k = 0; k < h; k++)
        for (let l = 0; l < w; l++) yield dim4(from.n + i, from.c + j, from.h + k, from.w + l);
}

/** Written out from the manual's rule, apart from the code under test. */
function placeOf({ stride, lane, offsetBytes }: Region, at: Dim4): string {
  const row = Math.floor((lane + at.c) / 4);
  const elements = at.n * stride.n + row * stride.c + at.h * stride.h + at.w * stride.w;
  return `${(lane + at.c) % 4} ${offsetBytes + 4 * elements}`;
}

const dims = (min: number, max: number) =>
  fc
    .tuple(...[0, 1, 2, 3].map(() => fc.integer({ min, max })))
    .map(([n, c, h, w]) => dim4(n, c, h, w));
const regions = fc
  .tuple(dims(1, 3), fc.integer({ min: 1, max: 10 }), dims(0, 12), fc.nat(3), fc.nat(5))
  .map(([shape, c, stride, lane, offset]) => fp32({ ...shape, c }, stride, lane, 4 * offset));

describe('elementAt', () => {
  it('reads the manual’s [2, 3, 4, 5] tensor that starts on lane 2 of 4', () => {
    const shape = dim4(2, 3, 4, 5);
    const region = fp32(shape, localStride(FOUR_LANES, 'aligned', 'fp32', shape, 2), 2);
    const at = (lane: number, offsetBytes: number) => elementAt(region, { lane, offsetBytes }, 4);
    expect(at(2, 0)).toEqual(dim4(0, 0, 0, 0));
    expect(at(3, 79)).toEqual(dim4(0, 1, 3, 4));
    expect(at(3, 80)).toBeUndefined();
    expect(at(0, 0)).toBeUndefined();
    expect(at(0, 128 + 28)).toEqual(dim4(0, 2, 1, 2));
    expect(at(0, 384)).toEqual(dim4(1, 2, 0, 0));
    expect(at(1, 128)).toBeUndefined();
  });

  it('finds exactly the bytes that a region holds, with any strides', () => {
    fc.assert(
      fc.property(regions, (region) => {
        const held = new Set([...coordinates(region.shape)].map((at) => placeOf(region, at)));
        const found: string[] = [];
        for (let lane = 0; lane < 4; lane++) {
          for (let offsetBytes = 0; offsetBytes < 520; offsetBytes += 4) {
            const at = elementAt(region, { lane, offsetBytes }, 4);
            if (at)
              found.push(
                placeOf(region, at) === `${lane} ${offsetBytes}` ? placeOf(region, at) : 'wrong',
              );
          }
        }
        expect(found.sort()).toEqual([...held].sort());
      }),
      SEEDED,
    );
  });
});

it('boxesOf covers a range of positions once, in order', () => {
  fc.assert(
    fc.property(dims(1, 4), fc.nat(256), fc.nat(256), (shape, a, b) => {
      const all = [...coordinates(shape)];
      const [from, to] = [a % (all.length + 1), b % (all.length + 1)].sort((x, y) => x - y);
      const covered = boxesOf(shape, from, to).flatMap((box) => [
        ...coordinates(box.shape, box.at),
      ]);
      expect(covered).toEqual(all.slice(from, to));
    }),
    SEEDED,
  );
});

describe('patchesOf', () => {
  it('covers exactly the elements, when nothing is too fine to draw', () => {
    fc.assert(
      fc.property(regions, (region) => {
        const covered = new Set<string>();
        for (const { lanes, offsets } of patchesOf(region, 4, EVERYTHING, 0)) {
          for (let lane = lanes.from; lane < lanes.to; lane++)
            for (let at = offsets.from; at < offsets.to; at += 4) covered.add(`${lane} ${at}`);
        }
        expect(covered).toEqual(
          new Set([...coordinates(region.shape)].map((at) => placeOf(region, at))),
        );
      }),
      SEEDED,
    );
  });

  it('makes no more patches than can be seen', () => {
    const everyOther = fp32(dim4(1, 4, 1, 30000), dim4(0, 0, 0, 2));
    const [merged, ...rest] = patchesOf(everyOther, 4, EVERYTHING, 100);
    expect(rest).toEqual([]);
    expect(merged.density).toBeCloseTo(0.5);
    expect(patchesOf(everyOther, 4, { from: 8000, to: 8080 }, 1)).toHaveLength(10);
  });

  it('pads 20 fp32 elements to 32 in the aligned layout, and not in the compact one', () => {
    const shape = dim4(2, 3, 4, 5);
    expect(withPadding(fp32(shape, dim4(32, 32, 5, 1)), FOUR_LANES)?.shape).toEqual(
      dim4(2, 3, 1, 32),
    );
    expect(withPadding(fp32(shape, dim4(20, 20, 5, 1)), FOUR_LANES)).toBeUndefined();
  });
});
