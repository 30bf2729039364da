// Gives blocks their offsets, as the vendor's allocator does: largest first, in the tightest gap.

export interface Block {
  readonly bytes: number;
  /** Blocks that are live with it. */
  readonly conflicts: Set<Block>;
  /** Blocks that it should not share a bank with. */
  readonly avoids: Set<Block>;
  /** An offset that the user chose. */
  readonly fixedOffset?: number;
}

export type Offsets = Map<Block, number>;

/** The start of the smallest gap from `lowest` up that holds the block; the top counts as a gap. */
function tightestGap(block: Block, offsets: Offsets, lowest: number, alignment: number): number {
  const taken = [...block.conflicts]
    .flatMap((other) => {
      const from = offsets.get(other);
      return from === undefined ? [] : [{ from, to: from + other.bytes }];
    })
    .sort((a, b) => a.from - b.from);
  let best: { offset: number; bytes: number } | undefined;
  let free = lowest;
  for (const { from, to } of taken) {
    const bytes = from - free;
    if (bytes >= block.bytes && (!best || bytes < best.bytes)) best = { offset: free, bytes };
    free = Math.max(free, Math.ceil(to / alignment) * alignment);
  }
  return best?.offset ?? free;
}

function packWith(
  blocks: readonly Block[],
  choose: (block: Block, offsets: Offsets) => number,
): Offsets {
  const offsets: Offsets = new Map();
  for (const block of blocks) {
    if (block.fixedOffset !== undefined) offsets.set(block, block.fixedOffset);
  }
  for (const block of blocks.toSorted((a, b) => b.bytes - a.bytes)) {
    if (!offsets.has(block)) offsets.set(block, choose(block, offsets));
  }
  return offsets;
}

export function extentBytes(offsets: Offsets): number {
  return [...offsets].reduce((top, [block, offset]) => Math.max(top, offset + block.bytes), 0);
}

export function packTightly(blocks: readonly Block[], alignment: number): Offsets {
  return packWith(blocks, (block, offsets) => tightestGap(block, offsets, 0, alignment));
}

/** Tries from the start of each bank, and keeps the place that shares banks with fewest avoided blocks. */
export function packByBank(
  blocks: readonly Block[],
  alignment: number,
  bankBytes: number,
  bankCount: number,
): Offsets {
  const banksOf = (block: Block, offset: number): [number, number] => [
    Math.floor(offset / bankBytes),
    Math.floor((offset + block.bytes - 1) / bankBytes),
  ];
  return packWith(blocks, (block, offsets) => {
    let best = { offset: tightestGap(block, offsets, 0, alignment), clashes: Infinity };
    for (let bank = 0; bank < bankCount; bank++) {
      const offset = tightestGap(block, offsets, bank * bankBytes, alignment);
      if (offset + block.bytes > bankBytes * bankCount) continue;
      const [first, last] = banksOf(block, offset);
      const clashes = [...block.avoids].filter((other) => {
        const placed = offsets.get(other);
        if (placed === undefined) return false;
        const [otherFirst, otherLast] = banksOf(other, placed);
        return first <= otherLast && otherFirst <= last;
      }).length;
      if (clashes < best.clashes || (clashes === best.clashes && offset < best.offset)) {
        best = { offset, clashes };
      }
    }
    return best.offset;
  });
}
