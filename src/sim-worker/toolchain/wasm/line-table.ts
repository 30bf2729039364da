// DWARF 4 line tables: from an offset in the code section to a place in the source.
import type { SourceLocation } from '../../run/diagnostic';
import { ByteReader } from './bytes';

interface Row {
  readonly offset: number;
  /** Undefined where a function ends. */
  readonly location: SourceLocation | undefined;
}

interface Header {
  readonly lineBase: number;
  readonly lineRange: number;
  readonly opcodeBase: number;
  readonly operandCounts: Uint8Array;
  readonly files: readonly string[];
}

const LNS = {
  extended: 0,
  copy: 1,
  advancePc: 2,
  advanceLine: 3,
  setFile: 4,
  setColumn: 5,
  constAddPc: 8,
  fixedAdvancePc: 9,
} as const;
const LNE = { endSequence: 1, setAddress: 2 } as const;

function readHeader(reader: ByteReader): Header {
  // Version, header length, and three fields that are constant for WebAssembly.
  reader.take(9);
  const lineBase = (reader.byte() << 24) >> 24;
  const lineRange = reader.byte();
  const opcodeBase = reader.byte();
  const operandCounts = reader.take(opcodeBase - 1);
  const folders = [''];
  for (let folder = reader.zeroTerminated(); folder; folder = reader.zeroTerminated()) {
    folders.push(`${folder}/`);
  }
  const files = [''];
  for (let file = reader.zeroTerminated(); file; file = reader.zeroTerminated()) {
    files.push(folders[reader.unsigned()] + file);
    // Modification time and size.
    reader.unsigned();
    reader.unsigned();
  }
  return { lineBase, lineRange, opcodeBase, operandCounts, files };
}

function readUnit(reader: ByteReader, rows: Row[]): void {
  const { lineBase, lineRange, opcodeBase, operandCounts, files } = readHeader(reader);
  const initial = { offset: 0, file: 1, line: 1, column: 0 };
  let state = { ...initial };
  const addRow = (): void => {
    const { offset, file, line, column } = state;
    // Line 0 marks code that the compiler made up; it belongs with what came before.
    if (line > 0) rows.push({ offset, location: { file: files[file], line, column } });
  };

  while (!reader.done) {
    const opcode = reader.byte();
    if (opcode >= opcodeBase) {
      state.offset += Math.floor((opcode - opcodeBase) / lineRange);
      state.line += lineBase + ((opcode - opcodeBase) % lineRange);
      addRow();
    } else if (opcode === LNS.extended) {
      const extended = new ByteReader(reader.take(reader.unsigned()));
      const kind = extended.byte();
      if (kind === LNE.setAddress) state.offset = extended.fixed(4);
      if (kind === LNE.endSequence) {
        rows.push({ offset: state.offset, location: undefined });
        state = { ...initial };
      }
    } else if (opcode === LNS.copy) addRow();
    else if (opcode === LNS.advancePc) state.offset += reader.unsigned();
    else if (opcode === LNS.advanceLine) state.line += reader.signed();
    else if (opcode === LNS.setFile) state.file = reader.unsigned();
    else if (opcode === LNS.setColumn) state.column = reader.unsigned();
    else if (opcode === LNS.constAddPc) state.offset += Math.floor((255 - opcodeBase) / lineRange);
    else if (opcode === LNS.fixedAdvancePc) state.offset += reader.fixed(2);
    else for (let i = 0; i < operandCounts[opcode - 1]; i++) reader.unsigned();
  }
}

export class LineTable {
  private readonly rows: Row[] = [];

  constructor(section: ByteReader) {
    while (!section.done) readUnit(new ByteReader(section.take(section.fixed(4))), this.rows);
    this.rows.sort((a, b) => a.offset - b.offset);
  }

  /** Where the function that starts at `offset` stands. Its first row may follow its list of locals. */
  firstFrom(offset: number): SourceLocation | undefined {
    return this.rows.find((row) => row.offset >= offset && row.location)?.location;
  }

  /** The same object for every offset of one row; undefined in code without line information. */
  at(offset: number): SourceLocation | undefined {
    let low = 0;
    let high = this.rows.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.rows[middle].offset <= offset) low = middle + 1;
      else high = middle;
    }
    return low > 0 ? this.rows[low - 1].location : undefined;
  }
}
