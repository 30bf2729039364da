// Tile loads and stores, and the mask of their `_tm` forms.
import { Fault } from '../../run/diagnostic';
import { createElements, type Elements } from '../model/elements';
import type { Access, Call, Family, Section, Thread, Work } from '../model/intrinsic';
import { cyclesFor, globalTransferCycles, NOMINAL } from '../model/timing';
import {
  ELEMENTS,
  multiplierName,
  MULTIPLIERS,
  pointerType,
  scalarType,
  tileType,
  UINT32_T,
  UNSIGNED_LONG,
  type ScalarType,
} from '../model/types';
import { TILE_ELEMENTS, tileFamily, type Overload } from './definition';

const ALIGNMENT_BYTES = 32;

const OFFSET = scalarType(ELEMENTS.i64, 'long long');
const LONG_TYPES = [
  scalarType(ELEMENTS.i32, 'long'),
  UNSIGNED_LONG,
  OFFSET,
  scalarType(ELEMENTS.u64, 'unsigned long long'),
];

interface Addressing {
  readonly parameters: Readonly<Record<string, ScalarType>>;
  readonly offsetBytes: (operands: number[], thread: Thread) => number;
}

const BY_BYTES: Addressing = { parameters: { offset: OFFSET }, offsetBytes: ([offset]) => offset };

function unitsAndBytes([units, offset]: number[], thread: Thread): number {
  if (units !== 0) {
    const message = `the middle operand's unit is not published; here it is ${ALIGNMENT_BYTES} bytes`;
    thread.report('note', 'convention', message);
  }
  return ALIGNMENT_BYTES * units + offset;
}

/** The type of the second operand tells the SDK's form from the Tile Core note's. */
const LINEAR: readonly Addressing[] = [
  BY_BYTES,
  ...[UINT32_T, scalarType(ELEMENTS.i32, 'int')].map((units) => ({
    parameters: { units, offset: OFFSET },
    offsetBytes: unitsAndBytes,
  })),
  ...LONG_TYPES.map((offset) => ({ ...BY_BYTES, parameters: { offset, attr: UINT32_T } })),
];

function noteMaskConvention(thread: Thread): void {
  thread.report(
    'note',
    'convention',
    "how the SIPU sets a tile mask is not published. By TPU Playground's own convention " +
      'tmask_set_count or tmask_set_bits does, every element starts active, and inactive ones load as zero',
  );
}

function moveMasked(thread: Thread, tile: Elements, access: Access): Uint8Array {
  noteMaskConvention(thread);
  const { bits } = tile.element;
  const mask = Uint8Array.from({ length: tile.count }, (_, i) => Number(thread.tileMask(i)));
  // Through a copy of memory, since two 4-bit elements share a byte.
  const mirror = createElements(tile.element, tile.byteCount);
  const [to, from] = access.isWrite ? [mirror, tile] : [tile, mirror];
  let first = mask.indexOf(1);
  while (first >= 0) {
    const gap = mask.indexOf(0, first);
    const end = gap < 0 ? mask.length : gap;
    const offset = Math.floor((first * bits) / 8);
    const byteCount = Math.ceil((end * bits) / 8) - offset;
    const memory = thread.access({ ...access, address: access.address + offset, byteCount });
    mirror.bytes.set(memory, offset);
    for (let i = first; i < end; i++) to.copy(i, from, i);
    if (access.isWrite) memory.set(mirror.bytes.subarray(offset, offset + byteCount));
    first = mask.indexOf(1, end);
  }
  return mask;
}

export function checkAligned(address: number): void {
  const excess = address % ALIGNMENT_BYTES;
  if (excess === 0) return;
  throw new Fault(
    'misaligned',
    `a tile's address must be a multiple of ${ALIGNMENT_BYTES} bytes, and this one is ${excess} ` +
      'past one. Offset operands count bytes, not elements',
  );
}

