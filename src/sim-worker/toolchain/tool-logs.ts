// Turns what Clang and wasm-ld print into diagnostics on the user's own lines.
import { NOWHERE, type Diagnostic, type SourceLocation } from '../run/diagnostic';
import { inProject, PROJECT_FOLDER, type BuildRequest } from './build-request';

const MESSAGE = /^(?:(.+?):(\d+):(\d+): )?(fatal error|error|warning|note): (.*)$/;
const INCLUDED_FROM = /^In file included from (.+?):(\d+):$/;

/** Clang counts columns in UTF-8 bytes; editors count characters. */
export function withCharacterColumn(location: SourceLocation, text = ''): SourceLocation {
  const line = text.split('\n', location.line)[location.line - 1] ?? '';
  const before = new TextEncoder().encode(line).subarray(0, Math.max(location.column - 1, 0));
  return { ...location, column: new TextDecoder().decode(before).length + 1 };
}

function locate(
  request: BuildRequest,
  file = '',
  line = '0',
  column = '1',
): SourceLocation | undefined {
  const location = inProject({ file, line: Number(line), column: Number(column) });
  return location && withCharacterColumn(location, request.files[PROJECT_FOLDER + location.file]);
}

/** A message inside a header moves to the user's line that led there. */
export function parseClangLog(log: string, request: BuildRequest): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  let includedFrom: SourceLocation | undefined;
  let unplaced: number | undefined;
  for (const text of log.split('\n')) {
    const include = INCLUDED_FROM.exec(text);
    if (include) includedFrom = locate(request, include[1], include[2]) ?? includedFrom;
    const match = MESSAGE.exec(text);
    if (!match) continue;
    const [, file, line, column, kind, message] = match;
    const location = locate(request, file, line, column);
    if (kind !== 'note') {
      const severity = kind === 'warning' ? 'warning' : 'error';
      const place = location ?? includedFrom ?? NOWHERE;
      diagnostics.push({ ...place, severity, code: 'compile', message });
      unplaced = location ? undefined : diagnostics.length - 1;
    } else if (location && unplaced !== undefined) {
      diagnostics[unplaced] = { ...diagnostics[unplaced], ...location };
      unplaced = undefined;
    } else if (location) {
      diagnostics.push({ ...location, severity: 'note', code: 'compile', message });
    }
  }
  return diagnostics;
}

/** The linker knows no lines, so point at the last mention of the name: a use, if there is one. */
function lastMention(symbol: string, request: BuildRequest): SourceLocation {
  const word = /(\w+)(?:<.*>)?(?:\(.*)?$/.exec(symbol.replace(/\(.*/, ''))?.[1];
  for (const [file, text] of Object.entries(request.files)) {
    const lines = text.split('\n');
    const pattern = new RegExp(`\\b${word}\\b`);
    const index = lines.findLastIndex((line) => pattern.test(line));
    if (index < 0) continue;
    const location = inProject({ file, line: index + 1, column: lines[index].search(pattern) + 1 });
    if (location) return location;
  }
  return NOWHERE;
}

export function parseLinkerLog(log: string, request: BuildRequest): Diagnostic[] {
  const symbols = log.matchAll(/(undefined|duplicate) symbol: (.*)/g);
  const kinds = new Map([...symbols].map(([, kind, symbol]) => [symbol, kind]));
  return [...kinds].map(([symbol, kind]) => ({
    ...lastMention(symbol, request),
    severity: 'error',
    code: 'compile',
    message:
      kind === 'undefined'
        ? `'${symbol}' is declared, but no file defines it`
        : `'${symbol}' is defined in more than one file`,
  }));
}
