// docs/reference/ppl.md is this test's snapshot: `vitest run reference --update` writes it anew.
import { expect, test } from 'vitest';
import { CHIPS } from '../chip/chips';
import { PPL_REFERENCE, type ReferenceEntry } from './reference';

const SECTIONS: [title: string, pattern: RegExp][] = [
  ['Tensors, cores and tests', /^ppl::(g?tensor::)?\w+$/],
  ['GDMA', /^ppl::dma::/],
  ['SDMA', /^ppl::sdma::/],
  ['HAU', /^ppl::hau::/],
  ['TIU', /^ppl::(tiu|\w+::param)::/],
  ['Wrappers', /^\w+$/],
];

const INTRODUCTION = `# PPL reference

Generated from the definitions that the simulator runs. Names are in \`namespace ppl\` and come with
\`ppl.h\`; wrappers are global names and come with \`ppl_wrapper_func.h\`. \`scalar\` is any number, and
\`a|b\` means either type. "Types" are those of the first tensor. A name without "Chips" is on BM1684X,
BM1688, BM1690 and SG2380. [Writing kernels](../kernels.md) explains tensors, pipelines and cores.`;

const shortName = ({ name }: ReferenceEntry) => name.replace(/^ppl::/, '');

function describe(entry: ReferenceEntry): string {
  const { summary, forms, returns, chips, types } = entry;
  const facts = [
    types ? `Types: ${types.join(', ')}.` : [],
    chips ? `Chips: ${chips.map((id) => CHIPS[id].name).join(', ')}.` : [],
  ].flat();
  const calls = forms.map((form) => `${returns ? `${returns} ` : ''}${shortName(entry)}(${form})`);
  return [
    `### ${shortName(entry)}`,
    [summary, ...facts].join(' '),
    ['```cpp', ...calls, '```'].join('\n'),
  ].join('\n\n');
}

test('the reference page describes every name, once', async () => {
  const sorted = PPL_REFERENCE.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  const [offered, later] = [
    sorted.filter(({ chips }) => chips?.length !== 0),
    sorted.filter(({ chips }) => chips?.length === 0),
  ];
  const sections = SECTIONS.map(([title, pattern]) => ({
    title,
    entries: offered.filter(({ name }) => pattern.test(name)),
  }));
  expect(sections.flatMap(({ entries }) => entries)).toHaveLength(offered.length);
  expect(
    sorted.filter(({ name }, index) => sorted[index + 1]?.name === name).map(shortName),
  ).toEqual([]);

  const page = [
    INTRODUCTION,
    ...sections.flatMap(({ title, entries }) => [`## ${title}`, ...entries.map(describe)]),
    '## Later chips',
    'These compile, and report `unsupported-on-chip` when they run.',
    later.map((entry) => `- \`${shortName(entry)}\``).join('\n'),
  ];
  await expect(`${page.join('\n\n')}\n`).toMatchFileSnapshot('../../../docs/reference/ppl.md');
});
