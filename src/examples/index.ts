import { DEFAULT_SETTINGS, type ProjectData } from '../sim-worker/project/project';
import type { Example } from './example';

const GROUPS: readonly Example['group'][] = ['ppl', 'bmcv', 'sipu', 'lesson'];

const modules = import.meta.glob<Example>(
  ['./*/example.ts', '../bmcv-demos/*/example.ts', '../lessons/**/example.ts'],
  { eager: true, import: 'example' },
);

export const EXAMPLES: readonly Example[] = Object.values(modules).sort(
  (a, b) => GROUPS.indexOf(a.group) - GROUPS.indexOf(b.group) || a.order - b.order,
);

/** What a first visit shows. */
export const FIRST_EXAMPLE = EXAMPLES[0];

export async function projectOf(example: Example): Promise<ProjectData> {
  return { files: await example.files(), settings: { ...DEFAULT_SETTINGS, ...example.settings } };
}
