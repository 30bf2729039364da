// Moves between tiles, vectors and scalars, and the vector core's choice of 16-bit format.
import { Fault } from '../../run/diagnostic';
import type { Elements } from '../model/elements';
import type { Call, Family, Section, Thread, Work } from '../model/intrinsic';
import { tileType, UINT32_T, UNSIGNED_LONG, vectorType, type VectorType } from '../model/types';
import { asElement, scalarTypesFor } from './alu.tile';
import {
  aluWork,
  PLAIN_ELEMENTS,
  tileFamily,
  tileSuffix,
  tileTypes,
  type Overload,
} from './definition';

const PIECE_BYTES = 128;
const ONE_CYCLE: Work = { engine: 'Tile', cycles: 1 };

function pieceOf(tile: Elements, index: number, { vlen }: Thread): Uint8Array {
  if (vlen < 8 * PIECE_BYTES) {
    throw new Fault(
      'unsupported-on-chip',
      `piece ${index} of a tile is ${PIECE_BYTES} bytes, which needs VLEN ${8 * PIECE_BYTES}; at ` +
        `VLEN ${vlen} a vector register holds ${vlen / 8}. Set SIPU_VLEN to ${8 * PIECE_BYTES}`,
    );
  }
  const count = tile.byteCount / PIECE_BYTES;
  if (index < count) return tile.bytes.subarray(index * PIECE_BYTES, (index + 1) * PIECE_BYTES);
  throw new Fault(
    'out-of-bounds',
    `the piece index is ${index}, but a tile of ${tile.byteCount} bytes has pieces 0 to ` +
      `${count - 1}, of ${PIECE_BYTES} bytes each`,
  );
}

function readPiece({ thread, args: [tile, index], result }: Call): Work {
  result.bytes.set(pieceOf(tile, index.number(0), thread));
  return ONE_CYCLE;
}

function replacePiece({ thread, args: [tile, vector, index], result }: Call): Work {
  result.bytes.set(tile.bytes);
  pieceOf(result, index.number(0), thread).set(vector.bytes);
  return ONE_CYCLE;
}

function replaceElement({ thread, args: [tile, scalar, position], result }: Call): Work {
  const index = position.number(0);
  if (index >= tile.count) {
    throw new Fault(
      'out-of-bounds',
      `the element index is ${index}, but the tile has elements 0 to ${tile.count - 1}`,
    );
  }
  thread.report(
    'note',
    'convention',
    "what this form's index counts is not published; here it counts elements",
  );
  result.bytes.set(tile.bytes);
  result.copy(index, asElement(scalar, tile.element, thread), 0);
  return ONE_CYCLE;
}

function fill(call: Call): Work {
  const { thread, args, result } = call;
  const value = asElement(args[0], result.element, thread);
  for (let i = 0; i < result.count; i++) result.copy(i, value, 0);
  return aluWork(call);
}

function moves(
  prefix: string,
  summary: string,
  overloads: (vector: VectorType) => Overload[],
): Family {
  const elements = new Map(
    PLAIN_ELEMENTS.map((element) => [prefix + tileSuffix(element), element]),
  );
  return tileFamily([...elements.keys()], summary, (name) => {
    const vector = vectorType(elements.get(name), 1);
    return vector ? overloads(vector) : [];
  });
}

function outOfTile(result: VectorType): Overload[] {
  return tileTypes([result.element]).map((tile) => ({
    result,
    parameters: { tile, index: UNSIGNED_LONG },
    run: readPiece,
  }));
}

function intoTile(vector: VectorType): Overload[] {
  const { element } = vector;
  const scalars = scalarTypesFor(element);
  const index = UNSIGNED_LONG;
  return [
    ...scalars.map((value) => ({ result: tileType(element, 1), parameters: { value }, run: fill })),
    ...tileTypes([element]).flatMap((tile): Overload[] => [
      { result: tile, parameters: { tile, piece: vector, index }, run: replacePiece },
      ...scalars.map((value) => ({
        result: tile,
        parameters: { tile, value, index },
        run: replaceElement,
      })),
    ]),
  ];
}

function setHalfFormat({ thread, args }: Call): Work {
  const mode = args[0].number(0);
  if (mode > 1)
    throw new Fault('invalid-argument', `${mode} is not a 16-bit format; use FP16 or BF16`);
  thread.halfIsBf16 = mode === 1;
  return { engine: 'Vector', cycles: 1 };
}

// prettier-ignore
export const section: Section = {
  title: 'Move',
  families: [
    moves('tmv_v_', 'Reads the index-th 128 bytes of a tile as a vector. It needs VLEN 1024.', outOfTile),
    moves('tmv_t_', 'Fills a tile with a scalar, or replaces one of its 128-byte pieces or one of its elements.', intoTile),
    tileFamily(['__andescore_fp_mode'], 'Chooses FP16 or BF16 as the format of the 16-bit float vector instructions.',
      () => [{ parameters: { mode: UINT32_T }, run: setHalfFormat }]),
  ],
};
