import type { FunctionDefinition } from '../../bmlib/definition';
import type { Call } from '../../bmlib/runtime/call';
import { STATUS } from '../../bmlib/status';
import {
  anyArray,
  codedType,
  deviceArray,
  hostArray,
  type ArrayType,
  type DataArray,
} from '../calls/arrays';
import { counts, intIn, isBm1684, refuse } from '../calls/checks';
import { runStage } from '../calls/stage';
import {
  centroidTables,
  codedDistances,
  hammingDistances,
  innerProduct,
  squaredDistance,
  type Quantiser,
} from '../numeric/distances';
import { multiply, rowsOf, shiftRounding } from '../numeric/products';
import { rank, rankRows } from '../numeric/ranking';
import { clamp } from '../pixels/channel';

const FLOATS: readonly ArrayType[] = ['fp32', 'fp16'];

interface Search {
  readonly inputs: readonly DataArray[];
  readonly queries: number;
  readonly entries: number;
  /** Of one comparison. */
  readonly length: number;
  readonly scoreType: ArrayType;
  readonly descending: boolean;
  readonly arrayOf: typeof anyArray;
  /** A row for each query. */
  scores(): Float64Array[];
}

/** Writes the best `sort_cnt` scores of each query, and their entries. */
function search(
  call: Call,
  { inputs, queries, entries, length, scoreType, descending, arrayOf, scores }: Search,
): void {
  const count = call.has('sort_cnt') ? intIn(call, 'sort_cnt', 1, entries, STATUS.unsupported) : 1;
  const outputs = [
    arrayOf(call, 'scores', scoreType, queries, count),
    arrayOf(call, 'indices', 'int32', queries, count),
  ];
  const workload = { arithmeticOps: 2 * queries * entries * length };
  runStage(call, { inputs, outputs, workload, note: `best ${count} of ${entries}` }, () => {
    const { values, indices } = rankRows(scores(), count, descending);
    outputs[0].write(values);
    outputs[1].write(indices);
  });
}

function matchFeatures(call: Call, normalised: boolean): void {
  const [m, k, n] = Object.entries({ batch_size: 10, feature_size: 4096, db_size: 500_000 }).map(
    ([name, limit]) => intIn(call, name, 1, limit, STATUS.failure),
  );
  const type = normalised ? 'fp32' : 'int8';
  const [queries, database] = [
    anyArray(call, 'queries', type, m, k),
    anyArray(call, 'database', type, k, n),
  ];
  const products = (): Float64Array[] =>
    rowsOf(multiply(queries.elements(), database.elements(), { m, n, k, transposedB: false }), n);
  const common = { queries: m, entries: n, length: k, descending: true, arrayOf: anyArray };
  if (normalised) {
    const scales = anyArray(call, 'inverse_norms', 'fp32', n);
    const inverseNorms = scales.floats();
    const norms = rowsOf(queries.floats(), k).map((query) => Math.sqrt(innerProduct(query, query)));
    const scores = (): Float64Array[] =>
      products().map((row, query) =>
        row.map((sum, entry) => (sum * inverseNorms[entry]) / norms[query]),
      );
    return search(call, {
      ...common,
      inputs: [queries, database, scales],
      scoreType: 'fp32',
      scores,
    });
  }
  intIn(call, 'sort_cnt', 1, 30, STATUS.failure);
  const shift = intIn(call, 'rshiftbits', 0, 31, STATUS.failure);
  const scores = (): Float64Array[] =>
    products().map((row) => row.map((sum) => shiftRounding(clamp(sum, -0x8000, 0x7fff), shift)));
  search(call, { ...common, inputs: [queries, database], scoreType: 'int16', scores });
}

function searchFlat(call: Call, byInnerProduct: boolean): void {
  const [k, m, n] = counts(call, 'vec_dims', 'query_vecs_num', 'database_vecs_num');
  const type = codedType(call, 'input_dtype', byInnerProduct ? [...FLOATS, 'int8'] : FLOATS);
  const scoreType = codedType(call, 'output_dtype', type === 'int8' ? ['int32'] : FLOATS);
  const transposedB = call.bool('is_transpose');
  const [queries, database] = [
    deviceArray(call, 'queries', type, m, k),
    deviceArray(call, 'database', type, ...(transposedB ? [n, k] : [k, n])),
  ];
  const norms = byInnerProduct
    ? []
    : [deviceArray(call, 'query_norms', type, m), deviceArray(call, 'database_norms', type, n)];
  const scores = (): Float64Array[] => {
    const products = rowsOf(
      multiply(queries.elements(), database.elements(), { m, n, k, transposedB }),
      n,
    );
    if (byInnerProduct) return products;
    const [ofQueries, ofEntries] = norms.map((each) => each.floats());
    return products.map((row, query) =>
      row.map((sum, entry) => ofQueries[query] + ofEntries[entry] - 2 * sum),
    );
  };
  const inputs = [queries, database, ...norms];
  search(call, {
    inputs,
    queries: m,
    entries: n,
    length: k,
    scoreType,
    descending: byInnerProduct,
    arrayOf: deviceArray,
    scores,
  });
}

