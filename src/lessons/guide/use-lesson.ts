// Follows a lesson: which step is open, how far its task has come, and what should be on screen.
import { useEffect, useMemo, useRef, useState } from 'react';
import { z } from 'zod';
import type { ProjectData } from '../../sim-worker/project/project';
import { currentProject, useProject } from '../../state/project-store';
import { useRun } from '../../state/run-store';
import { useViewState, useViewStates } from '../../state/view-state';
import { isSameProgram } from '../edits';
import { programAt, type Lesson, type Scene, type Step } from '../lesson';
import { putAndRun } from './parts';
import { showScene } from './show-scene';

const STATE_KEY = 'lesson';

// A step belongs to one project. A link that names a step sets it again after the load.
useProject.subscribe(({ loadCount }, previous) => {
  if (loadCount !== previous.loadCount) useViewStates.setState({ [STATE_KEY]: undefined });
});

export interface LessonState {
  readonly index: number;
  readonly step: Step;
  readonly goTo: (index: number) => void;
  /** The choice that the user made. */
  readonly choice: number | undefined;
  readonly choose: (choice: number) => void;
  /** The program before and after the step's change. */
  readonly before: ProjectData;
  readonly after: ProjectData;
  /** The editor holds neither, so the step's figures may not hold. */
  readonly hasStrayed: boolean;
  readonly isAnswered: boolean;
  readonly isFinished: boolean;
}

function sceneOf({ show, question, change }: Step, isAnswered: boolean, isChanged: boolean): Scene {
  return (isChanged && change?.show) || (isAnswered && question?.show) || show;
}

export function useLesson(lesson: Lesson, start: ProjectData): LessonState {
  const { steps } = lesson;
  const programs = useMemo(
    () => [...steps.keys(), steps.length].map((step) => programAt(lesson, start, step)),
    [lesson, start, steps],
  );
  const stepOfEditor = (): number =>
    programs.findIndex((program) => isSameProgram(currentProject(), program));
  // After a reload, the program tells how far the user had come.
  const [firstIndex] = useState(() => Math.max(stepOfEditor() - 1, 0));
  const schema = useMemo(
    () =>
      z
        .number()
        .int()
        .min(0)
        .max(steps.length - 1),
    [steps],
  );
  const [index, setIndex] = useViewState(STATE_KEY, firstIndex, schema);
  const [choices, setChoices] = useState<Readonly<Record<number, number>>>({});

  const step = steps[index];
  const [before, after] = [programs[index], programs[index + 1]];
  const isEither = (project: ProjectData, at = index): boolean =>
    isSameProgram(project, programs[at]) || isSameProgram(project, programs[at + 1]);
  const hasStrayed = useProject((project) => !isEither(project));
  const ranProject = useRun((state) => state.ranProject);
  const isChanged = !!step.change && !!ranProject && isSameProgram(ranProject, after);
  const isAnswered = !step.question || index in choices;
  const scene = sceneOf(step, isAnswered, isChanged);

  // A link says for itself what is on screen, until the reader moves on.
  const linkedScene = useRef(useViewStates.getState()[STATE_KEY] === undefined ? undefined : scene);
  // The user's own experiments leave the view where they put it.
  const ownRun = ranProject && isEither(ranProject) ? ranProject : undefined;
  const shownScene = useRef<Scene>(undefined);
  useEffect(() => {
    setIndex(index);
    if (linkedScene.current === scene) return;
    linkedScene.current = undefined;
    if (ownRun || shownScene.current !== scene) showScene(scene);
    shownScene.current = scene;
  }, [scene, ownRun, index, setIndex]);

  return {
    index,
    step,
    goTo(next) {
      setIndex(next);
      // Only a program of the lesson's own is replaced without asking.
      if (stepOfEditor() >= 0 && !isEither(currentProject(), next)) putAndRun(programs[next]);
    },
    choice: choices[index],
    choose: (choice) => setChoices({ ...choices, [index]: choice }),
    before,
    after,
    hasStrayed,
    isAnswered,
    isFinished: step.change ? isChanged : isAnswered,
  };
}
