import { expect, test } from 'vitest';
import { callBefore, endsInCommentOrString, nameBefore } from './call-context';

test.each([
  ['tiu::fadd(', ['tiu::', 'fadd', 0]],
  ['ppl::dma::load(x, g.sub_view(a, b), ', ['ppl::dma::', 'load', 2]],
  ['dma::load(x, g.sub_view(a, ', ['.', 'sub_view', 1]],
  ['make_tensor<fp32>({1, 2, 3, 4}, {1, ', ['', 'make_tensor', 1]],
  ['print("a, (b", // c, (\n (1 + ', ['', 'print', 1]],
  ['f(a); g', undefined],
])('the call open after %j', (text, expected) => {
  const call = callBefore(text);
  expect(call && [call.qualifier, call.word, call.argument]).toEqual(expected);
});

test('the name being typed', () => {
  expect(nameBefore('  x = ppl::tiu::fa')).toEqual({ qualifier: 'ppl::tiu::', word: 'fa' });
  expect(nameBefore('a ? b :')).toEqual({ qualifier: '', word: '' });
});

test('comments and strings', () => {
  const texts = ['x; // ti', '/* a\n ti', 'f("ti', '/* a */ ti', 'f("a") + ti', '// a\nti'];
  expect(texts.map(endsInCommentOrString)).toEqual([true, true, true, false, false, false]);
});