/** The quantiser of a call, with its centroids and the vectors that it is applied to. */
function quantiserOf(
  call: Call,
  vectorCount: number,
): { quantiser: Quantiser; inputs: DataArray[]; vectors: Float32Array[] } {
  const [length, slices] = counts(call, 'vec_dims', 'slice_num');
  if (length % slices !== 0)
    refuse(STATUS.param, `vec_dims is ${length}, which is no multiple of slice_num, ${slices}`);
  const type = codedType(call, 'in_dtype', FLOATS);
  const centroids = deviceArray(
    call,
    'centroids',
    type,
    slices,
    intIn(call, 'centroids_num', 1, 256),
    length / slices,
  );
  const vectors = deviceArray(call, 'vectors', type, vectorCount, length);
  const quantiser = {
    centroids: centroids.floats(),
    slices,
    byInnerProduct: call.bool('IP_metric'),
  };
  return { quantiser, inputs: [vectors, centroids], vectors: rowsOf(vectors.floats(), length) };
}

function codesArgument(call: Call, name: string, vectorCount: number): DataArray {
  const codes = deviceArray(call, name, 'uint8', vectorCount, intIn(call, 'slice_num', 1));
  const limit = call.int('centroids_num');
  const wrong = codes.bytes.find((code) => code >= limit);
  if (wrong !== undefined)
    refuse(
      STATUS.param,
      `${name} holds the code ${wrong}, but there are ${limit} centroids`,
      'out-of-bounds',
    );
  return codes;
}

/** `tables` has, for each query, a table for each slice. */
function searchCodes(
  call: Call,
  inputs: readonly DataArray[],
  tables: readonly Float32Array[][],
): void {
  const entries = intIn(call, 'database_num', 1);
  const codes = codesArgument(call, 'codes', entries);
  search(call, {
    inputs: [...inputs, codes],
    queries: tables.length,
    entries,
    length: call.int('slice_num'),
    scoreType: codedType(call, 'out_dtype', FLOATS),
    descending: call.bool('IP_metric'),
    arrayOf: deviceArray,
    scores: () => tables.map((ofQuery) => codedDistances(ofQuery, codes.bytes)),
  });
}

function searchAsymmetric(call: Call): void {
  const { quantiser, inputs, vectors } = quantiserOf(call, intIn(call, 'query_num', 1));
  searchCodes(
    call,
    inputs,
    vectors.map((vector) => centroidTables(vector, quantiser)),
  );
}

function searchSymmetric(call: Call): void {
  const [slices, count] = [intIn(call, 'slice_num', 1), intIn(call, 'centroids_num', 1, 256)];
  const table = deviceArray(
    call,
    'sdc_table',
    codedType(call, 'in_dtype', FLOATS),
    slices,
    count,
    count,
  );
  const queries = codesArgument(call, 'query_codes', intIn(call, 'query_num', 1));
  const rows = rowsOf(table.floats(), count);
  const tables = rowsOf(queries.bytes, slices).map((codes) =>
    [...codes].map((code, slice) => rows[slice * count + code]),
  );
  searchCodes(call, [queries, table], tables);
}

function encodeVectors(call: Call): void {
  const { quantiser, inputs, vectors } = quantiserOf(call, intIn(call, 'encode_vec_num', 1));
  const codes = deviceArray(call, 'codes', 'uint8', vectors.length, quantiser.slices);
  const nearest = (table: Float32Array): number => rank(table, 1, quantiser.byInnerProduct)[0];
  runStage(call, { inputs, outputs: [codes] }, () =>
    codes.write(vectors.flatMap((vector) => centroidTables(vector, quantiser).map(nearest))),
  );
}

function distance(call: Call): void {
  const [length, count] = [intIn(call, 'dim', 1, 8), intIn(call, 'len', 1)];
  const type = codedType(call, 'dtype', isBm1684(call) ? ['fp32'] : FLOATS, STATUS.param);
  const [input, output] = [
    deviceArray(call, 'input', type, count, length),
    deviceArray(call, 'output', type, count),
  ];
  const point = hostArray(call, 'pnt', type, length).floats();
  runStage(call, { inputs: [input], outputs: [output] }, () => {
    const points = input.floats();
    output.write(
      Float32Array.from({ length: count }, (_, at) =>
        Math.sqrt(squaredDistance(point, points, at * length)),
      ),
    );
  });
}

function hamming(call: Call): void {
  const [words, rows, columns] = counts(call, 'bits_len', 'input1_num', 'input2_num');
  const inputs = [
    deviceArray(call, 'input1', 'int32', rows, words),
    deviceArray(call, 'input2', 'int32', columns, words),
  ];
  const output = deviceArray(call, 'output', 'int32', rows, columns);
  runStage(call, { inputs, outputs: [output] }, () =>
    output.write(hammingDistances(inputs[0].ints(), inputs[1].ints(), words)),
  );
}

