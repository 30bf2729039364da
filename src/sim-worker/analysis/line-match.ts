// Follows lines from one version of a file to another.
import { diffArrays } from 'diff';

/** An edited line is the same line if it keeps this share of its words. */
const LEAST_LIKENESS = 0.5;
/** Past this many pairs a changed block is a rewrite, in which nothing corresponds. */
const MOST_PAIRS = 10_000;
const MOST_EDITS = 2000;

/** A stretch that differs, as indexes of lines. */
interface Hunk {
  readonly removed: number[];
  readonly added: number[];
}

function linesOf(text: string): string[] {
  return text.split('\n').map((line) => line.replace(/\s+/g, ' ').trim());
}

function wordsOf(line: string): Set<string> {
  return new Set(line.replace(/\/\/.*/, '').match(/\w+/g));
}

function likeness(a: Set<string>, b: Set<string>): number {
  const shared = [...a].filter((word) => b.has(word)).length;
  return shared === 0 ? 0 : (2 * shared) / (a.size + b.size);
}

/**
 * For each line of `before` that is still there, its number in `after`; both count from 1.
 * A line may have shifted, moved, been indented or been edited.
 */
export function matchLines(before: string, after: string): Map<number, number> {
  const [old, fresh] = [linesOf(before), linesOf(after)];
  const matches = new Map<number, number>();
  const taken = new Set<number>();
  const pair = (from: number, to: number): void => {
    if (matches.has(from + 1) || taken.has(to)) return;
    matches.set(from + 1, to + 1);
    taken.add(to);
  };

  const hunks: Hunk[] = [{ removed: [], added: [] }];
  let [from, to] = [0, 0];
  for (const change of diffArrays(old, fresh, { maxEditLength: MOST_EDITS }) ?? []) {
    const hunk = hunks[hunks.length - 1];
    for (let i = 0; i < change.count; i++) {
      if (change.removed) hunk.removed.push(from++);
      else if (change.added) hunk.added.push(to++);
      else pair(from++, to++);
    }
    if (!change.added && !change.removed) hunks.push({ removed: [], added: [] });
  }

  const allAdded = hunks.flatMap(({ added }) => added);
  for (const index of hunks.flatMap(({ removed }) => removed)) {
    const moved = allAdded.find((each) => !taken.has(each) && fresh[each] === old[index]);
    if (moved !== undefined) pair(index, moved);
  }

  for (const { removed, added } of hunks) {
    if (removed.length * added.length > MOST_PAIRS) continue;
    const candidates = removed.flatMap((a) =>
      added.map((b) => ({ a, b, score: likeness(wordsOf(old[a]), wordsOf(fresh[b])) })),
    );
    for (const { a, b, score } of candidates.sort((x, y) => y.score - x.score)) {
      if (score >= LEAST_LIKENESS) pair(a, b);
    }
  }
  return matches;
}
