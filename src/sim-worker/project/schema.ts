// What a project from outside must look like, whether from a link, a zip or the browser's storage.
import * as z from 'zod';
import { CHIP_IDS } from '../chip/chips';
import { MAX_FILE_COUNT } from './files';
import { isProjectPath, pathsClash } from './paths';
import { DEFAULT_SETTINGS, type Settings } from './project';

// zod would otherwise try `new Function`, which the page's Content-Security-Policy reports.
z.config({ jitless: true });

export const MAX_NAME_LENGTH = 120;
export const MAX_SEED = 2 ** 32 - 1;

export function isDefine(text: string): boolean {
  return /^[A-Za-z_]\w*(\([\w, .]*\))?(=.*)?$/.test(text);
}

/** A setting that is missing has its default, so a later release can add one to the same format. */
export const settingsSchema: z.ZodType<Settings> = z.object({
  chip: z.enum(CHIP_IDS).default(DEFAULT_SETTINGS.chip),
  defines: z.array(z.string().refine(isDefine, 'not NAME or NAME=VALUE')).default([]),
  args: z.array(z.string()).default([]),
  seed: z.int().min(0).max(MAX_SEED).default(DEFAULT_SETTINGS.seed),
  test: z.string().default(DEFAULT_SETTINGS.test),
  disablePipeline: z.boolean().default(DEFAULT_SETTINGS.disablePipeline),
  genRef: z.boolean().default(DEFAULT_SETTINGS.genRef),
  hostMode: z.enum(['pcie', 'soc']).default(DEFAULT_SETTINGS.hostMode),
});

/** The fields that every format has beside the files. */
export const projectFields = {
  name: z.string().max(MAX_NAME_LENGTH).default(''),
  exampleId: z.string().max(MAX_NAME_LENGTH).optional(),
  settings: settingsSchema.default(DEFAULT_SETTINGS),
};

export const pathSchema = z.string().refine(isProjectPath, 'not a file name within the project');

function arePathsDistinct(files: readonly { path: string }[]): boolean {
  return files.every((a, index) => files.slice(0, index).every((b) => !pathsClash(a.path, b.path)));
}

export function fileListOf<File extends { path: string }>(
  file: z.ZodType<File>,
): z.ZodType<File[]> {
  const list = z.array(file).max(MAX_FILE_COUNT, { abort: true });
  return list.refine(arePathsDistinct, 'two files have one name');
}

/** The first thing wrong, such as `settings.seed: Too big`. */
export function describeIssue({ issues: [{ path, message }] }: z.ZodError): string {
  return path.length > 0 ? `${path.join('.')}: ${message}` : message;
}

/** Undefined if the text is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
