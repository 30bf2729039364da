// Puts the licence of every package that the product is built from beside the site.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Plugin } from 'vite';

interface Manifest {
  readonly version: string;
  readonly license?: string;
  readonly dependencies?: Readonly<Record<string, string>>;
}

const PACKAGE_IMPORT = /(?:from |import\(?\s*)'((?:@[\w-]+\/)?[a-z][\w.-]*)(?:\/[^']*)?'/g;
const LICENCE_FILE = /^(licen[cs]e|copying|notice|thirdpartynotices)/i;

function manifestOf(name: string): Manifest | undefined {
  const file = path.join('node_modules', name, 'package.json');
  return existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as Manifest) : undefined;
}

/** The packages that the sources under src/ import, tests aside. */
export function importedPackages(): string[] {
  const sources = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter(
    (file) => /\.tsx?$/.test(file) && !/\.test\.|testing/.test(file),
  );
  const names = sources.flatMap((file) =>
    [...readFileSync(path.join('src', file), 'utf8').matchAll(PACKAGE_IMPORT)].map(
      ([, name]) => name,
    ),
  );
  return [...new Set(names)].filter((name) => manifestOf(name) !== undefined).sort();
}

function noticeOf(name: string): string {
  const folder = path.join('node_modules', name);
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && LICENCE_FILE.test(entry.name))
    .map((entry) => readFileSync(path.join(folder, entry.name), 'utf8').trim());
  const { version, license } = manifestOf(name) ?? {};
  return [`${name} ${version} (${license ?? 'see below'})`, ...texts].join('\n\n');
}

export function thirdPartyNotices(): Plugin {
  return {
    name: 'third-party-notices',
    generateBundle() {
      // A set visits what is added to it on the way, which gives the dependencies' own too.
      const names = new Set(importedPackages());
      for (const name of names) {
        const dependencies = Object.keys(manifestOf(name)?.dependencies ?? {});
        for (const each of dependencies)
          if (!each.startsWith('@types/') && manifestOf(each)) names.add(each);
      }
      const head = ['LICENSE', 'THIRD-PARTY-NOTICES.md'].map((file) => readFileSync(file, 'utf8'));
      const source = [...head, ...[...names].sort().map(noticeOf)].join(
        `\n\n${'='.repeat(80)}\n\n`,
      );
      this.emitFile({ type: 'asset', fileName: 'licences.txt', source });
    },
  };
}
