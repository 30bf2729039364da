// Compiles under Node with a cache on disk, for the tests and for the site's build.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { deserialize, serialize } from 'node:v8';
import manifest from '../package.json';
import type { Builder } from '../src/sim-worker/simulate';
import { runTool } from '../src/sim-worker/toolchain/installed-clang';
import { compile, type Build } from '../src/sim-worker/toolchain/compile';

export const CACHE_FOLDER = path.resolve('node_modules/.cache/tpu-playground');

// A build also depends on how we call the compiler and read its messages.
const TOOLCHAIN_SOURCES = import.meta.glob<string>(
  ['../src/sim-worker/toolchain/*.ts', '!**/*.test.ts'],
  { eager: true, query: '?raw', import: 'default' },
);

export const cachedBuilder: Builder = async (request) => {
  const inputs = JSON.stringify([manifest.dependencies, TOOLCHAIN_SOURCES, request]);
  const file = path.join(CACHE_FOLDER, 'builds', createHash('sha256').update(inputs).digest('hex'));
  if (existsSync(file)) return deserialize(readFileSync(file)) as Build;
  const build = await compile(request, runTool);
  mkdirSync(path.dirname(file), { recursive: true });
  // Another process may be reading or writing the same entry.
  writeFileSync(`${file}.${process.pid}`, serialize(build));
  renameSync(`${file}.${process.pid}`, file);
  return build;
};
