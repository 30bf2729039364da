import { messageOf, type Diagnostic } from '../run/diagnostic';
import { PROJECT_FOLDER, type BuildRequest } from '../toolchain/build-request';
import type { Build } from '../toolchain/compile';
import { MAX_SOURCE_BYTES } from './files';
import { explainOddCharacters } from './odd-characters';
import { checkSize } from './size-limit';

function oversizedSource({ files }: BuildRequest): Diagnostic | undefined {
  for (const [path, text] of Object.entries(files)) {
    if (!path.startsWith(PROJECT_FOLDER)) continue;
    const file = path.slice(PROJECT_FOLDER.length);
    try {
      checkSize(file, new TextEncoder().encode(text).length, MAX_SOURCE_BYTES, 'a source file');
    } catch (error) {
      const message = `${messageOf(error)}. Read large tables from a data file instead`;
      return { file, line: 0, column: 0, severity: 'error', code: 'limit', message };
    }
  }
  return undefined;
}

/** A build that refuses oversized sources, and names the odd characters that trouble the compiler. */
export async function buildChecked(
  request: BuildRequest,
  build: (request: BuildRequest) => Promise<Build>,
): Promise<Build> {
  const refusal = oversizedSource(request);
  if (refusal) return { wasm: undefined, diagnostics: [refusal] };
  const result = await build(request);
  const sourceOf = (file: string): string => request.files[PROJECT_FOLDER + file] ?? '';
  return { ...result, diagnostics: explainOddCharacters(result.diagnostics, sourceOf) };
}
