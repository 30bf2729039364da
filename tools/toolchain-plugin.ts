// Ships Clang with the site: pruned, and compressed by us, since a static host may not compress.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, constants } from 'node:zlib';
import { parseTar } from 'nanotar';
import type { Plugin } from 'vite';
import type { ToolchainFile } from '../src/sim-worker/toolchain/download';
import { generatedFiles } from './generated-files.ts';

const PACKAGE_FOLDER = path.resolve('node_modules/@yowasp/clang/gen');
const CACHE_FOLDER = path.resolve('node_modules/.cache/tpu-playground/toolchain');
const FILE_NAMES = ['llvm.core.wasm', 'llvm-resources.tar'];
const TAR_BLOCK_BYTES = 512;

/** Headers for other processors and languages, shared libraries, and C++ modules. */
const UNUSED = [
  /^include\/(\w*intrin|opencl|altivec|arm_|hexagon|hvx_|riscv_|amx|vel|__clang_(cuda|hip|spirv))[\w-]*\.h$/,
  /^include\/(sanitizer|hlsl|cuda_wrappers|ppc_wrappers|openmp_wrappers|llvm_libc_wrappers|xray|fuzzer|orc)\//,
  /^include\/c\+\+\/v1\/__cxx03\//,
  /^share\//,
  /\.so$|profile\.a$/,
];

/** Copies the kept entries byte for byte, each a header block and its content. */
function prune(tar: Uint8Array): Uint8Array {
  const whole = new Uint8Array(tar);
  let offset = 0;
  const kept = parseTar(whole).flatMap(({ name, size }) => {
    const start = offset;
    offset += TAR_BLOCK_BYTES * (1 + Math.ceil(size / TAR_BLOCK_BYTES));
    return UNUSED.some((pattern) => pattern.test(name)) ? [] : [whole.subarray(start, offset)];
  });
  return Buffer.concat([...kept, new Uint8Array(2 * TAR_BLOCK_BYTES)]);
}

async function pack(name: string): Promise<{ file: ToolchainFile; content: Uint8Array }> {
  const original = readFileSync(path.join(PACKAGE_FOLDER, name));
  const bytes = name.endsWith('.tar') ? prune(original) : original;
  // Not `.br`, which some servers answer with a Content-Encoding.
  const fileName = `${name}-${createHash('sha256').update(bytes).digest('hex').slice(0, 12)}.bin`;
  const cached = path.join(CACHE_FOLDER, fileName);
  if (!existsSync(cached)) {
    const params = { [constants.BROTLI_PARAM_QUALITY]: 6, [constants.BROTLI_PARAM_LGWIN]: 24 };
    mkdirSync(CACHE_FOLDER, { recursive: true });
    writeFileSync(`${cached}.${process.pid}`, await promisify(brotliCompress)(bytes, { params }));
    renameSync(`${cached}.${process.pid}`, cached);
  }
  const content = readFileSync(cached);
  return { file: { name, url: `toolchain/${fileName}`, packedBytes: content.length }, content };
}

export function toolchainFiles(): Plugin {
  return generatedFiles('toolchain', async () => {
    const packed = await Promise.all(FILE_NAMES.map(pack));
    return {
      files: new Map(packed.map(({ file, content }) => [file.url, content])),
      index: packed.map(({ file }) => file),
    };
  });
}
