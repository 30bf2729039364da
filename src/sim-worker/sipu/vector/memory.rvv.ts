// Loads and stores: unit-stride, strided and indexed, each also for segments of 2 to 8 fields.
import { Fault } from '../../run/diagnostic';
import type { Elements } from '../model/elements';
import type { Family, Section } from '../model/intrinsic';
import { family, POLICIES } from './family';
import type { Instruction } from './instruction';
import { EACH_MASK } from './mask.rvv';
import { ALL_KINDS, FIELD_COUNTS, WIDTHS } from './prototypes';

type Addressing = 'unit' | 'strided' | 'indexed';

function offsetRule(
  on: Instruction,
  addressing: Addressing,
  segmentBytes: number,
): (i: number) => number {
  const operand = on.sources[1];
  if (addressing === 'unit') return (i) => i * segmentBytes;
  if (addressing === 'strided') return (i) => i * operand.number(0);
  // A 64-bit index is as wide as the chip's addresses, so a high one steps backwards.
  return (i) => Number(BigInt.asIntN(64, operand.integer(i)));
}

function transfer(on: Instruction, addressing: Addressing, fields: number, isWrite: boolean): void {
  const { thread, sources, vl, vlmax } = on;
  const value: Elements = isWrite ? sources[sources.length - 1] : on.result;
  const register = value.bytes;
  const base = sources[0].number(0);
  const elementBytes = on.sew / 8;
  if (isWrite) on.checkDefined(value);
  const move = (offset: number, registerOffset: number, byteCount: number): void => {
    const memory = thread.access({ address: base + offset, byteCount, isWrite, base });
    if (isWrite) memory.set(register.subarray(registerOffset, registerOffset + byteCount));
    else register.set(memory, registerOffset);
    on.movedBytes += byteCount;
  };

  if (addressing === 'unit' && fields === 1 && !on.mask) {
    if (vl > 0) move(0, 0, vl * elementBytes);
    return;
  }
  const offsetOf = offsetRule(on, addressing, fields * elementBytes);
  on.forEachActive((i) => {
    try {
      for (let field = 0; field < fields; field++) {
        move(offsetOf(i) + field * elementBytes, (field * vlmax + i) * elementBytes, elementBytes);
      }
    } catch (error) {
      throw error instanceof Fault
        ? new Fault(error.code, `element ${i}: ${error.message}`)
        : error;
    }
  });
}

/** Only element 0 can be a mistake. The load stops early where a later one would trap. */
function loadUntilFault(on: Instruction, fields: number): void {
  const { thread, result, sources, vlmax } = on;
  const [base, lengthAddress] = sources.map((source) => source.number(0));
  const elementBytes = on.sew / 8;
  const segmentBytes = fields * elementBytes;
  if (on.vl > 0 && on.isActive(0)) {
    thread.access({ address: base, byteCount: segmentBytes, isWrite: false, base });
  }
  const memory = thread.peek(base, on.vl * segmentBytes);
  on.vl = Math.min(on.vl, Math.max(Math.floor(memory.length / segmentBytes), 1));
  const register = result.bytes;
  on.forEachActive((i) => {
    for (let field = 0; field < fields; field++) {
      const from = i * segmentBytes + field * elementBytes;
      register.set(memory.subarray(from, from + elementBytes), (field * vlmax + i) * elementBytes);
    }
    on.movedBytes += segmentBytes;
  });
  const length = thread.access({
    address: lengthAddress,
    byteCount: 4,
    isWrite: true,
    base: lengthAddress,
  });
  new DataView(length.buffer, length.byteOffset).setUint32(0, on.vl, true);
}

function transferMask(on: Instruction, isWrite: boolean): void {
  const base = on.sources[0].number(0);
  on.movedBytes = Math.ceil(on.vl / 8);
  if (on.vl === 0) return;
  const memory = on.thread.access({ address: base, byteCount: on.movedBytes, isWrite, base });
  if (isWrite) memory.set(on.sources[1].bytes.subarray(0, on.movedBytes));
  else on.result.bytes.set(memory);
}

/** Every load and store with this many fields and this width in its mnemonic. */
function accesses(fields: number, width: number): Family[] {
  const segment = fields > 1 ? `seg${fields}` : '';
  const type = fields > 1 ? `t${fields}` : 'v';
  const what = fields > 1 ? 'interleaved fields, a vector each,' : 'elements';
  const modes = [
    { addressing: 'unit', code: `${segment}e`, operand: '', where: 'at consecutive addresses' },
    {
      addressing: 'strided',
      code: `s${segment}e`,
      operand: ', stride rs2',
      where: 'a stride in bytes apart',
    },
    {
      addressing: 'indexed',
      code: `ux${segment}ei`,
      operand: `, x${width} rs2`,
      where: 'at byte offsets from a vector',
    },
    {
      addressing: 'indexed',
      code: `ox${segment}ei`,
      operand: `, x${width} rs2`,
      where: 'at byte offsets from a vector, in order',
    },
  ] as const;
  const plain = modes.flatMap(({ addressing, code, operand, where }) => {
    const shared = {
      kinds: ALL_KINDS,
      widths: addressing === 'indexed' ? WIDTHS : [width],
      speed: addressing === 'unit' ? undefined : ('serial' as const),
    };
    const load = family({
      ...shared,
      mnemonic: `vl${code}${width}`,
      summary: `Loads ${what} ${where}.`,
      forms: [`${type} _v_{${type}}(in rs1${operand})`],
      run: (on) => transfer(on, addressing, fields, false),
    });
    const store = family({
      ...shared,
      mnemonic: `vs${code}${width}`,
      summary: `Stores ${what} ${where}.`,
      forms: [`void _v_{${type}}(out rs1${operand}, ${type} vs3)`],
      policies: POLICIES.noResult,
      run: (on) => transfer(on, addressing, fields, true),
    });
    return [load, store];
  });
  const untilFault = family({
    mnemonic: `vl${segment}e${width}ff`,
    kinds: ALL_KINDS,
    widths: [width],
    summary: `Loads ${what} as far as memory can be read, and gives the count in new_vl.`,
    forms: [`${type} _v_{${type}}(in rs1, sizeptr new_vl)`],
    run: (on) => loadUntilFault(on, fields),
  });
  return [...plain, untilFault];
}

export const section: Section = {
  title: 'Load and store',
  families: [
    ...FIELD_COUNTS.flatMap((fields) => WIDTHS.flatMap((width) => accesses(fields, width))),
    family({
      ...EACH_MASK,
      mnemonic: 'vlm',
      summary: 'Loads a mask, eight elements a byte.',
      forms: ['m _v_{m}(in rs1)'],
      policies: POLICIES.none,
      run: (on) => transferMask(on, false),
    }),
    family({
      ...EACH_MASK,
      mnemonic: 'vsm',
      summary: 'Stores a mask, eight elements a byte.',
      forms: ['void _v_{m}(out rs1, m vs3)'],
      policies: POLICIES.none,
      run: (on) => transferMask(on, true),
    }),
  ],
};
