import type { LocalText } from '../examples/example';
import type { ProjectData } from '../sim-worker/project/project';
import type { DiagnosticCode } from '../sim-worker/run/diagnostic';
import type { Run } from '../sim-worker/run/run';
import { formatCount } from '../state/format';
import { textFiles, withEdits, type Edit } from './edits';

/**
 * To add a lesson, make a folder under `course/`, as `course/memories/` is:
 * - the program's sources;
 * - `example.ts`, exporting an `Example` of group 'lesson' whose id is `lesson-FOLDER` and whose
 *   `order` is its place in the course;
 * - `lesson.ts`, exporting a `Lesson` as `lesson`. It is loaded when the lesson is opened.
 *
 * `course.test.ts` then runs the program before and after each change, and checks every figure.
 * Texts are Markdown. They quote a number as `{{name}}`: the test refuses a bare one above 1.
 */
export interface Lesson {
  readonly steps: readonly Step[];
  readonly figures: Readonly<Record<string, Figure>>;
}

export interface Step {
  readonly text: LocalText;
  /** What opens with the step. */
  readonly show: Scene;
  readonly question?: Question;
  /** It is offered once the question is answered. Later steps go on from the changed program. */
  readonly change?: Change;
  /** It appears when the question is answered and the changed program has run. */
  readonly outcome?: LocalText;
}

export interface Scene {
  /** A view's id. */
  readonly view: string;
  /** Part of a source line. The cursor goes to an instruction that the line issued. */
  readonly code?: string;
  /** Which of that line's instructions: 0 by default, and -1 for the last. */
  readonly turn?: number;
  /** How far into that instruction, from 0 to 1. By default 1, where its result exists. */
  readonly progress?: number;
  /** The view's own state, such as a figure of the layout explorer. */
  readonly state?: unknown;
}

export interface Question {
  /** A plain string serves both languages. */
  readonly choices: readonly (LocalText | string)[];
  /** Index into `choices`. */
  readonly answer: number;
  /** What opens once it is answered. */
  readonly show?: Scene;
}

export interface Change {
  readonly edits: readonly Edit[];
  /** What opens after the changed program has run, if not the step's own scene. */
  readonly show?: Scene;
  /** The mistake that the changed program makes on purpose. */
  readonly provokes?: DiagnosticCode;
}

/** A number that the texts quote, and how a run gives it. */
export interface Figure {
  readonly value: number | string;
  readonly measure: (run: Run) => number | string;
  /** How many of the lesson's changes come before that run. */
  readonly afterChanges: number;
}

export function figure(
  value: Figure['value'],
  measure: Figure['measure'],
  afterChanges = 0,
): Figure {
  return { value, measure, afterChanges };
}

export const PLACEHOLDER = /\{\{(\w+)\}\}/g;

export function withFigures(text: string, { figures }: Lesson): string {
  return text.replace(PLACEHOLDER, (_, name: string) => {
    const { value } = figures[name];
    return typeof value === 'number' && value >= 1000 ? formatCount(value) : String(value);
  });
}

/** The program as a step finds it: with the changes of all the steps before. */
export function programAt(lesson: Lesson, start: ProjectData, step: number): ProjectData {
  const edits = lesson.steps.slice(0, step).flatMap(({ change }) => change?.edits ?? []);
  return withEdits(start, edits);
}

export interface CodePlace {
  readonly file: string;
  readonly line: number;
  /** The instructions that the line issued, in order of their start. */
  readonly instructions: readonly number[];
}

/** The first line that contains `code`. */
export function findCode(project: ProjectData, run: Run, code: string): CodePlace | undefined {
  for (const { path: file, content } of textFiles(project)) {
    const line = content.split('\n').findIndex((text) => text.includes(code)) + 1;
    if (line === 0) continue;
    const instructions: number[] = [];
    for (let index = 0; index < run.instructions.count; index++) {
      const site = run.sites[run.instructions.site[index]];
      if (site.file === file && site.line === line) instructions.push(index);
    }
    return { file, line, instructions };
  }
  return undefined;
}
