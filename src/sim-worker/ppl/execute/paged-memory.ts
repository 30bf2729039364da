// Snapshots of a memory that share every page that has not changed.
import { endBytes, type Region } from '../../chip/layout';
import type { Memory } from '../../chip/memory';
import { FRESH_WORD } from './machine';

const PAGE_BYTES = 64 * 1024;
const SHORTEST_STRIPE_BYTES = 256;

/** By page; a hole stands for what the memory held at first. */
export type Pages = readonly (Uint32Array | undefined)[];

/** A page is the same stripe of offsets on every lane, as a tensor is. */
export class PagedMemory {
  private readonly stripeWords: number;
  private readonly laneWords: number;
  /** What the memory holds, but for the dirty pages. */
  private pages: Pages = [];
  private readonly dirty: Uint8Array;

  /** Without `initial`, the memory started as fresh LMEM. */
  constructor(
    readonly memory: Memory,
    private readonly initial: Memory | undefined,
  ) {
    this.stripeWords = Math.max(PAGE_BYTES / memory.laneCount, SHORTEST_STRIPE_BYTES) / 4;
    this.laneWords = memory.bytesPerLane / 4;
    this.dirty = new Uint8Array(Math.ceil(this.laneWords / this.stripeWords));
  }

  /** Call for every region that is written. */
  touch(region: Region): void {
    const stripeBytes = 4 * this.stripeWords;
    const end = Math.ceil(endBytes(region, this.memory.laneCount) / stripeBytes);
    this.dirty.fill(1, Math.floor(region.offsetBytes / stripeBytes), end);
  }

  save(): Pages {
    const pages = [...this.pages];
    this.dirty.forEach((isDirty, page) => {
      if (isDirty && !this.holds(page, pages[page])) pages[page] = this.copyOf(page);
    });
    this.dirty.fill(0);
    return (this.pages = pages);
  }

  restore(pages: Pages): void {
    const { words } = this.memory;
    this.dirty.forEach((isDirty, page) => {
      const saved = pages[page];
      if (!isDirty && saved === this.pages[page]) return;
      this.forEachStripe(page, (at, count, inPage) => {
        if (saved) words.set(saved.subarray(inPage, inPage + count), at);
        else if (this.initial) words.set(this.initial.words.subarray(at, at + count), at);
        else words.fill(FRESH_WORD, at, at + count);
      });
    });
    this.dirty.fill(0);
    this.pages = pages;
  }

  private forEachStripe(
    page: number,
    visit: (at: number, count: number, inPage: number) => void,
  ): void {
    const first = page * this.stripeWords;
    const count = Math.min(this.stripeWords, this.laneWords - first);
    for (let lane = 0; lane < this.memory.laneCount; lane++) {
      visit(lane * this.laneWords + first, count, lane * count);
    }
  }

  /** A strided write marks pages that it steps over, so a dirty page is often unchanged. */
  private holds(page: number, saved: Uint32Array | undefined): boolean {
    const { words } = this.memory;
    const before = saved ?? this.initial?.words;
    if (!before) return false;
    let isSame = true;
    this.forEachStripe(page, (at, count, inPage) => {
      const from = saved ? inPage : at;
      for (let i = 0; isSame && i < count; i++) isSame = words[at + i] === before[from + i];
    });
    return isSame;
  }

  private copyOf(page: number): Uint32Array {
    const count = Math.min(this.stripeWords, this.laneWords - page * this.stripeWords);
    const copy = new Uint32Array(count * this.memory.laneCount);
    this.forEachStripe(page, (at, _, inPage) =>
      copy.set(this.memory.words.subarray(at, at + count), inPage),
    );
    return copy;
  }
}
