// Grades the editor's project in a simulator of its own, so that the Run on screen stays.
import { useEffect, useRef, useState } from 'react';
import type { ChipId } from '../../sim-worker/chip/chips';
import type { ProjectData } from '../../sim-worker/project/project';
import { messageOf } from '../../sim-worker/run/diagnostic';
import { currentProject } from '../../state/project-store';
import { Simulator } from '../../state/runner/simulator';
import { grade, type Execute, type Grade } from '../grade';
import { markDone } from '../progress';
import type { Puzzle } from '../puzzle';

export type Grading =
  | { readonly phase: 'idle' | 'grading' }
  | { readonly phase: 'failed'; readonly cause: string }
  | { readonly phase: 'graded'; readonly grade: Grade; readonly answer: ProjectData };

export interface Grader {
  readonly grading: Grading;
  readonly check: () => Promise<void>;
  readonly stop: () => void;
}

function executeIn(simulator: Simulator): Execute {
  return async (project) => {
    await simulator.build(project);
    const run = await simulator.run({ values: true, history: false });
    return { run, outputs: await simulator.call((worker) => worker.outputsNpz()) };
  };
}

export function useGrader(id: string, puzzle: Puzzle, chip: ChipId): Grader {
  const [grading, setGrading] = useState<Grading>({ phase: 'idle' });
  const working = useRef<Simulator>(undefined);
  useEffect(() => () => working.current?.end(), []);

  async function check(): Promise<void> {
    const simulator = (working.current = new Simulator());
    const answer = currentProject();
    setGrading({ phase: 'grading' });
    try {
      const result = await grade(puzzle, chip, answer, executeIn(simulator));
      if (result.kind === 'solved') markDone(id, result.cycles);
      setGrading({ phase: 'graded', grade: result, answer });
    } catch (error) {
      if (working.current === simulator) setGrading({ phase: 'failed', cause: messageOf(error) });
    } finally {
      simulator.end();
    }
  }

  function stop(): void {
    working.current?.end();
    working.current = undefined;
    setGrading({ phase: 'idle' });
  }

  return { grading, check, stop };
}
