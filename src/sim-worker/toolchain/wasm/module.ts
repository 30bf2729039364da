// The sections of a module as wasm-ld writes it.
import { ByteReader, concat, unsigned } from './bytes';

export const SECTION = {
  custom: 0,
  type: 1,
  import: 2,
  function: 3,
  table: 4,
  memory: 5,
  global: 6,
  export: 7,
  start: 8,
  element: 9,
  dataCount: 12,
  code: 10,
  data: 11,
} as const;

export const EXTERNAL = { function: 0, global: 3 } as const;

export const PAGE_BYTES = 65536;

const PREAMBLE = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const EMPTY_VECTOR = Uint8Array.of(0);

export class WasmModule {
  private readonly sections = new Map<number, Uint8Array>();
  private readonly customSections = new Map<string, Uint8Array>();

  constructor(bytes: Uint8Array) {
    const reader = new ByteReader(bytes, PREAMBLE.length);
    while (!reader.done) {
      const id = reader.byte();
      const payload = new ByteReader(reader.take(reader.unsigned()));
      if (id === SECTION.custom) {
        this.customSections.set(payload.name(), payload.bytes.subarray(payload.position));
      } else {
        this.sections.set(id, payload.bytes);
      }
    }
  }

  /** A missing section reads as an empty vector. */
  read(id: number): ByteReader {
    return new ByteReader(this.sections.get(id) ?? EMPTY_VECTOR);
  }

  custom(name: string): ByteReader {
    return new ByteReader(this.customSections.get(name) ?? new Uint8Array());
  }

  replace(id: number, payload: Uint8Array): void {
    this.sections.set(id, payload);
  }

  /** Adds entries to a section, and returns the position of the first. */
  append(id: number, entries: readonly ArrayLike<number>[]): number {
    const reader = this.read(id);
    const count = reader.unsigned();
    const existing = reader.bytes.subarray(reader.position);
    this.replace(id, concat([unsigned(count + entries.length), existing, ...entries]));
    return count;
  }

  /** The indexes of the functions that carry `__attribute__((annotate(label)))`. */
  annotated(label: string): number[] {
    const reader = this.custom(`llvm.func_attr.annotate.${label}`);
    const indexes = new Set<number>();
    while (!reader.done) indexes.add(reader.fixed(4));
    // The linker leaves this in place of a function that it dropped.
    indexes.delete(0xffffffff);
    return [...indexes];
  }

  /** Demangled, by function index. */
  functionNames(): Map<number, string> {
    const reader = this.custom('name');
    while (!reader.done) {
      const isFunctionNames = reader.byte() === 1;
      const payload = new ByteReader(reader.take(reader.unsigned()));
      if (isFunctionNames) {
        return new Map(payload.vector(() => [payload.unsigned(), payload.name()] as const));
      }
    }
    return new Map();
  }

  /** The module without its custom sections, whose indexes and offsets go stale on any change. */
  encode(): Uint8Array<ArrayBuffer> {
    const parts = Object.values(SECTION).flatMap((id) => {
      const payload = this.sections.get(id);
      return payload ? [[id], unsigned(payload.length), payload] : [];
    });
    return concat([PREAMBLE, ...parts]);
  }
}
