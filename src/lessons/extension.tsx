// What the shell shows of the course. Only the button and the tour's offer are in the first bundle.
import { lazy, type ReactElement } from 'react';
import { useProject } from '../state/project-store';
import { LESSONS, PUZZLES } from './catalog';
import './guide/guide.css';
import { useClosedGuide } from './guide/guide-store';

export { CourseMenu as TopBarItem } from './guide/CourseMenu';
export { Tour as Overlay } from './tour/Tour';

const LessonGuide = lazy(() => import('./guide/LessonGuide'));
const PuzzleGuide = lazy(() => import('./guide/PuzzleGuide'));

export function Guide(): ReactElement | null {
  const exampleId = useProject((state) => state.exampleId);
  const loadCount = useProject((state) => state.loadCount);
  const isClosed = useClosedGuide((state) => state.closedAtLoad === loadCount);
  if (isClosed) return null;
  const lesson = LESSONS.find(({ example }) => example.id === exampleId);
  if (lesson) return <LessonGuide key={loadCount} entry={lesson} />;
  const puzzle = PUZZLES.find(({ example }) => example.id === exampleId);
  return puzzle ? <PuzzleGuide key={loadCount} entry={puzzle} /> : null;
}
