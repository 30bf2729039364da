import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  addressOf,
  blockBytesPerLane,
  coordinatesOf,
  dim4,
  elementCount,
  endBytes,
  forEachRun,
  localStride,
} from './layout';

const FOUR_LANES = { laneCount: 4, euBytes: 64 };

test("strides of the manual's examples: 2x3x4x5 fp32 on four lanes", () => {
  const shape = dim4(2, 3, 4, 5);
  expect(localStride(FOUR_LANES, 'aligned', 'fp32', shape, 0)).toEqual(dim4(32, 32, 5, 1));
  expect(localStride(FOUR_LANES, 'aligned', 'fp32', shape, 2)).toEqual(dim4(64, 32, 5, 1));
  expect(localStride(FOUR_LANES, 'compact', 'fp32', shape, 0)).toEqual(dim4(20, 20, 5, 1));
  expect(localStride(FOUR_LANES, 'compact', 'fp32', shape, 2)).toEqual(dim4(40, 20, 5, 1));
  expect(localStride(FOUR_LANES, 'row-aligned', 'fp32', shape, 0)).toEqual(dim4(64, 64, 16, 1));
});

const size = fc.integer({ min: 1, max: 6 });
const shapes = fc.record({ n: size, c: fc.integer({ min: 1, max: 11 }), h: size, w: size });

test('a layout gives each element bytes of its own, on lane (start + c) mod lanes, inside its block', () => {
  const layouts = fc.constantFrom('aligned' as const, 'compact' as const, 'row-aligned' as const);
  const types = fc.constantFrom('fp32' as const, 'fp16' as const, 'int8' as const, 'int4' as const);
  const property = fc.property(shapes, layouts, types, fc.nat(3), (shape, layout, dtype, lane) => {
    const stride = localStride(FOUR_LANES, layout, dtype, shape, lane);
    const region = { dtype, shape, stride, lane, offsetBytes: 0, repeatsChannel: false };
    const taken = new Set<string>();
    for (let i = 0; i < elementCount(shape); i++) {
      const at = coordinatesOf(i, shape);
      const address = addressOf(region, at, 4);
      if (address.lane !== (lane + at.c) % 4 || address.offsetBytes >= endBytes(region, 4))
        return false;
      taken.add(`${address.lane} ${address.offsetBytes}`);
    }
    const blockBytes = blockBytesPerLane(FOUR_LANES, layout, dtype, {
      ...shape,
      c: lane + shape.c,
    });
    return taken.size === elementCount(shape) && endBytes(region, 4) <= blockBytes;
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test('runs visit the elements in row-major order, whatever the strides', () => {
  const strides = fc.record({ n: fc.nat(40), c: fc.nat(20), h: fc.nat(8), w: fc.nat(3) });
  const property = fc.property(shapes, strides, fc.nat(3), (shape, stride, lane) => {
    const expected: string[] = [];
    for (let n = 0; n < shape.n; n++) {
      for (let c = lane; c < lane + shape.c; c++) {
        for (let i = 0; i < shape.h * shape.w; i++) {
          const inPlane = Math.floor(i / shape.w) * stride.h + (i % shape.w) * stride.w;
          expected.push(`${c % 4} ${3 + n * stride.n + (c >> 2) * stride.c + inPlane}`);
        }
      }
    }
    const visited: string[] = [];
    const region = {
      dtype: 'int16' as const,
      shape,
      stride,
      lane,
      offsetBytes: 6,
      repeatsChannel: false,
    };
    forEachRun(region, 4, (at, start, count, step, position) => {
      for (let i = 0; i < count; i++) visited[position + i] = `${at} ${start + i * step}`;
    });
    return visited.join() === expected.join();
  });
  fc.assert(property, { seed: 2, numRuns: 200 });
});
