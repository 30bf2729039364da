// The checkpoints of all launches, within one budget of memory.
import type { Plan } from '../plan/plan';
import { START, type Checkpoint } from './replay';

/** What a page table and its entries take, roughly. */
const CHECKPOINT_BYTES = 1024;

export class Checkpoints {
  /** In order of position. */
  private readonly byPlan = new Map<Plan, Checkpoint[]>();
  private pages = new Set<Uint32Array>();
  bytes = 0;

  /** `intervalMs` is the replay time between two checkpoints. It doubles when they are thinned. */
  constructor(
    private readonly budgetBytes: number,
    public intervalMs: number,
  ) {}

  latestBy(plan: Plan, position: number): Checkpoint {
    return this.byPlan.get(plan)?.findLast((each) => each.position <= position) ?? START;
  }

  /** Call with rising positions. Past the budget, every other checkpoint goes. */
  add(plan: Plan, checkpoint: Checkpoint): void {
    this.byPlan.set(plan, [...(this.byPlan.get(plan) ?? []), checkpoint]);
    this.count(checkpoint);
    while (this.bytes > this.budgetBytes) this.thin();
  }

  private thin(): void {
    let index = 0;
    this.intervalMs *= 2;
    this.pages = new Set();
    this.bytes = 0;
    for (const [plan, checkpoints] of this.byPlan) {
      const kept = checkpoints.filter(() => index++ % 2 === 1);
      this.byPlan.set(plan, kept);
      for (const checkpoint of kept) this.count(checkpoint);
    }
  }

  private count({ memories }: Checkpoint): void {
    this.bytes += CHECKPOINT_BYTES;
    for (const { pages } of memories.values()) {
      this.bytes += 8 * pages.length;
      for (const page of pages) {
        if (!page || this.pages.has(page)) continue;
        this.pages.add(page);
        this.bytes += page.byteLength;
      }
    }
  }
}
