// The small functions that instrumentation adds to a program, and the memory that they keep.
import { signed, unsigned } from './bytes';
import { BULK, OP, TYPE } from './opcodes';

/** The first argument of the `probe.event` import; three more follow. */
export const EVENT = {
  /** Every `TURNS_PER_TICK` loop turns. */
  tick: 0,
  /** (address, byteCount): put those bytes in the scratch cell. */
  load: 1,
  /** (address, byteCount): take those bytes from the scratch cell. */
  store: 2,
  /** (destination, source, byteCount) */
  copy: 3,
  /** (destination, value, byteCount) */
  fill: 4,
} as const;

export const TURNS_PER_TICK = 2 ** 18;
export const MAX_CALL_DEPTH = 2 ** 16;

/** Addresses from here up are not the program's own memory: accesses to them become events. */
export const DEVICE_BASE_ADDRESS = 2 ** 30;
/** Accesses below this address are through a null pointer, and become events too. */
export const NULL_PAGE_BYTES = 4096;

/** Byte offsets from the start of the probes' memory. */
export const CELL = {
  scratch: 0,
  /** How many calls are under way. */
  depth: 8,
  /** The site of the latest instruction that could trap, or 0 if a call has been made since. */
  here: 12,
  turnsSinceTick: 16,
  /** The site of each call under way, outermost first. */
  calls: 32,
  /** Two words a loop: how often it was entered, and its turns since then. */
  loops: 32 + 4 * MAX_CALL_DEPTH,
} as const;

export interface ProbeFunction {
  readonly params: readonly number[];
  readonly results: readonly number[];
  readonly code: readonly number[];
}

const { i32, i64, f32, f64 } = TYPE;

/** Value type and width of each load and store, from `i32.load` on. */
const ACCESSES = [
  ...[[i32, 4], [i64, 8], [f32, 4], [f64, 8]],
  ...[[i32, 1], [i32, 1], [i32, 2], [i32, 2]],
  ...[[i64, 1], [i64, 1], [i64, 2], [i64, 2], [i64, 4], [i64, 4]],
  ...[[i32, 4], [i64, 8], [f32, 4], [f64, 8]],
  ...[[i32, 1], [i32, 2], [i64, 1], [i64, 2], [i64, 4]],
]; // prettier-ignore

export const constant = (value: number): number[] => [OP.i32Const, ...signed(value)];
export const call = (index: number): number[] => [OP.call, ...unsigned(index)];
const local = (index: number): number[] => [OP.localGet, index];
const when = (condition: number[], ...body: number[][]): number[] => [
  ...condition,
  ...[OP.if, TYPE.void, ...body.flat(), OP.end],
];

function isOutsideProgram(address: number[]): number[] {
  const span = DEVICE_BASE_ADDRESS - NULL_PAGE_BYTES;
  return [...address, ...constant(NULL_PAGE_BYTES), OP.i32Sub, ...constant(span), OP.i32GeU];
}

export class Probes {
  constructor(
    private readonly baseAddress: number,
    private readonly eventImport: number,
  ) {}

  /** Inline code that notes the current site. */
  markHere(site: number): number[] {
    return this.set(CELL.here, constant(site));
  }

  /** Inline code for just before a loop. */
  enterLoop(loop: number): number[] {
    const cell = CELL.loops + 8 * loop;
    return [...this.add(cell, 1), ...this.set(cell + 4, constant(0))];
  }

  /** Inline code for the top of a loop's body. */
  countTurn(loop: number): number[] {
    const isDue = [...this.get(CELL.turnsSinceTick), ...constant(TURNS_PER_TICK), OP.i32GeU];
    return [
      ...this.add(CELL.loops + 8 * loop + 4, 1),
      ...this.add(CELL.turnsSinceTick, 1),
      ...when(isDue, this.set(CELL.turnsSinceTick, constant(0)), this.event(EVENT.tick)),
    ];
  }

  /** Takes the site of the call that follows. */
  beforeCall(): ProbeFunction {
    const depth = [...this.get(CELL.depth), ...constant(MAX_CALL_DEPTH - 1), OP.i32And];
    const slot = [...depth, ...constant(2), OP.i32Shl];
    const store = [...slot, ...local(0), OP.i32Store, ...this.memoryArgument(CELL.calls)];
    const code = [...store, ...this.add(CELL.depth, 1), ...this.markHere(0)];
    return { params: [i32], results: [], code };
  }

  afterCall(): ProbeFunction {
    return { params: [], results: [], code: this.add(CELL.depth, -1) };
  }

  /** Stands in for a load or store. It takes that instruction's operands, then its offset. */
  guardedAccess(opcode: number): ProbeFunction {
    const [type, byteCount] = ACCESSES[opcode - OP.i32Load];
    const isStore = opcode >= OP.i32Store;
    const value = isStore ? local(1) : [];
    const inScratch = [...constant(0), ...value, opcode, 0, ...unsigned(this.baseAddress)];
    const event = this.event(isStore ? EVENT.store : EVENT.load, local(0), constant(byteCount));
    const detour = isStore ? [inScratch, event] : [event, inScratch];
    return {
      params: isStore ? [i32, type, i32] : [i32, i32],
      results: isStore ? [] : [type],
      code: [
        ...[...local(0), ...local(isStore ? 2 : 1), OP.i32Add, OP.localSet, 0],
        ...when(isOutsideProgram(local(0)), ...detour, [OP.return]),
        ...[...local(0), ...value, opcode, 0, 0],
      ],
    };
  }

  /** Stands in for `memory.copy` or `memory.fill`. */
  guardedBulk(kind: number): ProbeFunction {
    const isCopy = kind === BULK.memoryCopy;
    const operands = [local(0), local(1), local(2)];
    const source = isCopy ? [...isOutsideProgram(local(1)), OP.i32Or] : [];
    const event = this.event(isCopy ? EVENT.copy : EVENT.fill, ...operands);
    return {
      params: [i32, i32, i32],
      results: [],
      code: [
        ...when([...isOutsideProgram(local(0)), ...source], event, [OP.return]),
        ...[...operands.flat(), OP.bulkPrefix, kind, ...(isCopy ? [0, 0] : [0])],
      ],
    };
  }

  private event(kind: number, ...operands: number[][]): number[] {
    const padded = [0, 1, 2].flatMap((index) => operands[index] ?? constant(0));
    return [...constant(kind), ...padded, ...call(this.eventImport)];
  }

  private memoryArgument(cell: number): number[] {
    return [2, ...unsigned(this.baseAddress + cell)];
  }

  private get(cell: number): number[] {
    return [...constant(0), OP.i32Load, ...this.memoryArgument(cell)];
  }

  private set(cell: number, value: number[]): number[] {
    return [...constant(0), ...value, OP.i32Store, ...this.memoryArgument(cell)];
  }

  private add(cell: number, amount: number): number[] {
    return this.set(cell, [...this.get(cell), ...constant(amount), OP.i32Add]);
  }
}
