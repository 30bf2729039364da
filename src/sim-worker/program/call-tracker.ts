// Reads, from an instrumented program's probes, where that program is.
import { NOWHERE, type SourceLocation } from '../run/diagnostic';
import { inProject } from '../toolchain/build-request';
import type { InstrumentedProgram } from '../toolchain/wasm/instrument';
import { CELL, MAX_CALL_DEPTH } from '../toolchain/wasm/probes';
import type { CodeSite } from '../toolchain/wasm/rewrite-code';

/** A chain of calls. The same chain is always the same object. */
export class Frame {
  /** The innermost place on the chain that lies in the user's files. */
  readonly location: SourceLocation;
  /** The loops around the chain's calls, outermost first. */
  readonly loops: readonly number[];
  readonly callees = new Map<number, Frame>();

  constructor(
    readonly caller: Frame | undefined,
    readonly site: CodeSite,
  ) {
    this.location = inProject(site.location) ?? caller?.location ?? NOWHERE;
    const outer = caller?.loops ?? [];
    // A recursive call meets its own loops again, but each loop has only one counter.
    const inner = site.loops.filter((loop) => !outer.includes(loop));
    this.loops = inner.length > 0 ? [...outer, ...inner] : outer;
  }
}

/** One execution of a loop. */
export interface Loop {
  /** The same for every execution of one loop of the source. */
  readonly id: number;
  readonly location: SourceLocation;
  /** The turn of the loop around it. */
  readonly parent: Turn | undefined;
  turnCount: number;
}

export interface Turn {
  readonly loop: Loop;
  /** From 0. */
  readonly index: number;
}

export class CallTracker {
  private readonly root: Frame;
  private readonly turns: Turn[] = [];
  private readonly entryCounts: number[] = [];

  /** `cells` gives the probes' memory, which moves when the program's memory grows. */
  constructor(
    private readonly program: InstrumentedProgram,
    private readonly cells: () => Uint32Array,
  ) {
    this.root = new Frame(undefined, program.sites[0]);
  }

  get depth(): number {
    return this.cells()[CELL.depth / 4];
  }

  /** For unwinding after an exception has skipped the program's own bookkeeping. */
  set depth(depth: number) {
    this.cells()[CELL.depth / 4] = depth;
  }

  currentFrame(): Frame {
    const cells = this.cells();
    const depth = Math.min(cells[CELL.depth / 4], MAX_CALL_DEPTH);
    let frame = this.root;
    for (let i = 0; i < depth; i++) frame = this.calleeOf(frame, cells[CELL.calls / 4 + i]);
    const here = cells[CELL.here / 4];
    return here === 0 ? frame : this.calleeOf(frame, here);
  }

  /** The turn of the innermost loop around the current frame; one object for as long as it lasts. */
  currentTurn(frame: Frame): Turn | undefined {
    const cells = this.cells();
    let parent: Turn | undefined;
    frame.loops.forEach((id, level) => {
      const entryCount = cells[CELL.loops / 4 + 2 * id];
      const index = cells[CELL.loops / 4 + 2 * id + 1] - 1;
      let turn = this.turns.at(level);
      if (turn?.loop.id !== id || this.entryCounts[level] !== entryCount) {
        const location = inProject(this.program.loops[id]) ?? frame.location;
        turn = { loop: { id, location, parent, turnCount: 0 }, index };
      } else if (turn.index !== index) {
        turn = { loop: turn.loop, index };
      }
      turn.loop.turnCount = index + 1;
      this.turns[level] = turn;
      this.entryCounts[level] = entryCount;
      parent = turn;
    });
    return parent;
  }

  private calleeOf(frame: Frame, site: number): Frame {
    let callee = frame.callees.get(site);
    if (!callee) {
      // A wild pointer may have overwritten the cell.
      callee = new Frame(frame, this.program.sites.at(site) ?? this.program.sites[0]);
      frame.callees.set(site, callee);
    }
    return callee;
  }
}