const mems = (...names: string[]): string =>
  ['bm_handle_t handle', ...names.map((name) => `bm_device_mem_t ${name}`)].join(', ');
const MATCH = 'int batch_size, int feature_size, int db_size';
const FLAT =
  'int vec_dims, int query_vecs_num, int database_vecs_num, int sort_cnt, int is_transpose, int input_dtype, int output_dtype';
const CODED =
  'int slice_num, int centroids_num, int database_num, int query_num, int sort_cnt, int IP_metric';
const TYPES = 'Types are 5 for fp32 and 3 for fp16';
const ONLY_BM1684X = { chips: ['bm1684x'], statusElsewhere: STATUS.unsupported } as const;

/** A function of fp32 data, and its twin that also takes types. */
function withTypes(
  name: string,
  parameters: string,
  summary: string,
  run: (call: Call) => void,
): FunctionDefinition[] {
  return [
    { signature: `bm_status_t ${name}(${parameters})`, summary, ...ONLY_BM1684X, run },
    {
      signature: `bm_status_t ${name}_ext(${parameters}, int in_dtype, int out_dtype)`,
      summary: `As \`${name}\`. ${TYPES}.`,
      ...ONLY_BM1684X,
      run,
    },
  ];
}

export const functions: FunctionDefinition[] = [
  {
    signature: `bm_status_t bmcv_feature_match(${mems('queries', 'database', 'scores', 'indices')}, ${MATCH}, int sort_cnt = 1, int rshiftbits = 0)`,
    summary:
      'Finds the columns of an int8 database with the greatest inner products with each query.',
    modelled: 'Scores saturate to int16 before the shift, which rounds halves up.',
    run: (call) => matchFeatures(call, false),
  },
  {
    signature: `bm_status_t bmcv_feature_match_normalized(${mems('queries', 'database', 'inverse_norms', 'scores', 'indices')}, ${MATCH})`,
    summary: 'Finds the column of an fp32 database with the greatest cosine to each query.',
    run: (call) => matchFeatures(call, true),
  },
  {
    signature: `bm_status_t bmcv_faiss_indexflatIP(${mems('queries', 'database', 'scratch', 'scores', 'indices')}, ${FLAT})`,
    summary: 'Finds the entries with the greatest inner products with each query.',
    modelled: `${TYPES}, or 1 for int8 with 9 for int32 scores. The scratch buffer is left alone.`,
    ...ONLY_BM1684X,
    run: (call) => searchFlat(call, true),
  },
  {
    signature: `bm_status_t bmcv_faiss_indexflatL2(${mems('queries', 'database', 'query_norms', 'database_norms', 'scratch', 'scores', 'indices')}, ${FLAT})`,
    summary:
      'Finds the entries with the least squared distances to each query, given all squared norms.',
    modelled: `${TYPES}. The scratch buffer is left alone.`,
    ...ONLY_BM1684X,
    run: (call) => searchFlat(call, false),
  },
  ...withTypes(
    'bmcv_faiss_indexPQ_ADC',
    `${mems('centroids', 'vectors', 'codes', 'scores', 'indices')}, int vec_dims, ${CODED}`,
    'Finds the product-quantised entries nearest to each query vector.',
    searchAsymmetric,
  ),
  ...withTypes(
    'bmcv_faiss_indexPQ_SDC',
    `${mems('sdc_table', 'query_codes', 'codes', 'scores', 'indices')}, ${CODED}`,
    'Finds the product-quantised entries nearest to each quantised query.',
    searchSymmetric,
  ),
  ...withTypes(
    'bmcv_faiss_indexPQ_encode',
    `${mems('vectors', 'centroids', 'scratch', 'codes')}, int encode_vec_num, int vec_dims, int slice_num, int centroids_num, int IP_metric`,
    "Codes each slice of each vector as its nearest centroid's number.",
    encodeVectors,
  ),
  {
    signature: `bm_status_t bmcv_distance(${mems('input', 'output')}, int dim, const float *pnt, int len)`,
    summary: 'Gives the Euclidean distances from one point to many, in up to 8 dimensions.',
    run: distance,
  },
  {
    signature: `bm_status_t bmcv_distance_ext(${mems('input', 'output')}, int dim, const void *pnt, int len, int dtype)`,
    summary: `As \`bmcv_distance\`. ${TYPES}, which BM1684 lacks.`,
    run: distance,
  },
  {
    signature: `bm_status_t bmcv_hamming_distance(${mems('input1', 'input2', 'output')}, int bits_len, int input1_num, int input2_num)`,
    summary: 'Counts the differing bits of every pair of vectors; `bits_len` is in 32-bit words.',
    ...ONLY_BM1684X,
    run: hamming,
  },
];
