// Follows the types on WebAssembly's operand stack through straight-line code.
import { ByteReader } from '../../toolchain/wasm/bytes';
import { BULK, OP, TYPE } from '../../toolchain/wasm/opcodes';

const { i32, i64, f32, f64 } = TYPE;
const SELECT = 0x1b;

/** From each opcode up to the next row's: how many values it takes, and the type that it gives. */
// prettier-ignore
const EFFECTS: readonly (readonly [number, number, number?])[] = [
  [0x00, 0], [0x0d, 1], [0x0f, 0], [OP.drop, 1], [OP.localSet, 1], [OP.localTee, 0],
  [OP.globalGet, 0, i32], [OP.globalSet, 1],
  // Loads, stores, the memory's size and growth, and constants.
  [0x28, 1, i32], [0x29, 1, i64], [0x2a, 1, f32], [0x2b, 1, f64], [0x2c, 1, i32], [0x30, 1, i64],
  [0x36, 2], [0x3f, 0, i32], [0x40, 1, i32],
  [0x41, 0, i32], [0x42, 0, i64], [0x43, 0, f32], [0x44, 0, f64],
  // Comparisons, then each type's unary and binary arithmetic.
  [0x45, 1, i32], [0x46, 2, i32], [0x50, 1, i32], [0x51, 2, i32],
  [0x67, 1, i32], [0x6a, 2, i32], [0x79, 1, i64], [0x7c, 2, i64],
  [0x8b, 1, f32], [0x92, 2, f32], [0x99, 1, f64], [0xa0, 2, f64],
  // Conversions.
  [0xa7, 1, i32], [0xac, 1, i64], [0xb2, 1, f32], [0xb7, 1, f64],
  [0xbc, 1, i32], [0xbd, 1, i64], [0xbe, 1, f32], [0xbf, 1, f64], [0xc0, 1, i32], [0xc2, 1, i64],
];

export interface Signature {
  readonly params: readonly number[];
  readonly results: readonly number[];
}

/** Clang leaves nothing on the stack where a block starts or ends. */
export class OperandStack {
  readonly types: number[] = [];

  constructor(private readonly localTypes: readonly number[]) {}

  /** `callee` is given for a call. */
  apply(instruction: Uint8Array, callee: Signature | undefined): void {
    const [opcode] = instruction;
    const immediate = (): number => new ByteReader(instruction, 1).unsigned();
    if (callee) this.replace(callee.params.length, ...callee.results);
    else if (opcode <= OP.end) this.types.length = 0;
    else if (opcode === OP.localGet) this.replace(0, this.localTypes[immediate()]);
    else if (opcode === SELECT) this.replace(2);
    else if (opcode === OP.bulkPrefix) {
      // Before the bulk operations come the saturating conversions: four to i32, four to i64.
      if (immediate() >= BULK.memoryCopy) this.replace(3);
      else this.replace(1, immediate() < 4 ? i32 : i64);
    } else {
      const [, takes, gives] = EFFECTS.findLast(([first]) => first <= opcode) ?? EFFECTS[0];
      this.replace(takes, ...(gives ? [gives] : []));
    }
  }

  private replace(count: number, ...types: number[]): void {
    this.types.splice(Math.max(this.types.length - count, 0), count, ...types);
  }
}
