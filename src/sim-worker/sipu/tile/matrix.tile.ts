// D = A * transpose(B) + D. The operands' sizes give the shape.
import { roundTo } from '../../chip/codec';
import type { Elements } from '../model/elements';
import type { Call, Family, Section, Work } from '../model/intrinsic';
import { cyclesFor, NOMINAL } from '../model/timing';
import { ELEMENTS, tileType, type ElementType } from '../model/types';
import { tileFamily, type Overload } from './definition';
import { tiledIndex } from './layout';

const { f32, f16, bf16, e4m3, e5m2, i32, i8, u8, i4, u4 } = ELEMENTS;

/** B is always r32, so this is also n. */
const B_ROWS = 32;

/** `a`, `b` and `d` are tile sizes; A and D have `rows` rows. */
interface Shape {
  readonly rows: number;
  readonly a: number;
  readonly b: number;
  readonly d: number;
}

const MATRIX_SHAPES: readonly Shape[] = [
  ...[1, 2, 4].map((size) => ({ rows: 32, a: size, b: size, d: 4 })),
  { rows: 16, a: 1, b: 2, d: 2 },
  { rows: 8, a: 1, b: 4, d: 1 },
];
const VECTOR_SHAPE: Shape = { rows: 1, a: 1 / 8, b: 4, d: 1 / 8 };

const INPUT_PAIRS = [[f16], [bf16], [f32], [e4m3, e5m2], [i8, u8], [i4, u4]].flatMap((group) =>
  group.flatMap((a) => group.map((b): [ElementType, ElementType] => [a, b])),
);

/** Row-major values. The matrix unit reads fp32 as tf32. */
function readMatrix(tile: Elements, rows: number): Float32Array {
  const columns = tile.count / rows;
  const values = new Float32Array(tile.count);
  for (let i = 0; i < values.length; i++) {
    const value = tile.number(
      tiledIndex(Math.floor(i / columns), i % columns, rows, tile.element.bits),
    );
    values[i] = tile.element === f32 ? roundTo('tf32', value) : value;
  }
  return values;
}

function multiply(rows: number, { thread, args, result }: Call): Work {
  const [left, right] = args.slice(-2);
  const initial = args.at(-3);
  if (left.element === f32) {
    const message =
      'how the matrix unit narrows fp32 to tf32 is not published; here it rounds to nearest even';
    thread.report('note', 'convention', message);
  }
  const [a, b] = [readMatrix(left, rows), readMatrix(right, B_ROWS)];
  const depth = a.length / rows;
  const isFloat = result.element === f32;
  for (let m = 0; m < rows; m++) {
    for (let n = 0; n < B_ROWS; n++) {
      const index = tiledIndex(m, n, rows, result.element.bits);
      let sum = initial?.number(index) ?? 0;
      for (let k = 0; k < depth; k++) {
        sum += a[m * depth + k] * b[n * depth + k];
        if (isFloat) sum = Math.fround(sum);
      }
      result.setNumber(index, sum);
    }
  }
  const multiplyAdds = rows * B_ROWS * depth;
  return {
    engine: 'Tile',
    cycles: cyclesFor(multiplyAdds, NOMINAL.multiplyAddsPerCycle),
    arithmeticOps: 2 * multiplyAdds,
    tiles: { rows: { acc: rows, a: rows, b: B_ROWS, result: rows }, isProduct: true },
  };
}

function products(names: string[], shapes: readonly Shape[], summary: string): Family {
  return tileFamily(names, summary, (name) =>
    INPUT_PAIRS.flatMap(([left, right]) =>
      shapes.map((shape): Overload => {
        const result = tileType(left.kind === 'float' ? f32 : i32, shape.d);
        const inputs = { a: tileType(left, shape.a), b: tileType(right, shape.b) };
        const parameters = name.includes('noacc') ? inputs : { acc: result, ...inputs };
        return { result, parameters, run: (call) => multiply(shape.rows, call) };
      }),
    ),
  );
}

// prettier-ignore
export const section: Section = {
  title: 'Matrix product',
  families: [
    products(['tmma', 'tmma_reused'], MATRIX_SHAPES, 'Computes acc + a * transpose(b); b has 32 rows, and the sizes give the shape.'),
    products(['tmma_noacc', 'tmma_noacc_reused'], MATRIX_SHAPES, 'Computes a * transpose(b); b has 32 rows, and the sizes give the shape.'),
    products(['tmva', 'tmva_reused'], [VECTOR_SHAPE], 'Computes acc + a * transpose(b) for one row a.'),
    products(['tmva_noacc', 'tmva_noacc_reused'], [VECTOR_SHAPE], 'Computes a * transpose(b) for one row a.'),
  ],
};
