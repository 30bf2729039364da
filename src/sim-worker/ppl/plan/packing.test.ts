import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extentBytes, packByBank, packTightly, type Block } from './packing';

function blocksOf(spans: { units: number; from: number; length: number }[]): Block[] {
  const blocks: Block[] = spans.map(({ units }) => ({
    bytes: 64 * units,
    conflicts: new Set(),
    avoids: new Set(),
  }));
  spans.forEach((a, i) =>
    spans.forEach((b, j) => {
      if (i === j || a.from > b.from + b.length || b.from > a.from + a.length) return;
      blocks[i].conflicts.add(blocks[j]);
      if (a.from === b.from) blocks[i].avoids.add(blocks[j]);
    }),
  );
  return blocks;
}

test('blocks that are live together never share bytes', () => {
  const span = fc.record({
    units: fc.integer({ min: 1, max: 600 }),
    from: fc.nat(12),
    length: fc.nat(5),
  });
  const property = fc.property(fc.array(span, { maxLength: 20 }), (spans) => {
    const blocks = blocksOf(spans);
    return [packTightly(blocks, 64), packByBank(blocks, 64, 16384, 16)].every((offsets) =>
      [...offsets].every(([block, from]) =>
        [...offsets].every(
          ([other, start]) =>
            !block.conflicts.has(other) ||
            from + block.bytes <= start ||
            start + other.bytes <= from,
        ),
      ),
    );
  });
  fc.assert(property, { seed: 1688, numRuns: 200 });
});

test('a chain of temporaries needs room for two', () => {
  const chain = blocksOf([0, 1, 2, 3, 4].map((from) => ({ units: 10, from, length: 1 })));
  expect(extentBytes(packTightly(chain, 64))).toBe(2 * 640);
});

test("an instruction's operands get a bank each", () => {
  const operands = blocksOf([1, 2, 3].map((units) => ({ units, from: 0, length: 0 })));
  expect([...packByBank(operands, 64, 16384, 16).values()]).toEqual([0, 16384, 32768]);
});
