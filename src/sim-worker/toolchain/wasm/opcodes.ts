import type { ByteReader } from './bytes';

export const OP = {
  unreachable: 0x00,
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  brTable: 0x0e,
  return: 0x0f,
  call: 0x10,
  callIndirect: 0x11,
  drop: 0x1a,
  typedSelect: 0x1c,
  localGet: 0x20,
  localSet: 0x21,
  localTee: 0x22,
  globalGet: 0x23,
  globalSet: 0x24,
  i32Load: 0x28,
  i32Store: 0x36,
  lastStore: 0x3e,
  i32Const: 0x41,
  i64Const: 0x42,
  f32Const: 0x43,
  f64Const: 0x44,
  i32Eqz: 0x45,
  i32GeU: 0x4f,
  i32Add: 0x6a,
  i32Sub: 0x6b,
  i32And: 0x71,
  i32Or: 0x72,
  i32Shl: 0x74,
  bulkPrefix: 0xfc,
  simdPrefix: 0xfd,
} as const;

export const BULK = { memoryCopy: 10, memoryFill: 11 } as const;

export const TYPE = {
  i32: 0x7f,
  i64: 0x7e,
  f32: 0x7d,
  f64: 0x7c,
  void: 0x40,
  function: 0x60,
} as const;

export function isMemoryAccess(opcode: number): boolean {
  return opcode >= OP.i32Load && opcode <= OP.lastStore;
}

/** Integer division and remainder, which trap on zero. */
export function isDivision(opcode: number): boolean {
  return (opcode >= 0x6d && opcode <= 0x70) || (opcode >= 0x7f && opcode <= 0x82);
}

const ONE_IMMEDIATE = new Set([
  ...[OP.block, OP.loop, OP.if, 0x0c, 0x0d, OP.call, 0x12],
  ...[OP.localGet, OP.localSet, OP.localTee, OP.globalGet, OP.globalSet, 0x25, 0x26],
  ...[0x3f, 0x40, OP.i32Const, OP.i64Const, 0xd0, 0xd2],
]);

/** By the number that follows the 0xfc prefix. */
const BULK_IMMEDIATES = [0, 0, 0, 0, 0, 0, 0, 0, 2, 1, 2, 1, 2, 1, 2, 1, 1, 1];

function skipNumbers(reader: ByteReader, count: number): void {
  for (let i = 0; i < count; i++) reader.unsigned();
}

function skipSimdImmediates(reader: ByteReader): void {
  const code = reader.unsigned();
  if (code <= 11 || (code >= 84 && code <= 93)) skipNumbers(reader, 2);
  if (code === 12 || code === 13) reader.take(16);
  if ((code >= 21 && code <= 34) || (code >= 84 && code <= 91)) reader.byte();
}

/** Moves past the immediates of the opcode that was just read. */
export function skipImmediates(reader: ByteReader, opcode: number): void {
  if (ONE_IMMEDIATE.has(opcode)) reader.unsigned();
  else if (isMemoryAccess(opcode) || opcode === OP.callIndirect) skipNumbers(reader, 2);
  else if (opcode === OP.brTable) skipNumbers(reader, reader.unsigned() + 1);
  else if (opcode === OP.typedSelect) skipNumbers(reader, reader.unsigned());
  else if (opcode === OP.f32Const) reader.take(4);
  else if (opcode === OP.f64Const) reader.take(8);
  else if (opcode === OP.bulkPrefix) skipNumbers(reader, BULK_IMMEDIATES[reader.unsigned()]);
  else if (opcode === OP.simdPrefix) skipSimdImmediates(reader);
}
