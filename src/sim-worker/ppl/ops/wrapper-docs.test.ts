import { expect, test } from 'vitest';
import { WRAPPER_DOCS } from './wrapper-docs';

const HEADERS = import.meta.glob<string>(
  ['../include/ppl_wrapper*.h', '../include/ppl_tiu_templates.h'],
  { eager: true, query: '?raw', import: 'default' },
);

/** The public templates of a header, as `name(parameters)` in the notation of forms. */
function declarationsOf(header: string): string[] {
  const publicPart = header.replace(/^namespace ppl::detail \{[^]*?^\} \/\/ namespace.*/gm, '');
  const prefix = publicPart.includes('namespace ppl::tiu') ? 'tiu::' : '';
  return [...publicPart.matchAll(/^template <.*?>\s+\w+ (\w+)\(([^)]*)\)/gm)].map(
    ([, name, list]) => {
      const parameters = list
        .replace(/\s+/g, ' ')
        .replace(/tensor<T> &/g, 'tensor ')
        .replace(/const (\w+) \*/g, '$1* ');
      return `${prefix}${name}(${parameters})`;
    },
  );
}

test('the documented wrappers are those that the headers declare', () => {
  const documented = WRAPPER_DOCS.flatMap(({ name, forms }) =>
    forms.map((form) => `${name}(${form})`),
  );
  expect(documented.sort()).toEqual(Object.values(HEADERS).flatMap(declarationsOf).sort());
});
