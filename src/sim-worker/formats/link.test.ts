import { createCipheriv } from 'node:crypto';
import { crc32, deflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { damaged, FUZZ } from '../../../tools/damage';
import { DEFAULT_SETTINGS, type ProjectFile } from '../project/project';
import { fragmentOf, packForLink, parseLink, parsePresentation } from './link';

const MAIN = { path: 'main.pl', content: '// 你好 😀\nint x;\n' };
const projectOf = (...files: ProjectFile[]) => ({
  name: 'mine',
  exampleId: 'softmax',
  settings: { ...DEFAULT_SETTINGS, defines: ['N=3'] },
  files,
});
const PROJECT = projectOf(MAIN, { path: 'a/in.bin', content: new Uint8Array([0, 251, 255]) });
const SCENE = {
  cycle: 12.5,
  selection: { kind: 'instruction', index: 3 } as const,
  viewStates: { layout: { c: 3 } },
};
const FRAGMENT = fragmentOf(
  { project: packForLink(PROJECT, SCENE).payload ?? '' },
  { view: 'lanes' },
);

/** Bytes that do not compress. */
const noise = (count: number) =>
  new Uint8Array(
    createCipheriv('aes-128-ctr', Buffer.alloc(16), Buffer.alloc(16)).update(Buffer.alloc(count)),
  );

/** A link as a stranger would write it from the documented format. */
function handMade(json: unknown) {
  const bytes = Buffer.from(JSON.stringify(json));
  const checksum = Buffer.alloc(4);
  checksum.writeUInt32BE(crc32(bytes));
  return `#project=1.${Buffer.concat([checksum, deflateRawSync(bytes)]).toString('base64url')}`;
}

test('a link holds the project and the scene', () => {
  const expected = { kind: 'project', project: PROJECT, scene: SCENE, borrowed: [], leftOut: [] };
  expect(parseLink(FRAGMENT)).toEqual(expected);
  expect(parsePresentation(FRAGMENT)).toEqual({ view: 'lanes' });
  // As mail and chat deliver it.
  expect(parseLink(`${FRAGMENT.slice(0, 60)}%0A${FRAGMENT.slice(60)}).`)).toEqual(expected);
});

test('the largest data stays behind and is named; the example’s own is only referred to', () => {
  const large = { path: 'large.npy', content: noise(60_000) };
  const picture = { path: 'cat.jpg', content: noise(90_000) };
  const small = { path: 'small.bin', content: noise(100) };
  const { payload = '', tooLarge } = packForLink(projectOf(MAIN, large, picture, small), {}, [
    'cat.jpg',
  ]);
  expect(tooLarge.map(({ path }) => path)).toEqual(['large.npy']);
  expect(parseLink(fragmentOf({ project: payload }))).toMatchObject({
    project: { files: [MAIN, small] },
    borrowed: ['cat.jpg'],
    leftOut: ['large.npy'],
  });
});

test('a source that is too large gives no link', () => {
  const source = { path: 'main.pl', content: Buffer.from(noise(60_000)).toString('hex') };
  expect(packForLink(projectOf(source))).toEqual({ payload: undefined, tooLarge: [source] });
});

test('a link that is cut anywhere in its payload is found to be', () => {
  for (let end = FRAGMENT.indexOf('project=') + 8; end < FRAGMENT.length - 1; end++) {
    expect(parseLink(FRAGMENT.slice(0, end))).toEqual({
      kind: 'problem',
      problem: { kind: 'damaged' },
    });
  }
});

test.each([
  [{ kind: 'newer', format: 2 }, '#project=2.abc'],
  [{ kind: 'oversized' }, `#project=1.${'A'.repeat(64_001)}`],
  [{ kind: 'oversized' }, handMade({ files: [{ path: 'a.pl', text: ' '.repeat(5e6) }] })],
  [{ kind: 'invalid' }, handMade({ files: [{ path: '../a.pl', text: '' }] })],
  [{ kind: 'invalid' }, handMade({ files: [{ path: 'a\u202e.pl', text: '' }] })],
  [{ kind: 'invalid' }, handMade({ files: [{ path: 'a', base64: 'A' }] })],
  [
    { kind: 'invalid' },
    handMade({
      files: [
        { path: 'a', text: '' },
        { path: 'a', text: '' },
      ],
    }),
  ],
  [{ kind: 'invalid' }, handMade({ files: [], settings: { defines: ['-include x'] } })],
  [{ kind: 'invalid' }, handMade({ files: [], settings: { chip: '__proto__' } })],
])('refuses a link as %o', (problem, fragment) => {
  expect(parseLink(fragment)).toMatchObject({ kind: 'problem', problem });
});

test('a scene that makes no sense does not cost the project', () => {
  const scene = { cycle: -1, selection: { kind: 'storage', storage: 'x' }, activePath: 'a.pl' };
  expect(parseLink(handMade({ files: [{ path: 'a.pl', text: '' }], scene }))).toMatchObject({
    kind: 'project',
    scene: { cycle: undefined, selection: undefined, activePath: 'a.pl' },
  });
});

test('a damaged link gives the same project or none', () => {
  fc.assert(
    fc.property(damaged(Buffer.from(FRAGMENT)), (bytes) => {
      const content = parseLink(Buffer.from(bytes).toString('latin1'));
      if (content.kind === 'project') expect(content.project).toEqual(PROJECT);
    }),
    FUZZ,
  );
});

test('any JSON in a link gives a project or a problem', () => {
  const value = fc.jsonValue({ maxDepth: 2 });
  const file = fc.record(
    { path: fc.string(), text: value, base64: fc.string() },
    { requiredKeys: ['path'] },
  );
  const json = fc.record(
    { files: fc.array(fc.oneof(file, value), { maxLength: 3 }), settings: value, scene: value },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(json, (each) => ['project', 'problem'].includes(parseLink(handMade(each)).kind)),
    FUZZ,
  );
});
