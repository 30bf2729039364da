// The course and the puzzles. Their titles are in the first bundle; the rest comes when opened.
import { EXAMPLES } from '../examples';
import type { Example } from '../examples/example';
import type { Lesson } from './lesson';
import type { Puzzle } from './puzzle';

export interface Entry<Content> {
  readonly example: Example;
  readonly load: () => Promise<Content>;
}

function entriesOf<Content>(
  prefix: string,
  loaders: Record<string, () => Promise<Content>>,
): Entry<Content>[] {
  const byId = new Map(
    Object.entries(loaders).map(([path, load]) => [`${prefix}-${path.split('/')[2]}`, load]),
  );
  return EXAMPLES.flatMap((example) => {
    const load = byId.get(example.id);
    return load ? [{ example, load }] : [];
  });
}

export const LESSONS = entriesOf(
  'lesson',
  import.meta.glob<Lesson>('./course/*/lesson.ts', { import: 'lesson' }),
);

export const PUZZLES = entriesOf(
  'puzzle',
  import.meta.glob<Puzzle>('./puzzles/*/puzzle.ts', { import: 'puzzle' }),
);
