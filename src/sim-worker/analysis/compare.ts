// Sets a run beside an earlier one, line by line.
import { decodeText } from '../formats/text';
import type { ProjectData } from '../project/project';
import type { Run } from '../run/run';
import { lineCosts, lineKey, type LineCost } from './line-costs';
import { matchLines } from './line-match';

/** A Run with the project that made it. */
export interface ProjectRun {
  readonly run: Run;
  readonly project: ProjectData;
}

export interface LineComparison {
  /** By the `lineKey` of a line of the later run: its cycles in the baseline. */
  readonly cyclesBefore: ReadonlyMap<string, number>;
  /** Lines of the baseline that are gone, or no longer issue anything. */
  readonly gone: readonly LineCost[];
}

/** Empty if the project has no such file. */
export function textOf({ files }: ProjectData, path: string): string {
  const content = files.find((file) => file.path === path)?.content ?? '';
  return typeof content === 'string' ? content : decodeText(content);
}

export function compareLines(baseline: ProjectRun, later: ProjectRun): LineComparison {
  const earlier = lineCosts(baseline.run);
  const issuing = new Set(lineCosts(later.run).map(lineKey));
  const cyclesBefore = new Map<string, number>();
  const gone: LineCost[] = [];
  for (const file of new Set(earlier.map((cost) => cost.file))) {
    const matches = matchLines(textOf(baseline.project, file), textOf(later.project, file));
    for (const cost of earlier.filter((each) => each.file === file)) {
      const key = lineKey({ file, line: matches.get(cost.line) ?? 0 });
      if (issuing.has(key)) cyclesBefore.set(key, cost.cycles);
      else gone.push(cost);
    }
  }
  return { cyclesBefore, gone };
}

/** Such as "−41%", with the sign that shows the direction without colour. */
export function formatChange(before: number, after: number): string {
  if (after === before) return '±0%';
  const sign = after < before ? '−' : '+';
  if (before === 0) return `${sign}∞`;
  const percent = (100 * Math.abs(after - before)) / before;
  if (percent < 0.05) return `${sign}<0.1%`;
  return `${sign}${percent.toFixed(percent < 9.95 ? 1 : 0)}%`;
}
