import type { ProjectFile, Settings } from '../sim-worker/project/project';

export interface LocalText {
  readonly en: string;
  readonly zh: string;
}

/** A project that ships with the site. A folder joins by exporting `example` from its `example.ts`. */
export interface Example {
  /** Permanent: links name it. */
  readonly id: string;
  readonly group: 'ppl' | 'bmcv' | 'sipu' | 'lesson';
  /** Its place within the group. */
  readonly order: number;
  readonly title: LocalText;
  readonly summary: LocalText;
  /** Loaded when the example is opened. The first is shown first. */
  readonly files: () => Promise<readonly ProjectFile[]>;
  readonly settings?: Partial<Settings>;
  /** The view that shows it best. */
  readonly view?: string;
}

/** For `Example.files`, from a lazy `import.meta.glob` with `query: '?raw'` and `import: 'default'`. */
export function sourceFiles(loaders: Record<string, () => Promise<string>>): Example['files'] {
  const isMain = ({ path }: ProjectFile): number => Number(path.startsWith('main.'));
  return async () => {
    const files = await Promise.all(
      Object.entries(loaders).map(async ([path, load]) => ({
        path: path.replace(/^.*\//, ''),
        content: await load(),
      })),
    );
    return files.sort((a, b) => isMain(b) - isMain(a));
  };
}
