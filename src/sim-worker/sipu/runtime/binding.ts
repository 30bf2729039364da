// Carries one call across Clang's WebAssembly ABI: vectors and tiles travel as pointers to copies,
// and such a result goes where a hidden first argument points.
import { fp32ToBits } from '../../chip/codec';
import type { ProgramInstance } from '../../program/instance';
import { createElements, type Elements } from '../model/elements';
import type { Call, Intrinsic, Thread, Work } from '../model/intrinsic';
import { byteSize, ELEMENTS, type ValueType } from '../model/types';

/** The high half of a vector's `__note` when its low half is the count of defined elements. */
const NOTE_MAGIC = 0x5119;
const NOTE_SPAN = 2 ** 16;

export interface Completed extends Call {
  readonly work: Work | undefined;
  /** What the import returns. */
  readonly returned: number | bigint | undefined;
}

/** WebAssembly passes a 16-bit float as its bits. */
function isWasmFloat({ element }: ValueType): boolean {
  return element.kind === 'float' && element.bits >= 32;
}

/** Unlike a result, an argument that is NaN keeps its sign and payload. */
function bitsOf(value: number, { element }: ValueType): bigint {
  if (element.bits === 32) return BigInt(fp32ToBits(value));
  return new BigUint64Array(Float64Array.of(value).buffer)[0];
}

function readArgument(
  value: Elements,
  type: ValueType,
  raw: number | bigint,
  program: ProgramInstance,
): void {
  if (type.form === 'scalar') {
    value.setInteger(0, isWasmFloat(type) ? bitsOf(Number(raw), type) : BigInt(raw));
    return;
  }
  const address = Number(raw) >>> 0;
  value.bytes.set(program.read(address, value.byteCount));
  if (type.form === 'vector') {
    const note = program.data.getUint32(address + value.byteCount, true);
    if (note >>> 16 === NOTE_MAGIC) value.definedCount = note % NOTE_SPAN;
  }
}

function writeResult(
  value: Elements,
  type: ValueType,
  address: number,
  program: ProgramInstance,
): Completed['returned'] {
  if (type.form === 'scalar') {
    if (isWasmFloat(type)) return value.number(0);
    return type.element.bits === 64 ? value.integer(0) : Number(value.integer(0));
  }
  program.write(address, value.bytes);
  if (type.form === 'vector') {
    const note = NOTE_MAGIC * NOTE_SPAN + Math.min(value.definedCount, NOTE_SPAN - 1);
    program.write(address + value.byteCount, new Uint8Array(Uint32Array.of(note).buffer));
  }
  return undefined;
}

export function callIntrinsic(
  intrinsic: Intrinsic,
  raw: readonly (number | bigint)[],
  thread: Thread,
  program: ProgramInstance,
): Completed {
  const { parameters, result: resultType } = intrinsic;
  const create = (type: ValueType): Elements => {
    const isSwitched = thread.halfIsBf16 && intrinsic.explicitName && type.element === ELEMENTS.f16;
    if (isSwitched) {
      const message =
        'after __andescore_fp_mode(BF16), the vector instructions on float16 types are taken to compute in bf16';
      thread.report('note', 'convention', message);
    }
    return createElements(
      isSwitched ? ELEMENTS.bf16 : type.element,
      byteSize(type, thread.vlen),
      type.form === 'scalar',
    );
  };
  const first = raw.length - parameters.length;
  const args = parameters.map(({ type }, i) => {
    const value = create(type);
    readArgument(value, type, raw[first + i], program);
    return value;
  });
  const result = resultType ? create(resultType) : createElements(ELEMENTS.u8, 0);
  const work = intrinsic.run({ thread, args, result });
  const returned = resultType && writeResult(result, resultType, Number(raw[0]) >>> 0, program);
  return { thread, args, result, work, returned };
}
