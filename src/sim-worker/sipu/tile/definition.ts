import {
  mnemonicOf,
  type Call,
  type Family,
  type Intrinsic,
  type Parameter,
  type Work,
} from '../model/intrinsic';
import { cyclesFor, NOMINAL } from '../model/timing';
import {
  ELEMENTS,
  MULTIPLIERS,
  scalarType,
  tileType,
  type ElementType,
  type TileType,
  type ValueType,
} from '../model/types';

const { f32, f16, bf16, e4m3, e5m2, i32, u32, i16, u16, i8, u8, i4, u4 } = ELEMENTS;

/** Those that the vector core has too, and that the ALU takes. */
export const PLAIN_ELEMENTS = [f32, f16, bf16, i32, i8, u32, i16, u16, u8];
export const TILE_ELEMENTS = [...PLAIN_ELEMENTS, e4m3, e5m2, i4, u4];

export const FLOAT = scalarType(f32);

export function tileTypes(elements: readonly ElementType[]): TileType[] {
  return elements.flatMap((element) => MULTIPLIERS.map((size) => tileType(element, size)));
}

/** The tile core writes signed integers with an `s`. */
export function tileSuffix({ suffix }: ElementType): string {
  return suffix.replace(/^i/, 's');
}

export interface Overload {
  readonly result?: ValueType;
  readonly parameters: Readonly<Record<string, ValueType>>;
  readonly run: Intrinsic['run'];
}

/** Tile intrinsics have only overloaded names. `overloads` gives the forms of each. */
export function tileFamily(
  names: readonly string[],
  summary: string,
  overloads: (name: string) => Overload[],
): Family {
  const intrinsic = (name: string, { result, parameters, run }: Overload): Intrinsic => ({
    name,
    overloadedName: name,
    result,
    parameters: Object.entries(parameters).map(([key, type]): Parameter => ({ name: key, type })),
    run,
  });
  return {
    mnemonic: mnemonicOf(names[0]),
    summary,
    intrinsics: () => names.flatMap((name) => overloads(name).map((each) => intrinsic(name, each))),
  };
}

export function aluWork({ result, args }: Call, operations = 0): Work {
  const byteCount = Math.max(result.byteCount, args[0].byteCount);
  const cycles = cyclesFor(byteCount, NOMINAL.tileAluBytesPerCycle);
  return { engine: 'Tile', cycles, arithmeticOps: operations * result.count };
}
