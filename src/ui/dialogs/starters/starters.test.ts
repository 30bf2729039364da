import { expect, test } from 'vitest';
import { STARTERS } from '.';
import { runFiles } from '../../../../tools/run-source';
import { SNIPPETS } from '../../../editor/language/snippets';

test.each(STARTERS)('$id runs cleanly', async ({ project: { files, settings } }) => {
  const { run } = await runFiles({ [files[0].path]: files[0].content }, settings);
  expect([run.diagnostics, run.stdout]).toEqual([[], '42\n']);
});

/** A snippet with every placeholder left as it is offered. */
function expand(label: string) {
  const body = SNIPPETS.find((snippet) => snippet.label === label)?.body ?? '';
  const placeholder = /\$\{(\d):([^}]*)\}/g;
  const texts = new Map([...body.matchAll(placeholder)].map(([, number, text]) => [number, text]));
  return body.replace(placeholder, '$2').replace(/\$(\d)/g, (_, number) => texts.get(number) ?? '');
}

test('the PPL snippets make a program together', async () => {
  const { run } = await runFiles({
    'main.pl': `#include "ppl.h"
      using namespace ppl;
      ${expand('kernel')}
      ${expand('test')}
      void tiles(gtensor<fp32> g_out, gtensor<fp32> g_in, int rows, int width) { ${expand('pipeline')} }`,
  });
  expect([run.diagnostics, run.instructions.count]).toEqual([[], 3]);
});
