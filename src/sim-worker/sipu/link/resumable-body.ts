// Rewrites one function so that it can leave at a call and later come back to it.
//
// While the `paused` global is set, a function that returns from such a call pushes its locals on
// the program's stack and returns too. Entered with it set, a function pops them, skips every run
// of plain code, and repeats only the call at which it left.
import { ByteReader, concat, unsigned, vector } from '../../toolchain/wasm/bytes';
import { OP, TYPE } from '../../toolchain/wasm/opcodes';
import { constant } from '../../toolchain/wasm/probes';
import { OperandStack, type Signature } from './operand-stack';

const BR = 0x0c;
const BR_IF = 0x0d;
const I32_NE = 0x47;
const SLOT_BYTES = 8;
export const STACK_POINTER = 0;

export interface Step {
  readonly bytes: Uint8Array;
  /** For a call: what it takes, a table index included, and gives. */
  readonly callee?: Signature;
  readonly mayPause?: boolean;
}

export interface Body {
  readonly signature: Signature;
  /** The parameters first. */
  readonly localTypes: readonly number[];
  readonly steps: readonly Step[];
}

/** `split` blocks have a pause inside; `added` ones are ours, which the old branches do not count. */
type Label = 'plain' | 'split' | 'added';

const get = (local: number): number[] => [OP.localGet, ...unsigned(local)];
const set = (local: number): number[] => [OP.localSet, ...unsigned(local)];
const opens = (opcode: number): boolean => opcode >= OP.block && opcode <= OP.if;

function moveStackPointer(byteCount: number): number[] {
  return [
    OP.globalGet,
    STACK_POINTER,
    ...constant(byteCount),
    OP.i32Add,
    OP.globalSet,
    STACK_POINTER,
  ];
}

/** Types, loads and stores all come in the order i32, i64, f32, f64. */
function slotAccess(firstOpcode: number, type: number, local: number): number[] {
  return [firstOpcode + TYPE.i32 - type, 0, ...unsigned(SLOT_BYTES * local)];
}

function blocksWithPauses(steps: readonly Step[]): Set<Step> {
  const found = new Set<Step>();
  const open: Step[] = [];
  for (const step of steps) {
    if (opens(step.bytes[0])) open.push(step);
    else if (step.bytes[0] === OP.end) open.pop();
    else if (step.mayPause) open.forEach((block) => found.add(block));
  }
  return found;
}

export class ResumableBody {
  private readonly code: ArrayLike<number>[] = [];
  private readonly localTypes: number[];
  /** Label 0 is the block that a pause leaves. */
  private readonly labels: Label[] = ['added'];
  /** For each open split block. */
  private readonly endsFunction: boolean[] = [];
  private readonly stack: OperandStack;
  private readonly isPaused: number[];
  /** The local that says at which call the function left. */
  private readonly pausedAt: number;

  constructor(
    private readonly body: Body,
    pausedGlobal: number,
  ) {
    this.localTypes = [...body.localTypes];
    this.stack = new OperandStack(this.localTypes);
    this.isPaused = [OP.globalGet, ...unsigned(pausedGlobal)];
    this.pausedAt = this.addLocal(TYPE.i32);
  }

  encode(): Uint8Array {
    const { steps, signature } = this.body;
    const split = blocksWithPauses(steps);
    this.startRun();
    steps.slice(0, -1).forEach((step, index) => {
      if (step.mayPause) this.addPausingCall(step, index);
      else this.addStep(step, split.has(step));
      this.stack.apply(step.bytes, step.callee);
    });
    this.code.push([OP.return]);
    this.endRun();

    const frameBytes = SLOT_BYTES * this.localTypes.length;
    const pointer = [OP.globalGet, STACK_POINTER];
    const pop = this.localTypes.map((type, i) => [
      ...pointer,
      ...slotAccess(OP.i32Load, type, i),
      ...set(i),
    ]);
    const push = this.localTypes.map((type, i) => [
      ...pointer,
      ...get(i),
      ...slotAccess(OP.i32Store, type, i),
    ]);
    // Nobody reads the result of a function that pauses, so a new local's zero will do.
    const results = signature.results.map((type) => get(this.addLocal(type)));
    return concat([
      vector(this.localTypes.slice(signature.params.length).map((type) => [1, type])),
      ...[this.isPaused, [OP.if, TYPE.void], ...pop, moveStackPointer(frameBytes), [OP.end]],
      ...[[OP.block, TYPE.void], concat(this.code), [OP.unreachable, OP.end]],
      ...[moveStackPointer(-frameBytes), ...push, ...results, [OP.end]],
    ]);
  }

  private addStep({ bytes }: Step, isSplit: boolean): void {
    const [opcode] = bytes;
    if (isSplit) {
      this.endRun();
      // A block has a result only where it ends the function and every path through it returns.
      this.code.push([opcode, TYPE.void]);
      this.labels.push('split');
      this.startRun();
      this.endsFunction.push(bytes[1] !== TYPE.void);
    } else if (opcode === OP.end && this.labels.at(-1) === 'added') {
      this.endRun();
      this.code.push(bytes);
      this.labels.pop();
      this.startRun();
      if (this.endsFunction.pop()) this.code.push([OP.unreachable]);
    } else {
      if (opens(opcode)) this.labels.push('plain');
      if (opcode === OP.end) this.labels.pop();
      this.code.push(opcode >= BR && opcode <= OP.brTable ? this.retargeted(bytes) : bytes);
    }
  }

  private addPausingCall({ bytes, callee }: Step, index: number): void {
    const operands = this.stack.types.map((type) => this.addLocal(type));
    const args = operands.splice(operands.length - (callee?.params.length ?? 0));
    const results = callee?.results.map((type) => this.addLocal(type)) ?? [];
    this.code.push(...[...operands, ...args].reverse().map(set));
    this.endRun();
    this.code.push(
      [OP.block, TYPE.void, ...this.isPaused, ...get(this.pausedAt), ...constant(index)],
      [I32_NE, OP.i32And, BR_IF, 0],
      ...[...args.map(get), bytes, ...results.map(set)],
      [...constant(index), ...set(this.pausedAt)],
      [...this.isPaused, BR_IF, ...unsigned(this.labels.length), OP.end],
    );
    this.startRun();
    this.code.push(...[...operands, ...results].map(get));
  }

  private retargeted(branch: Uint8Array): number[] {
    const reader = new ByteReader(branch, 1);
    const code = [branch[0]];
    if (branch[0] === OP.brTable) code.push(...unsigned(reader.unsigned()));
    const depths = this.labels
      .toReversed()
      .flatMap((label, depth) => (label === 'added' ? [] : [depth]));
    while (!reader.done) code.push(...unsigned(depths[reader.unsigned()]));
    return code;
  }

  private startRun(): void {
    this.code.push([OP.block, TYPE.void, ...this.isPaused, BR_IF, 0]);
    this.labels.push('added');
  }

  private endRun(): void {
    this.code.push([OP.end]);
    this.labels.pop();
  }

  private addLocal(type: number): number {
    return this.localTypes.push(type) - 1;
  }
}
