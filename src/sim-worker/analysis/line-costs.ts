// What each line of the source costs.
import { ENGINES, NONE, type Engine, type Run } from '../run/run';

export interface LineCost {
  readonly file: string;
  readonly line: number;
  /** Its instructions' cycles on the core that has most of them; cores run side by side. */
  readonly cycles: number;
  /** On all cores together. */
  readonly instructionCount: number;
  /** Its longest instruction, and the engine of that. */
  readonly longest: number;
  readonly engine: Engine;
}

interface Tally {
  readonly file: string;
  readonly line: number;
  readonly cyclesByCore: number[];
  instructionCount: number;
  longest: number;
}

export function lineKey({ file, line }: { readonly file: string; readonly line: number }): string {
  return `${file}:${line}`;
}

function tallyLines(run: Run): Tally[] {
  const tallies = new Map<string, Tally>();
  const bySite = run.sites.map(({ file, line }) => {
    const key = lineKey({ file, line });
    const tally = tallies.get(key) ?? {
      file,
      line,
      cyclesByCore: [],
      instructionCount: 0,
      longest: NONE,
    };
    tallies.set(key, tally);
    return tally;
  });
  const { count, site, core, cycles } = run.instructions;
  for (let i = 0; i < count; i++) {
    const tally = bySite[site[i]];
    while (tally.cyclesByCore.length <= core[i]) tally.cyclesByCore.push(0);
    tally.cyclesByCore[core[i]] += cycles[i];
    tally.instructionCount++;
    if (tally.longest === NONE || cycles[i] > cycles[tally.longest]) tally.longest = i;
  }
  return [...tallies.values()];
}

const known = new WeakMap<Run, LineCost[]>();

/** The lines that issued an instruction, in the source's order. */
export function lineCosts(run: Run): readonly LineCost[] {
  let costs = known.get(run);
  if (!costs) {
    costs = tallyLines(run)
      .filter(({ line, instructionCount }) => line > 0 && instructionCount > 0)
      .map(({ cyclesByCore, ...tally }) => ({
        ...tally,
        cycles: Math.max(...cyclesByCore),
        engine: ENGINES[run.instructions.engine[tally.longest]],
      }))
      .sort((a, b) => a.file.localeCompare(b.file) || a.line - b.line);
    known.set(run, costs);
  }
  return costs;
}
