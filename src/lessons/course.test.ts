// Every lesson runs, before and after each of its changes, and says only what its runs show.
import { describe, expect, test } from 'vitest';
import { runFiles } from '../../tools/run-source';
import { projectOf } from '../examples';
import type { LocalText } from '../examples/example';
import type { ProjectData } from '../sim-worker/project/project';
import type { Run } from '../sim-worker/run/run';
import { explorerSchema } from '../visualizers/layout/settings';
import { LESSONS } from './catalog';
import { textFiles } from './edits';
import { findCode, PLACEHOLDER, programAt, type Scene, type Step } from './lesson';

const course = await Promise.all(
  LESSONS.map(async ({ example, load }) => ({
    id: example.id,
    start: await projectOf(example),
    lesson: await load(),
  })),
);

async function runOf({ files, settings }: ProjectData): Promise<Run> {
  const contents = Object.fromEntries(files.map(({ path, content }) => [path, content]));
  return (await runFiles(contents, settings)).run;
}

/** What a step asserts. Its wrong choices may say anything. */
function claimsOf({ text, outcome, question }: Step): LocalText[] {
  const answer = question?.choices[question.answer];
  const claims = [text, outcome, typeof answer === 'string' ? { en: answer, zh: answer } : answer];
  return claims.filter((claim) => claim !== undefined);
}

const namesIn = (text: string) => [...new Set(text.match(PLACEHOLDER))].sort();

/** Numbers above 1 that are neither figures, nor parts of names, nor in code that the program has. */
function bareNumbers(text: string, sources: string) {
  const prose = text
    .replace(PLACEHOLDER, '')
    .replace(/`([^`]*)`/g, (_, code: string) => (sources.includes(code) ? '' : code));
  return (prose.match(/(?<![A-Za-z_\d])\d+(\.\d+)?/g) ?? []).filter((n) => n !== '0' && n !== '1');
}

function expectScene({ view, code, turn = 0, state }: Scene, program: ProjectData, run: Run) {
  if (view === 'layout') explorerSchema.parse(state);
  if (code === undefined) return;
  const place = findCode(program, run, code);
  // A failed run opens at its mistake instead.
  if (run.exitCode === 0) expect(place?.instructions.at(turn), code).toBeDefined();
}

test('every folder of the course is a lesson', () => {
  expect(LESSONS).toHaveLength(Object.keys(import.meta.glob('./course/*/example.ts')).length);
});

describe.each(course)('$id', ({ start, lesson }) => {
  const { steps, figures } = lesson;

  test('runs, and its figures are those of the runs', async () => {
    const runs = [await runOf(start)];
    expect(runs[0].diagnostics).toEqual([]);
    for (const [index, { show, question, change }] of steps.entries()) {
      for (const scene of [show, question?.show ?? show]) {
        expectScene(scene, programAt(lesson, start, index), runs[runs.length - 1]);
      }
      if (!change) continue;
      const changed = programAt(lesson, start, index + 1);
      const run = await runOf(changed);
      const found = run.diagnostics.map(({ code, message }) => (change.provokes ? code : message));
      expect(found).toEqual(change.provokes ? [change.provokes] : []);
      expectScene(change.show ?? show, changed, run);
      runs.push(run);
    }
    const entries = Object.entries(figures);
    const measured = entries.map(([name, each]) => [name, each.measure(runs[each.afterChanges])]);
    const stated = entries.map(([name, { value }]) => [name, value]);
    expect(Object.fromEntries(stated)).toEqual(Object.fromEntries(measured));
  });

  test('quotes the same figures in both languages, and no other numbers', () => {
    const programs = [...steps.keys(), steps.length].map((step) => programAt(lesson, start, step));
    const sources = programs.flatMap(textFiles).map(({ content }) => content);
    const claims = steps.flatMap(claimsOf);
    for (const { en, zh } of claims) {
      expect(namesIn(zh), en).toEqual(namesIn(en));
      expect(bareNumbers(`${en} ${zh}`, sources.join('\n')), en).toEqual([]);
    }
    const quoted = namesIn(JSON.stringify(steps));
    expect(quoted).toEqual(namesIn(`{{${Object.keys(figures).join('}} {{')}}}`));
  });

  test('has something to predict or change, and explains it', () => {
    const tasks = steps.filter(({ question, change }) => question ?? change);
    expect(tasks.length).toBeGreaterThan(0);
    for (const { question, outcome } of tasks) {
      expect(outcome?.zh).toMatch(/\p{Script=Han}/u);
      if (question) expect(question.choices[question.answer]).toBeDefined();
    }
  });
});
