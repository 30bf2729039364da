// The JSON inside a link of format 1. Released links must open for ever: add only optional fields.
import * as z from 'zod';
import { DTYPE_NAMES } from '../chip/dtype';
import { fileListOf, pathSchema, projectFields } from '../project/schema';

const index = z.int().min(0);
const dim4 = z.object({ n: index, c: index, h: index, w: index });

const region = z.object({
  dtype: z.enum(DTYPE_NAMES),
  shape: dim4,
  stride: dim4,
  offsetBytes: z.number().min(0),
  lane: index,
  repeatsChannel: z.boolean(),
});

const selection = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('line'), file: z.string(), line: index.min(1) }),
  z.object({ kind: z.literal('instruction'), index }),
  z.object({ kind: z.literal('storage'), storage: index }),
  z.object({
    kind: z.literal('element'),
    storage: index,
    copy: index,
    core: index,
    region,
    at: dim4,
  }),
  z.object({ kind: z.literal('diagnostic'), index }),
]);

/** The project still opens when these make no sense. */
const scene = z.object({
  activePath: z.string().optional().catch(undefined),
  cycle: z.number().min(0).optional().catch(undefined),
  selection: selection.optional().catch(undefined),
  viewStates: z.record(z.string(), z.unknown()).optional().catch(undefined),
});

const file = z.object({
  path: pathSchema,
  text: z.string().optional(),
  base64: z.base64url().optional(),
});

export const linkSchema = z.object({
  ...projectFields,
  /** A file with neither `text` nor `base64` is the example's own. */
  files: fileListOf(file),
  /** Files that were too large to come along. */
  leftOut: z.array(pathSchema).default([]),
  scene: scene.catch({}),
});

export type LinkJson = z.infer<typeof linkSchema>;
/** What was on screen beside the project. */
export type Scene = z.infer<typeof scene>;