function transfer(name: string, addressing: Addressing, { thread, args, result }: Call): Work {
  const isWrite = name.startsWith('tst');
  const space = name.includes('share') ? 'shared' : 'global';
  const tile = isWrite ? args[0] : result;
  const [base, ...operands] = args.slice(isWrite ? 1 : 0).map((arg) => arg.number(0));
  const address = base + addressing.offsetBytes(operands, thread);
  const { byteCount } = tile;
  const access: Access = { address, byteCount, isWrite, base, space };

  let tileMask: Uint8Array | undefined;
  if (name.endsWith('_tm')) tileMask = moveMasked(thread, tile, access);
  else if (isWrite) thread.access(access).set(tile.bytes);
  else tile.bytes.set(thread.access(access));
  checkAligned(address);

  const isShared = space === 'shared';
  return {
    engine: 'Tile',
    cycles: isShared
      ? cyclesFor(byteCount, NOMINAL.sharedBytesPerCycle)
      : globalTransferCycles(byteCount),
    movedBytes: byteCount,
    tileMask,
    pending: isShared && isWrite ? { address, byteCount } : undefined,
  };
}

function accesses(mnemonic: 'tld' | 'tst', shape: 'linear' | 'blk', summary: string): Family {
  const sizes = new Map(
    ['global', 'share'].flatMap((space) =>
      ['', '_tm'].flatMap((masked) =>
        MULTIPLIERS.map((size) => [
          `${mnemonic}_${shape}_${space}_${multiplierName(size)}${masked}`,
          size,
        ]),
      ),
    ),
  );
  return tileFamily([...sizes.keys()], summary, (name) =>
    TILE_ELEMENTS.flatMap((element) =>
      (shape === 'linear' ? LINEAR : [BY_BYTES]).map((addressing): Overload => {
        const tile = tileType(element, sizes.get(name) ?? 1);
        const run = (call: Call): Work => transfer(name, addressing, call);
        const base = pointerType(element, mnemonic === 'tld' ? 'const ' : '');
        const where = { base, ...addressing.parameters };
        return mnemonic === 'tld'
          ? { result: tile, parameters: where, run }
          : { parameters: { tile, ...where }, run };
      }),
    ),
  );
}

function setMask(thread: Thread, mask: Thread['tileMask']): Work {
  noteMaskConvention(thread);
  thread.tileMask = mask;
  return { engine: 'Tile', cycles: 1 };
}

function maskFirst({ thread, args }: Call): Work {
  const count = args[0].number(0);
  return setMask(thread, (index) => index < count);
}

function maskByBits({ thread, args }: Call): Work {
  const [base, count] = args.map((arg) => arg.number(0));
  const bits = thread
    .access({ address: base, byteCount: Math.ceil(count / 8), isWrite: false, base })
    .slice();
  return setMask(thread, (index) => index < count && ((bits[index >> 3] >> (index % 8)) & 1) === 1);
}

// prettier-ignore
export const section: Section = {
  title: 'Load and store',
  families: [
    accesses('tld', 'linear', 'Loads contiguous bytes into a tile; the pointer picks the element type, and offset counts bytes.'),
    accesses('tld', 'blk', 'Loads whole tiles of a matrix that is already tiled; offset counts bytes.'),
    accesses('tst', 'linear', 'Stores a tile as contiguous bytes; offset counts bytes.'),
    accesses('tst', 'blk', 'Stores whole tiles of a tiled matrix; offset counts bytes.'),
    tileFamily(['tmask_set_count'], 'Our own convention: the _tm forms move only the first count elements.',
      () => [{ parameters: { count: UINT32_T }, run: maskFirst }]),
    tileFamily(['tmask_set_bits'], 'Our own convention: the _tm forms move the elements whose bit, of count bits, is set.',
      () => [{ parameters: { bits: pointerType(ELEMENTS.u8, 'const '), count: UINT32_T }, run: maskByBits }]),
  ],
};
