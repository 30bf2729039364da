// Finds what lies in the memories at any cycle, in time that does not grow with the run.
import { bisector } from 'd3';
import { CHIPS } from '../../../sim-worker/chip/chips';
import { ENGINES, type Engine, type Lifetime, type Run } from '../../../sim-worker/run/run';
import { tracksOf } from '../../shared/tracks';

/** More buffers than this cannot be told apart at once. */
const BUFFERS_A_PAGE = 24;

const byStart = bisector((span: { readonly start: number }) => span.start);

/** The buffers that a stretch of the run uses. Most runs have one page. */
export interface Page {
  readonly start: number;
  readonly buffers: readonly number[];
}

function pagesOf({ instructions, operands, storages }: Run): Page[] {
  const isBuffer = Uint8Array.from(storages, (storage) => Number(storage?.space !== 'lmem'));
  const pageOf = new Int32Array(storages.length).fill(-1);
  const pages = [{ start: 0, buffers: [] as number[] }];
  for (let i = 0; i < instructions.count; i++) {
    const [first, end] = [instructions.firstOperand[i], instructions.firstOperand[i + 1]];
    for (let row = first; row < end; row++) {
      const storage = operands.storage[row];
      if (isBuffer[storage] === 0 || pageOf[storage] === pages.length - 1) continue;
      const page = pages[pages.length - 1];
      if (page.buffers.length >= BUFFERS_A_PAGE && instructions.start[i] > page.start) {
        pages.push({ start: instructions.start[i], buffers: [] });
        row = first - 1;
      } else {
        pageOf[storage] = pages.length - 1;
        page.buffers.push(storage);
      }
    }
  }
  for (const { buffers } of pages) buffers.sort((a, b) => a - b);
  return pages;
}

export class RunIndex {
  /** Those that the run uses. */
  readonly engines: readonly Engine[];
  readonly coreCount: number;
  private readonly pages: readonly Page[];
  private readonly tensorsByLaunch: number[][];
  private readonly lifetimes = new Map<number, Lifetime[][]>();
  private readonly firstLanes: Int32Array;
  private readonly endLanes: Int32Array;

  constructor(private readonly run: Run) {
    this.pages = pagesOf(run);
    const tracks = tracksOf(run);
    this.engines = ENGINES.filter((engine) => tracks.some((track) => track.engine === engine));
    this.coreCount = 1 + Math.max(0, ...tracks.map(({ core }) => core));
    this.tensorsByLaunch = run.launches.map(() => []);
    run.storages.forEach(({ space, launch }, storage) => {
      if (space === 'lmem') this.tensorsByLaunch[launch]?.push(storage);
    });
    const length = run.storages.length * this.coreCount;
    this.firstLanes = new Int32Array(length).fill(CHIPS[run.chip].laneCount);
    this.endLanes = new Int32Array(length);
    this.findLanes();
  }

  pageAt(cycle: number): Page {
    return this.pages[Math.max(byStart.right(this.pages, cycle) - 1, 0)];
  }

  /** The LMEM tensors that hold their bytes on a core. */
  liveAt(cycle: number, core: number): number[] {
    const launch = byStart.right(this.run.launches, cycle) - 1;
    return (this.tensorsByLaunch[launch] ?? []).filter((storage) => {
      const spans = this.lifetimesOf(storage)[core] ?? [];
      const span: Lifetime | undefined = spans[byStart.right(spans, cycle) - 1];
      return span !== undefined && cycle < span.end;
    });
  }

  /** The lanes on which the run puts some of a tensor's data; its bytes are reserved on all. */
  lanesOf(storage: number, core: number): { readonly first: number; readonly end: number } {
    const slot = storage * this.coreCount + core;
    return { first: this.firstLanes[slot], end: this.endLanes[slot] };
  }

  private lifetimesOf(storage: number): Lifetime[][] {
    let byCore = this.lifetimes.get(storage);
    if (!byCore) {
      byCore = [];
      for (const span of this.run.storages[storage].lifetimes)
        (byCore[span.core] ??= []).push(span);
      for (const spans of byCore) spans?.sort((a, b) => a.start - b.start);
      this.lifetimes.set(storage, byCore);
    }
    return byCore;
  }

  private findLanes(): void {
    const { instructions, operands } = this.run;
    const { laneCount } = CHIPS[this.run.chip];
    for (let i = 0; i < instructions.count; i++) {
      for (let row = instructions.firstOperand[i]; row < instructions.firstOperand[i + 1]; row++) {
        const slot = operands.storage[row] * this.coreCount + instructions.core[i];
        const end =
          operands.lane[row] + (operands.repeatsChannel[row] ? 1 : operands.shape[4 * row + 1]);
        const first = end > laneCount ? 0 : operands.lane[row];
        this.firstLanes[slot] = Math.min(this.firstLanes[slot], first);
        this.endLanes[slot] = Math.max(this.endLanes[slot], Math.min(end, laneCount));
      }
    }
  }
}
