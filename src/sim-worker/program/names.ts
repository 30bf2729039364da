// Finds what the source calls a tensor or buffer, from the text around the call that made it.
import { normalizePath } from '../project/paths';
import { inProject } from '../toolchain/build-request';
import { withCharacterColumn } from '../toolchain/tool-logs';
import type { Frame } from './call-tracker';

const ASSIGNED = /([A-Za-z_]\w*(?:\[[^\]]*\])?)\s*=\s*(?:\([^()]*\)\s*)?(?:\w*::)*$/;
const DECLARED = /^(?!(?:ppl|g?tensor|make_\w+|malloc|rand)\b)([A-Za-z_]\w*)\s*[;,({[]/;
const MACRO_ARGUMENT = /^[A-Z][A-Z0-9_]*\(\s*([A-Za-z_]\w*)\s*[,)]/;

export class SourceNames {
  private readonly lines = new Map<string, string[]>();

  /** `files` is the compiler's file system. */
  constructor(private readonly files: Readonly<Record<string, string>>) {}

  /** The whole line of the user's innermost call. */
  lineAt(frame: Frame): string {
    let user: Frame | undefined = frame;
    while (user && !inProject(user.site.location)) user = user.caller;
    return (user && this.linesOf(user)[user.site.location.line - 1]) ?? '';
  }

  /** A temporary inside one of our wrappers is named after the call, as in `exp_no_overflow.k`. */
  variableAt(frame: Frame): string | undefined {
    let inner: string | undefined;
    for (let at: Frame | undefined = frame; at; at = at.caller) {
      const { before, after } = this.textAround(at);
      if (inProject(at.site.location)) {
        if (inner) return `${/^\w*/.exec(after)?.[0]}.${inner}`;
        return (ASSIGNED.exec(before) ?? MACRO_ARGUMENT.exec(after) ?? DECLARED.exec(after))?.[1];
      }
      if (/wrapper/.test(at.site.location.file)) inner ??= ASSIGNED.exec(before)?.[1];
    }
    return undefined;
  }

  private linesOf(frame: Frame): string[] {
    const path = normalizePath(frame.site.location.file.replace(/^\//, '')) ?? '';
    let lines = this.lines.get(path);
    if (!lines) {
      lines = Object.hasOwn(this.files, path) ? this.files[path].split('\n') : [];
      this.lines.set(path, lines);
    }
    return lines;
  }

  private textAround(frame: Frame): { before: string; after: string } {
    const { location } = frame.site;
    const lines = this.linesOf(frame);
    const line = lines[location.line - 1] ?? '';
    const { column } = withCharacterColumn({ ...location, line: 1 }, line);
    // A long declaration breaks after its `=`.
    const previous = lines[location.line - 2] ?? '';
    return { before: `${previous}\n${line.slice(0, column - 1)}`, after: line.slice(column - 1) };
  }
}
