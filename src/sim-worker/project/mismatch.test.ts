import { expect, test } from 'vitest';
import type { ChipId } from '../chip/chips';
import { findMismatch } from './mismatch';
import { DEFAULT_SETTINGS, sourcesOf } from './project';

const KERNEL = '#include "ppl.h"\n__KERNEL__ void k() {}';
const MAIN = 'int main() {}';
const HOST = `#include "bmcv_api_ext.h"\n${MAIN}`;
const SIPU = `#include <riscv_vector.h>\n${MAIN}`;

test.each<[string, string, ChipId, [string | undefined, string | undefined] | undefined]>([
  ['main.pl', KERNEL, 'bm1690', undefined],
  ['main.pl', `// ${MAIN}`, 'bm1690', undefined],
  ['main.c', MAIN, 'sipu', undefined],
  ['main.pl', MAIN, 'bm1684x', ['main.cpp', undefined]],
  ['main.pl', HOST, 'bm1690', ['main.cpp', 'bm1684x']],
  ['main.pl', SIPU, 'bm1684x', ['main.cpp', 'sipu']],
  ['main.su', MAIN, 'bm1684x', [undefined, 'sipu']],
  ['main.pl', KERNEL, 'bm1684', [undefined, 'bm1684x']],
  ['main.cpp', KERNEL, 'sipu', ['main.pl', 'bm1684x']],
])('%s holding %j on %s', (path, content, chip, expected) => {
  const found = findMismatch({
    files: [{ path, content }],
    settings: { ...DEFAULT_SETTINGS, chip },
  });
  expect(found && [found.newPath, found.chip]).toEqual(expected);
});

test('a source that another includes is not compiled again', () => {
  const files = [
    { path: 'a/main.pl', content: '#include "../lib.pl"\n// #include "other.pl"' },
    { path: 'lib.pl', content: '' },
    { path: 'a/other.pl', content: '' },
  ];
  expect(sourcesOf(files)).toEqual(['a/main.pl', 'a/other.pl']);
});
