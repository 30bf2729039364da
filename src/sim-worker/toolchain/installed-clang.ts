// The tools under Node, read from the installed package. The page downloads them instead.
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import path from 'node:path';
import { loadTools, SYSROOT_FILE, TOOLS_FILE, type RunTool } from './clang';

let tools: Promise<RunTool> | undefined;

async function load(): Promise<RunTool> {
  const folder = path.dirname(createRequire(import.meta.url).resolve('@yowasp/clang'));
  const [wasm, sysroot] = await Promise.all(
    [TOOLS_FILE, SYSROOT_FILE].map((name) => readFile(path.join(folder, name))),
  );
  return loadTools(wasm, sysroot);
}

/** The first call loads the tools. */
export const runTool: RunTool = async (args, files) => (await (tools ??= load()))(args, files);
