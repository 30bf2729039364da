/** A relative path without `.` and `..` parts, or undefined if it leads outside the project. */
export function normalizePath(path: string): string | undefined {
  if (/^([/\\]|[A-Za-z]:)/.test(path)) return undefined;
  const parts: string[] = [];
  for (const part of path.split(/[/\\]/)) {
    if (part === '..') {
      if (parts.pop() === undefined) return undefined;
    } else if (part !== '.' && part !== '') {
      parts.push(part);
    }
  }
  return parts.join('/');
}

/** The folder of a path, with its closing slash; empty at the top. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

const MAX_PATH_LENGTH = 255;

/** Whether a project may hold a file of this name: relative, tidy, and with nothing invisible. */
export function isProjectPath(path: string): boolean {
  const isVisible = !/[\p{Cc}\p{Cs}\p{Bidi_Control}]/u.test(path);
  return path !== '' && path.length <= MAX_PATH_LENGTH && isVisible && normalizePath(path) === path;
}

/** Whether both cannot exist at once: they are equal, or one is a folder of the other. */
export function pathsClash(a: string, b: string): boolean {
  return a === b || a.startsWith(`${b}/`) || b.startsWith(`${a}/`);
}
