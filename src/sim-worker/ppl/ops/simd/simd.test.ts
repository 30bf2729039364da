// Each instruction runs twice on the same awkward values: whole, which takes the SIMD path, and in
// pieces too small for it, which take the plain definition. The bits must agree.
import { expect, test } from 'vitest';
import { outputValues, PPL_PRELUDE, runFiles } from '../../../../../tools/run-source';
import { uniformSource } from '../support/random';
import { FEWEST_ELEMENTS } from './tensors';

const PIECE = FEWEST_ELEMENTS / 2;
const COUNT = 400 * PIECE;

const CALLS = [
  ...['fadd', 'fsub', 'fmul', 'fmax', 'fmin', 'fdiv'].map((name) => `tiu::${name}(out, a, b)`),
  'tiu::fmul(out, a, b, true)',
  'tiu::fsub(out, 0.3f, a)',
  'tiu::fdiv(out, a, -3.f, 1)',
  'tiu::frsqrt(out, a, 4)',
  'tiu::floor(out, a)',
  'tiu::fexp_base(out, a)',
];
const CASES = [
  ...['fp32', 'fp16', 'bf16'].flatMap((type) => CALLS.map((call) => [type, type, call])),
  ...['fp16', 'bf16', 'int32'].map((type) => [type, 'fp32', 'tiu::cast(out, a)']),
  ...['fp16', 'bf16'].flatMap((type) =>
    ['fp32', 'int32'].map((to) => [to, type, 'tiu::cast(out, a)']),
  ),
  ...['127, 23', '-5, 0', '-2147483647, 3'].map((by) => [
    'int32',
    'int32',
    `tiu::add(out, a, ${by}, RM_DOWN, true)`,
  ]),
];

const SOURCE = `${PPL_PRELUDE}
const dim4 WHOLE = {1, 1, 1, ${COUNT}};
template <class To, class From, class Call> __KERNEL__ void apply(To *result, void *words, int piece, Call call) {
  for (int at = 0; at < ${COUNT}; at += piece) {
    dim4 shape = {1, 1, 1, piece};
    tensor<From> a(shape), b(shape);
    tensor<To> out(shape);
    dma::load(a, gtensor<From>(shape, GLOBAL, (From *)words + at));
    dma::load(b, gtensor<From>(shape, GLOBAL, (From *)words + ${COUNT} + at));
    call(out, a, b);
    dma::store(gtensor<To>(shape, GLOBAL, result + at), out);
  }
}
template <class To, class From, class Call> void both(void *words, Call call) {
  apply<To, From>(ppl::malloc<To>(&WHOLE), words, ${COUNT}, call);
  apply<To, From>(ppl::malloc<To>(&WHOLE), words, ${PIECE}, call);
}
__TEST__ void run() {
  dim4 shape = {1, 1, 2, ${COUNT}};
  auto words = ppl::malloc<uint32>(&shape);
  read_bin<uint32>(words, "words.bin");
  ${CASES.map(([to, from, call]) => `both<${to}, ${from}>(words, [](auto &out, auto &a, auto &b) { ${call}; });`).join('\n')}
}`;

/** Any bits at all, values of everyday size, and the edges of each format. */
function awkwardWords(): Uint8Array {
  const next = uniformSource(9, 0);
  const edges = [
    0, 0x8000, 0x7f80, 0xff80, 0x7c00, 0x7fc0, 0x0080, 0x0001, 0x0400, 0x7bff, 0x477f, 0x7f7f,
    0x3f80, 0x3300, 0x1000, 0xf000,
  ];
  const edge = () => edges[Math.floor(next() * edges.length)];
  const words = new Uint32Array(2 * COUNT);
  const singles = new Float32Array(words.buffer);
  for (let i = 0; i < words.length; i++) {
    // Every other stretch is all of everyday size, which the conversions have a quicker way for.
    const kind = i & 64 ? 0.5 : next();
    if (kind < 0.4) words[i] = next() * 2 ** 32;
    else if (kind < 0.7) singles[i] = (next() - 0.5) * 220;
    else words[i] = edge() * 65536 + edge();
  }
  return new Uint8Array(words.buffer);
}

test('SIMD kernels give what the plain definitions give', async () => {
  const simulation = await runFiles(
    { 'main.pl': SOURCE, 'words.bin': awkwardWords() },
    { chip: 'bm1690' },
  );
  expect(simulation.run.diagnostics).toEqual([]);
  const differences = CASES.flatMap((each, index) => {
    const [whole, pieces] = [1, 2].map((offset) => outputValues(simulation, 2 * index + offset));
    const at = whole.findIndex((value, i) => !Object.is(value, pieces[i]));
    return at < 0 ? [] : [`${each.join(' ')}: [${at}] is ${whole[at]}, not ${pieces[at]}`];
  });
  expect(differences).toEqual([]);
});
