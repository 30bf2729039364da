import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Command } from 'commander';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { parseLink } from '../sim-worker/formats/link';
import { unpackProject } from '../sim-worker/formats/project-zip';
import { addCommand } from './link-command';

const folder = mkdtempSync(path.join(tmpdir(), 'link-'));
const at = (name: string) => path.join(folder, name);
const SOURCE = '#include "inc/形状.h"\nread_bin(p, "in.bin");\n';
mkdirSync(at('inc'));
writeFileSync(at('main.pl'), `\ufeff${SOURCE.replaceAll('\n', '\r\n')}`, 'utf16le');
writeFileSync(at('inc/形状.h'), 'int x;');
writeFileSync(at('in.bin'), new Uint8Array([1, 2]));
writeFileSync(at('private.txt'), 'not mentioned');
writeFileSync(at('large.bin'), new Uint8Array(5 * 2 ** 20));

afterEach(() => vi.restoreAllMocks());
afterAll(() => rmSync(folder, { recursive: true }));

function link(...args: string[]) {
  const printed = vi.spyOn(console, 'log').mockReturnValue();
  vi.spyOn(console, 'error').mockReturnValue();
  const program = new Command().exitOverride();
  addCommand(program);
  program.parse(['link', at('main.pl'), ...args], { from: 'user' });
  return printed.mock.lastCall?.[0];
}

test('the link holds the settings, and only the files that the program names', () => {
  const url = new URL(
    link('--chip', 'bm1690', '-D', 'N=2', '--base', 'https://example.org/tpu/#old'),
  );
  expect(url.origin + url.pathname).toBe('https://example.org/tpu/');
  expect(parseLink(url.hash)).toMatchObject({
    project: {
      settings: { chip: 'bm1690', defines: ['N=2'] },
      files: [
        { path: 'main.pl', content: SOURCE },
        { path: 'inc/形状.h', content: 'int x;' },
        { path: 'in.bin', content: new Uint8Array([1, 2]) },
      ],
    },
  });
});

test('data that is too large is named, and goes into a zip instead', () => {
  expect(() => link(at('large.bin'))).toThrow(/large\.bin \(5242880 bytes\).*--zip/);
  link(at('large.bin'), '--zip', at('out.zip'));
  const { files } = unpackProject(readFileSync(at('out.zip')), 'out.zip');
  expect(files.map((file) => file.path)).toContain('large.bin');
});
