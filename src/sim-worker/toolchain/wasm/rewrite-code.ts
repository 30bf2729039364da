// Rewrites function bodies so that the simulator can see calls, loops and device addresses.
import { NOWHERE, type SourceLocation } from '../../run/diagnostic';
import { ByteReader, concat } from './bytes';
import type { LineTable } from './line-table';
import { BULK, isDivision, isMemoryAccess, OP, skipImmediates } from './opcodes';
import { call, constant, type ProbeFunction, type Probes } from './probes';

/** A call, or another instruction that can fail. */
export interface CodeSite {
  /** The file is a path in the compiler's file system. */
  readonly location: SourceLocation;
  /** The loops around it in its own function, outermost first. */
  readonly loops: readonly number[];
}

export interface RewriteContext {
  readonly lines: LineTable;
  readonly probes: Probes;
  readonly guardMemory: boolean;
  /** The index that the first added function will have. */
  readonly firstAddedFunction: number;
  /** Where a call to a function of the original module now goes. */
  readonly calleeOf: (index: number) => number;
}

export class CodeRewriter {
  /** Site 0 stands for none. */
  readonly sites: CodeSite[] = [{ location: NOWHERE, loops: [] }];
  readonly loops: SourceLocation[] = [];
  readonly addedFunctions: ProbeFunction[] = [];
  private readonly addedIndexes = new Map<string, number>();

  constructor(private readonly context: RewriteContext) {}

  /** `reader` stands at a body that ends at `end`; its positions are offsets in the code section. */
  rewriteBody(reader: ByteReader, end: number): Uint8Array {
    const { lines, probes } = this.context;
    const parts: ArrayLike<number>[] = [];
    let copiedTo = reader.position;
    reader.vector(() => [reader.unsigned(), reader.byte()]);

    const blocks: (readonly number[])[] = [];
    let loops: readonly number[] = [];
    while (reader.position < end) {
      const start = reader.position;
      const opcode = reader.byte();
      skipImmediates(reader, opcode);
      let replacement: number[] | undefined;
      if (opcode === OP.end) {
        loops = blocks.pop() ?? [];
      } else if (opcode === OP.block || opcode === OP.if) {
        blocks.push(loops);
      } else if (opcode === OP.loop) {
        blocks.push(loops);
        const location = lines.at(reader.position);
        if (location) {
          const loop = this.loops.push(location) - 1;
          loops = [...loops, loop];
          replacement = [
            ...probes.enterLoop(loop),
            ...reader.bytes.subarray(start, reader.position),
            ...probes.markHere(this.addSite(location, loops)),
            ...probes.countTurn(loop),
          ];
        }
      } else if (this.isOfInterest(opcode)) {
        const instruction = reader.bytes.subarray(start, reader.position);
        replacement = this.rewriteInstruction(instruction, lines.at(start), loops);
      }
      if (replacement) {
        parts.push(reader.bytes.subarray(copiedTo, start), replacement);
        copiedTo = reader.position;
      }
    }
    return concat([...parts, reader.bytes.subarray(copiedTo, end)]);
  }

  private isOfInterest(opcode: number): boolean {
    if (isMemoryAccess(opcode) || opcode === OP.bulkPrefix) return this.context.guardMemory;
    const isCall = opcode === OP.call || opcode === OP.callIndirect;
    return isCall || opcode === OP.unreachable || isDivision(opcode);
  }

  private rewriteInstruction(
    instruction: Uint8Array,
    location: SourceLocation | undefined,
    loops: readonly number[],
  ): number[] {
    const { probes, calleeOf } = this.context;
    const reader = new ByteReader(instruction);
    const opcode = reader.byte();
    if (opcode === OP.call || opcode === OP.callIndirect) {
      const code = opcode === OP.call ? call(calleeOf(reader.unsigned())) : [...instruction];
      if (!location) return code;
      return [
        ...constant(this.addSite(location, loops)),
        ...this.callProbe('before', () => probes.beforeCall()),
        ...code,
        ...this.callProbe('after', () => probes.afterCall()),
      ];
    }
    const mark = location ? probes.markHere(this.siteNear(location, loops)) : [];
    return [...mark, ...(this.guard(opcode, reader) ?? instruction)];
  }

  private guard(opcode: number, immediates: ByteReader): number[] | undefined {
    const { probes } = this.context;
    if (isMemoryAccess(opcode)) {
      const [, offset] = [immediates.unsigned(), immediates.unsigned()];
      const probe = this.callProbe(`access ${opcode}`, () => probes.guardedAccess(opcode));
      return [...constant(offset), ...probe];
    }
    const kind = opcode === OP.bulkPrefix ? immediates.unsigned() : undefined;
    if (kind !== BULK.memoryCopy && kind !== BULK.memoryFill) return undefined;
    return this.callProbe(`bulk ${kind}`, () => probes.guardedBulk(kind));
  }

  private addSite(location: SourceLocation, loops: readonly number[]): number {
    return this.sites.push({ location, loops }) - 1;
  }

  /** Unlike calls, neighbouring accesses need no identity of their own. */
  private siteNear(location: SourceLocation, loops: readonly number[]): number {
    const last = this.sites.length - 1;
    const matches = this.sites[last].location === location && this.sites[last].loops === loops;
    return matches ? last : this.addSite(location, loops);
  }

  private callProbe(key: string, create: () => ProbeFunction): number[] {
    let index = this.addedIndexes.get(key);
    if (index === undefined) {
      index = this.context.firstAddedFunction + this.addedFunctions.push(create()) - 1;
      this.addedIndexes.set(key, index);
    }
    return call(index);
  }
}
