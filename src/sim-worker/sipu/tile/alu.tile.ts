// Element-wise arithmetic and conversion.
import { Fault } from '../../run/diagnostic';
import { createElements, toInteger, type Elements } from '../model/elements';
import { add, maximum, minimum, multiplyAdd, NEAREST_EVEN, type Rounding } from '../model/float';
import type { Call, Family, Section, Thread, Work } from '../model/intrinsic';
import {
  ELEMENTS,
  MULTIPLIERS,
  TILE_BYTES,
  tileType,
  UINT32_T,
  type ElementType,
  type ScalarType,
  type TileType,
} from '../model/types';
import {
  aluWork,
  FLOAT,
  PLAIN_ELEMENTS,
  TILE_ELEMENTS,
  tileFamily,
  tileSuffix,
  tileTypes,
  type Overload,
} from './definition';
import { ROW_LAYOUTS, SUBTILE_ROW_BYTES, tiledIndex } from './layout';

type Rule = (a: number, b: number, rounding: Rounding, c: number) => number;

export function scalarTypesFor({ kind }: ElementType): ScalarType[] {
  return kind === 'float' ? [FLOAT, UINT32_T] : [UINT32_T];
}

/** A `float` is rounded to the tile's type; a `uint32_t` is an element's bits. */
export function asElement(scalar: Elements, element: ElementType, thread: Thread): Elements {
  const value = createElements(element, element.bits / 8, true);
  if (scalar.element.kind === 'float') {
    value.setNumber(0, scalar.number(0));
    return value;
  }
  value.setInteger(0, scalar.integer(0));
  if (element.kind === 'float' && scalar.number(0) !== 0) {
    const message =
      "what a uint32_t operand means is not published. Here it is an element's bits, so this one " +
      `is ${value.number(0)}; pass a float for a number`;
    thread.report('note', 'convention', message);
  }
  return value;
}

function compute(name: string, onFloats: Rule, onIntegers: Rule, call: Call): Work {
  const { thread, args, result } = call;
  const { element } = result;
  const [a, b, c = b] = args.map((arg) =>
    arg.count === 1 ? asElement(arg, element, thread) : arg,
  );
  const [signA, signB, signC] = [1, 2, 3].map((n) => (name.endsWith(`_neg${n}`) ? -1 : 1));
  const rule = element.kind === 'float' ? onFloats : onIntegers;
  const rounding = { element, mode: NEAREST_EVEN };
  const { count } = result;
  for (let i = 0; i < count; i++) {
    result.setNumber(
      i,
      rule(signA * a.number(i), signB * b.number(i), rounding, signC * c.number(i)),
    );
  }
  return aluWork(call, args.length - 1);
}

function operandLists(tile: TileType, count: number): Overload['parameters'][] {
  const scalars = scalarTypesFor(tile.element);
  const seconds = [tile, ...scalars].map((b) => ({ a: tile, b }));
  if (count === 2) return seconds;
  return [
    ...seconds.map((pair) => ({ ...pair, c: tile })),
    ...scalars.map((c) => ({ ...seconds[0], c })),
  ];
}

function arithmetic(
  mnemonic: string,
  count: number,
  summary: string,
  onFloats: Rule,
  onIntegers: Rule,
): Family {
  const negated = Array.from({ length: count }, (_, i) => `${mnemonic}_neg${i + 1}`);
  return tileFamily([mnemonic, ...negated], `${summary} _negN negates operand N first.`, (name) =>
    tileTypes(PLAIN_ELEMENTS).flatMap((tile) =>
      operandLists(tile, count).map((parameters) => ({
        result: tile,
        parameters,
        run: (call: Call) => compute(name, onFloats, onIntegers, call),
      })),
    ),
  );
}

/** A tile too small for the layout's rows has as many as it can. */
function rowsOf({ args: [source, layout], result }: Call): number {
  const rows = ROW_LAYOUTS.at(layout.number(0));
  if (rows === undefined) {
    throw new Fault(
      'invalid-argument',
      `${layout.number(0)} is not a row layout; use t_r32, t_r16 or t_r8`,
    );
  }
  return Math.min(rows, Math.min(source.byteCount, result.byteCount) / SUBTILE_ROW_BYTES);
}

function convert(call: Call, isMatrix: boolean): Work {
  const { result } = call;
  const [source] = call.args;
  const { element } = result;
  const rows = isMatrix ? rowsOf(call) : 1;
  const columns = result.count / rows;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const value = source.number(tiledIndex(row, column, rows, source.element.bits));
      const index = tiledIndex(row, column, rows, element.bits);
      if (element.kind === 'float') result.setNumber(index, value);
      else result.setInteger(index, toInteger(value, element, NEAREST_EVEN));
    }
  }
  return { ...aluWork(call), tiles: { rows: { tile: rows, result: rows }, isProduct: false } };
}

function conversions(prefixes: string[], isMatrix: boolean, summary: string): Family {
  const targets = new Map(
    prefixes.flatMap((prefix) =>
      TILE_ELEMENTS.map((element) => [prefix + tileSuffix(element), element]),
    ),
  );
  return tileFamily([...targets.keys()], summary, (name) =>
    tileTypes(TILE_ELEMENTS).flatMap((tile): Overload[] => {
      const target = targets.get(name) ?? ELEMENTS.f32;
      const size = (tile.bytes * target.bits) / tile.element.bits / TILE_BYTES;
      if (!MULTIPLIERS.includes(size)) return [];
      const parameters = { tile, layout: UINT32_T };
      return [
        { result: tileType(target, size), parameters, run: (call) => convert(call, isMatrix) },
      ];
    }),
  );
}

// prettier-ignore
export const section: Section = {
  title: 'Arithmetic and conversion',
  families: [
    arithmetic('tadd', 2, 'Adds a tile or a scalar to each element.', add, (a, b) => a + b),
    arithmetic('tmul', 2, 'Multiplies each element by a tile or a scalar.', (a, b) => a * b, Math.imul),
    arithmetic('tmax', 2, 'Takes the greater; a NaN loses to a number.', maximum, maximum),
    arithmetic('tmin', 2, 'Takes the lesser; a NaN loses to a number.', minimum, minimum),
    arithmetic('tfma', 3, 'Computes a * b + c, rounding once.',
      (a, b, rounding, c) => multiplyAdd(a, b, c, rounding), (a, b, _, c) => Math.imul(a, b) + c),
    conversions(['tcvt_', 'tcvt_tile_'], true,
      'Converts a matrix tile. Each element keeps its row and column, so a change of width changes the order in memory.'),
    conversions(['tcvt_vec_'], false, 'Converts a vector tile, keeping the order.'),
  ],
};
