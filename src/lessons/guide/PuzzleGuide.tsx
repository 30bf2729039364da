import { ClipboardCheck, Lightbulb, Square } from 'lucide-react';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import type { ProjectData } from '../../sim-worker/project/project';
import { formatCount } from '../../state/format';
import { useLanguage } from '../../state/i18n';
import { useProject } from '../../state/project-store';
import { useRun } from '../../state/run-store';
import { PUZZLES, type Entry } from '../catalog';
import { isSameProgram, withEdits } from '../edits';
import { useProgress } from '../progress';
import type { Puzzle } from '../puzzle';
import { GradeReport } from './GradeReport';
import { useMessages } from './messages';
import { Difference, Frame, Onward, Prose, putAndRun, useContent } from './parts';
import { useGrader, type Grading } from './use-grading';

/** The hints one at a time, and after them the solution. */
function Help({ puzzle, starter }: { puzzle: Puzzle; starter: ProjectData }): ReactElement {
  const t = useMessages();
  const language = useLanguage();
  const [shown, setShown] = useState(0);
  const { hints } = puzzle;
  const solution = withEdits(starter, puzzle.solution);
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (shown > 0) box.current?.scrollIntoView({ block: 'nearest' });
  }, [shown]);
  return (
    <div ref={box} className="guide-task" aria-live="polite">
      {hints.slice(0, shown).map((hint) => (
        <div key={hint.en} className="guide-outcome">
          <Prose>{hint[language]}</Prose>
        </div>
      ))}
      {shown > hints.length && <Difference from={starter} to={solution} />}
      <div className="guide-actions">
        <button
          className="button"
          onClick={() => (shown > hints.length ? putAndRun(solution) : setShown(shown + 1))}
        >
          <Lightbulb aria-hidden />
          {shown < hints.length
            ? t('hint', { number: shown + 1, total: hints.length })
            : t(shown === hints.length ? 'showSolution' : 'useSolution')}
        </button>
      </div>
    </div>
  );
}

function Result({ grading, puzzle }: { grading: Grading; puzzle: Puzzle }): ReactElement {
  const t = useMessages();
  const awaitsCompiler = useRun(({ compiler }) => compiler.kind === 'loading');
  const isStale = useProject(
    (project) => grading.phase === 'graded' && !isSameProgram(project, grading.answer),
  );
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (grading.phase !== 'idle') box.current?.scrollIntoView({ block: 'nearest' });
  }, [grading]);
  const state = grading.phase === 'graded' ? grading.grade.kind : grading.phase;
  return (
    <div ref={box} className="grade" data-grade={state} aria-live="polite">
      {grading.phase === 'grading' && (
        <p className="muted">{t(awaitsCompiler ? 'awaitsCompiler' : 'grading')}</p>
      )}
      {grading.phase === 'failed' && (
        <p className="grade-headline">{t('notGraded', { cause: grading.cause })}</p>
      )}
      {grading.phase === 'graded' && <GradeReport grade={grading.grade} puzzle={puzzle} />}
      {isStale && <p className="muted">{t('stale')}</p>}
    </div>
  );
}

export default function PuzzleGuide({ entry }: { entry: Entry<Puzzle> }): ReactElement {
  const t = useMessages();
  const language = useLanguage();
  const { id } = entry.example;
  const [puzzle, starter] = useContent(entry);
  const { grading, check, stop } = useGrader(id, puzzle, starter.settings.chip);
  const best = useProgress((progress) => progress[id]);
  const isGrading = grading.phase === 'grading';
  const footer = (
    <>
      <button className="button primary" onClick={isGrading ? stop : check}>
        {isGrading ? <Square fill="currentColor" aria-hidden /> : <ClipboardCheck aria-hidden />}
        {t(isGrading ? 'cancel' : 'check')}
      </button>
      <span className="spacer" />
      <Onward entry={entry} isPrimary={false} />
    </>
  );
  return (
    <Frame
      entry={entry}
      place={t('puzzlePlace', { number: PUZZLES.indexOf(entry) + 1, total: PUZZLES.length })}
      footer={footer}
    >
      <div>
        <Prose>{puzzle.task[language]}</Prose>
        <p className="muted">
          {t('par', { par: formatCount(puzzle.par), cases: puzzle.cases.length })}
          {best !== undefined && <> {t('best', { cycles: formatCount(best) })}</>}
        </p>
      </div>
      <Result grading={grading} puzzle={puzzle} />
      <Help puzzle={puzzle} starter={starter} />
    </Frame>
  );
}
