import { expect, test } from 'vitest';
import { pplBuildRequest } from '../ppl/build';
import { DEFAULT_SETTINGS, openProject } from '../project/project';
import type { RunTool } from './clang';
import { runTool } from './installed-clang';
import { compile } from './compile';
import { preambleOf } from './preamble';

function requestFor(text: string) {
  const files = [
    { path: 'main.pl', content: text },
    { path: 'own.h', content: '' },
  ];
  const settings = { ...DEFAULT_SETTINGS, defines: ['ONLY_IN_THIS_TEST'] };
  return pplBuildRequest(openProject({ files, settings }), ['main.pl']);
}

test.each([
  [
    '// a\n/* b\n*/ #include "ppl.h" // c\n\n#include <vector>\nint x;\n#include <map>',
    '#include "ppl.h"\n#include <vector>\n',
  ],
  ['#include "ppl.h"\n#include "own.h"\n#include <vector>', '#include "ppl.h"\n'],
  ['#define NDEBUG\n#include <vector>', ''],
  ['// continued \\\n#include <vector>', ''],
])('the preamble of %j', (text, expected) => {
  expect(preambleOf(requestFor(text), 'project/main.pl')).toBe(expected);
});

test('headers met twice are precompiled, and errors keep their lines', async () => {
  const usesHeader: boolean[] = [];
  const watched: RunTool = (args, files) => {
    if (args.includes('-emit-obj')) usesHeader.push(args.includes('-include-pch'));
    return runTool(args, files);
  };
  const request = requestFor('#include "ppl.h"\n\nppl::tensor<double> wrong;');
  const [first, second] = [await compile(request, watched), await compile(request, watched)];
  expect(usesHeader).toEqual([false, true]);
  expect(first.diagnostics).toMatchObject([{ line: 3, severity: 'error' }]);
  expect(second.diagnostics).toEqual(first.diagnostics);
});
