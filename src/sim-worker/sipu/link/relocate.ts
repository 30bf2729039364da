// Moves a linked program's variables, by the relocations that the linker kept. Static ones are
// spread out, so that an access past one's end hits no other. `__shared__` ones get device
// addresses, so that every access comes to the simulator, which keeps a copy for each block.
import { alignUp } from '../../chip/layout';
import { Fault } from '../../run/diagnostic';
import { LIMITS } from '../../run/limits';
import { ByteReader, unsigned } from '../../toolchain/wasm/bytes';
import { PAGE_BYTES, SECTION, WasmModule } from '../../toolchain/wasm/module';
import { DYNAMIC_SHARED_ADDRESS, GAP_BYTES, SHARED_ADDRESS, type Extent } from '../runtime/extent';

const SUBSECTION = { segments: 5, symbols: 8 };
const SYMBOL = { data: 1, section: 3, undefined: 0x10, explicitName: 0x40, used: 0x80 };
/** How `sipu_prelude.h` marks shared variables: as used, with these powers of two for alignment. */
const SHARED_MARK = { fixed: 13, dynamic: 14 };
const RELOCATION = { unsignedAddress: 3, signedAddress: 4, wordAddress: 5 };
const WITH_ADDEND = new Set([3, 4, 5, 8, 9, 11, 14, 15, 16, 17, 21, 22, 23, 25]);

interface Variable {
  readonly name: string;
  readonly segment: number;
  readonly isUsed: boolean;
  readonly byteCount: number;
}

export interface Relocated {
  readonly wasm: Uint8Array;
  /** Each starts with the bytes at `linkedAt`. */
  readonly statics: readonly (Extent & { readonly linkedAt: number })[];
  readonly shared: readonly Extent[];
  readonly usesShared: boolean;
}

function readSymbol(reader: ByteReader): Variable | undefined {
  const [kind, flags] = [reader.byte(), reader.unsigned()];
  const isDefined = (flags & SYMBOL.undefined) === 0;
  if (kind !== SYMBOL.data) {
    reader.unsigned();
    if (kind !== SYMBOL.section && (isDefined || flags & SYMBOL.explicitName)) reader.name();
    return undefined;
  }
  const name = reader.name();
  if (!isDefined) return undefined;
  const [segment, , byteCount] = [reader.unsigned(), reader.unsigned(), reader.unsigned()];
  // Literals may share their bytes.
  if (byteCount === 0 || name.startsWith('.L')) return undefined;
  return { name, segment, byteCount, isUsed: (flags & SYMBOL.used) !== 0 };
}

function readLinking(reader: ByteReader): {
  variables: (Variable | undefined)[];
  alignments: number[];
} {
  let variables: (Variable | undefined)[] = [];
  let alignments: number[] = [];
  // The version.
  reader.unsigned();
  while (!reader.done) {
    const kind = reader.byte();
    const part = new ByteReader(reader.take(reader.unsigned()));
    if (kind === SUBSECTION.symbols) variables = part.vector(() => readSymbol(part));
    if (kind === SUBSECTION.segments) {
      // Each has a name, an alignment and flags.
      alignments = part.vector(() => ([part.name(), part.unsigned(), part.unsigned()] as const)[1]);
    }
  }
  return { variables, alignments };
}

/** `x` of `main.x`, `x.3`, `_ZL1x` or `_ZZ4mainE1x_0`. */
export function sourceName(symbol: string): string {
  if (!symbol.startsWith('_Z')) return symbol.replace(/\.\d+$/, '').replace(/^.*\./, '');
  for (let at = symbol.length - 1; at > 0; at--) {
    const [, length, rest] = /^(\d+)(\D.*)$/.exec(symbol.slice(at)) ?? [];
    if (rest?.length >= Number(length) && /^(E|_\d)?$/.test(rest.slice(Number(length)))) {
      return rest.slice(0, Number(length));
    }
  }
  return symbol;
}

/** A relocated number always takes five bytes in code and four in data, so nothing else moves. */
function patch(
  bytes: Uint8Array,
  offset: number,
  type: number,
  change: (value: number) => number,
): void {
  const isWord = type === RELOCATION.wordAddress;
  const reader = new ByteReader(bytes, offset);
  const value = change((isWord ? reader.fixed(4) : reader.unsigned()) | 0);
  if (isWord)
    bytes.set(
      [0, 8, 16, 24].map((shift) => value >> shift),
      offset,
    );
  else
    bytes.set(
      [0, 7, 14, 21, 28].map((shift) => ((value >> shift) & 0x7f) | (shift < 28 ? 0x80 : 0)),
      offset,
    );
}

export function relocate(linked: Uint8Array): Relocated {
  // The module's sections are views, so changing them changes this copy.
  const wasm = new Uint8Array(linked);
  const module = new WasmModule(wasm);
  const { variables, alignments } = readLinking(module.custom('linking'));
  const limits = module.read(SECTION.memory);
  limits.take(2);
  const pagesOffset = limits.position;

  const statics: Relocated['statics'][number][] = [];
  const shared: Extent[] = [];
  const next = { host: limits.unsigned() * PAGE_BYTES + GAP_BYTES, shared: SHARED_ADDRESS };
  const moved = new Map<number, number>();
  const place = ({ name, segment, byteCount, isUsed }: Variable, linkedAt: number): number => {
    const mark = isUsed ? alignments[segment] : undefined;
    if (mark === SHARED_MARK.dynamic) return DYNAMIC_SHARED_ADDRESS;
    const space = mark === SHARED_MARK.fixed ? 'shared' : 'host';
    const extent = { name: `'${sourceName(name)}'`, start: next[space], byteCount, space } as const;
    next[space] = alignUp(extent.start + byteCount + GAP_BYTES, GAP_BYTES);
    if (space === 'shared') shared.push(extent);
    else statics.push({ ...extent, linkedAt });
    return extent.start;
  };

  for (const [name, id] of [
    ['CODE', SECTION.code],
    ['DATA', SECTION.data],
  ] as const) {
    const reader = module.custom(`reloc.${name}`);
    if (reader.done) continue;
    // The section's index.
    reader.unsigned();
    reader.vector(() => {
      const [type, offset, symbol] = [reader.byte(), reader.unsigned(), reader.unsigned()];
      const addend = WITH_ADDEND.has(type) ? reader.signed() : 0;
      const variable = Object.values(RELOCATION).includes(type) ? variables[symbol] : undefined;
      if (!variable) return;
      patch(module.read(id).bytes, offset, type, (value) => {
        const address = moved.get(value - addend) ?? place(variable, value - addend);
        moved.set(value - addend, address);
        return address + addend;
      });
    });
  }

  if (next.host > LIMITS.programMemoryBytes - LIMITS.programStackBytes) {
    throw new Fault(
      'limit',
      "the program's static variables pass the limit of its memory; allocate them instead",
    );
  }
  // From the stack's size up to the memory limit, a count of pages takes two bytes.
  limits.bytes.set(unsigned(Math.ceil(next.host / PAGE_BYTES)), pagesOffset);
  const usesShared = [...moved.values()].some((address) => address >= DYNAMIC_SHARED_ADDRESS);
  return { wasm, statics, shared, usesShared };
}
