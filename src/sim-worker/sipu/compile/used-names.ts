// Finds the intrinsics that a program may call, without running the preprocessor.
import { entriesNamed, namesOf, STEMS } from '../catalog';

/** Whether `name` can be cut into `words`. With `starts`, its last piece need only begin a word. */
function isPasted(name: string, words: ReadonlySet<string>, starts?: ReadonlySet<string>): boolean {
  const cuts = [0];
  for (let end = 1; end < name.length; end++) {
    if (cuts.some((cut) => words.has(name.slice(cut, end)))) cuts.push(end);
  }
  return cuts.some((cut) => (starts ?? words).has(name.slice(cut)));
}

/** Every name that `##` could build from the program's words: too many, but never too few. */
function pastedNames(words: ReadonlySet<string>): string[] {
  const starts = new Set(
    [...words].flatMap((word) => [...word].map((_, i) => word.slice(0, i + 1))),
  );
  return STEMS.filter((stem) => isPasted(stem, words, starts))
    .flatMap(namesOf)
    .filter((name) => isPasted(name, words));
}

/** `code` is all the program's text without comments, its macro definitions included. */
export function usedNames(code: string): string[] {
  const words = new Set(code.match(/\w{1,80}/g));
  const names = [...words, ...(code.includes('##') ? pastedNames(words) : [])];
  return [...new Set(names)].filter((name) => entriesNamed(name).length > 0).sort();
}
