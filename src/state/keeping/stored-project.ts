// A project as the browser's storage holds it, format 1. Every later release must read it.
import * as z from 'zod';
import { fileListOf, pathSchema, projectFields } from '../../sim-worker/project/schema';

export const STORED_FORMAT = 1;

/** A file without text is data, which is stored apart so that typing does not write it again. */
const file = z.object({ path: pathSchema, text: z.string().optional() });

export const storedProjectSchema = z.object({
  format: z.literal(STORED_FORMAT),
  id: z.string(),
  /** Counts saves, so that a tab notices when another has written. */
  revision: z.int(),
  savedAtMs: z.number(),
  activePath: z.string(),
  files: fileListOf(file),
  ...projectFields,
});

export type StoredProject = z.infer<typeof storedProjectSchema>;

/** Enough to list a project, even one that this release cannot open. */
export const summarySchema = z.object({
  id: z.string(),
  name: z.string().catch(''),
  exampleId: z.string().optional().catch(undefined),
  savedAtMs: z.number().catch(0),
  settings: z.object({ chip: z.string() }).catch({ chip: '' }),
  files: z.array(z.object({ path: z.string() })).catch([]),
});

export type ProjectSummary = z.infer<typeof summarySchema>;
