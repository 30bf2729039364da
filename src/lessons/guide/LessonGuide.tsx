import { ArrowLeft, ArrowRight, Check, Play, X } from 'lucide-react';
import { useEffect, useRef, type ReactElement } from 'react';
import type { LocalText } from '../../examples/example';
import { useLanguage } from '../../state/i18n';
import { useRun } from '../../state/run-store';
import { LESSONS, type Entry } from '../catalog';
import { withFigures, type Lesson, type Question } from '../lesson';
import { markDone } from '../progress';
import { useMessages } from './messages';
import { Difference, Frame, Onward, Prose, putAndRun, useContent } from './parts';
import { useLesson, type LessonState } from './use-lesson';

type Say = (text: LocalText | string) => string;

interface ChoicesProps {
  readonly question: Question;
  readonly state: LessonState;
  readonly say: Say;
}

function Choices({ question, state, say }: ChoicesProps): ReactElement {
  const t = useMessages();
  const { choice, choose, isFinished } = state;
  return (
    <div className="guide-choices" role="group" aria-label={t('predict')}>
      {question.choices.map((text, index) => {
        // The run gives the answer away, not the guide.
        const isRight = isFinished && index === question.answer;
        const isWrong = isFinished && index === choice && !isRight;
        return (
          <button
            key={index}
            aria-pressed={index === choice}
            aria-disabled={isFinished}
            data-verdict={isRight ? 'right' : isWrong ? 'wrong' : undefined}
            onClick={() => isFinished || choose(index)}
          >
            {say(text)}
            {isRight && <Check role="img" aria-label={t('rightAnswer')} />}
            {isWrong && <X role="img" aria-label={t('wrongAnswer')} />}
          </button>
        );
      })}
    </div>
  );
}

function Change({ state }: { state: LessonState }): ReactElement {
  const t = useMessages();
  const { before, after, isFinished, hasStrayed } = state;
  const isBusy = useRun(({ phase }) => phase === 'compiling' || phase === 'running');
  const awaitsCompiler = useRun(({ compiler }) => compiler.kind === 'loading');
  return (
    <>
      <Difference from={before} to={after} />
      {!isFinished && !hasStrayed && (
        <div className="guide-actions">
          <button className="button primary" disabled={isBusy} onClick={() => putAndRun(after)}>
            <Play fill="currentColor" aria-hidden /> {t('change')}
          </button>
          <span className="muted">{t(isBusy && awaitsCompiler ? 'awaitsCompiler' : 'orType')}</span>
        </div>
      )}
    </>
  );
}

function Steps({
  entry,
  count,
  state,
}: {
  entry: Entry<Lesson>;
  count: number;
  state: LessonState;
}): ReactElement {
  const t = useMessages();
  const { index, goTo, isFinished } = state;
  return (
    <>
      <button
        className="button quiet icon"
        title={t('back')}
        aria-label={t('back')}
        disabled={index === 0}
        onClick={() => goTo(index - 1)}
      >
        <ArrowLeft />
      </button>
      <span className="muted spacer">{t('step', { step: index + 1, total: count })}</span>
      {index === count - 1 ? (
        <Onward entry={entry} isPrimary={isFinished} />
      ) : (
        <button
          className={isFinished ? 'button primary' : 'button'}
          onClick={() => goTo(index + 1)}
        >
          {t('next')} <ArrowRight aria-hidden />
        </button>
      )}
    </>
  );
}

export default function LessonGuide({ entry }: { entry: Entry<Lesson> }): ReactElement {
  const t = useMessages();
  const language = useLanguage();
  const [lesson, start] = useContent(entry);
  const state = useLesson(lesson, start);
  const { index, step, isAnswered, isFinished } = state;
  const say: Say = (text) => withFigures(typeof text === 'string' ? text : text[language], lesson);

  const isComplete = isFinished && index === lesson.steps.length - 1;
  useEffect(() => {
    if (isComplete) markDone(entry.example.id);
  }, [isComplete, entry]);

  // What has just appeared comes into sight, and a new step starts at its top.
  const text = useRef<HTMLDivElement>(null);
  const task = useRef<HTMLDivElement>(null);
  useEffect(() => {
    task.current?.scrollIntoView({ block: 'nearest' });
  }, [isAnswered, isFinished]);
  useEffect(() => {
    text.current?.parentElement?.scrollTo(0, 0);
  }, [index]);

  return (
    <Frame
      entry={entry}
      place={t('lessonPlace', { number: LESSONS.indexOf(entry) + 1, total: LESSONS.length })}
      footer={<Steps entry={entry} count={lesson.steps.length} state={state} />}
    >
      <div ref={text} aria-live="polite">
        <Prose>{say(step.text)}</Prose>
      </div>
      {step.question && <Choices question={step.question} state={state} say={say} />}
      <div ref={task} className="guide-task" aria-live="polite">
        {step.change && (isAnswered || isFinished) && <Change state={state} />}
        {step.outcome && isFinished && (
          <div className="guide-outcome">
            <Prose>{say(step.outcome)}</Prose>
          </div>
        )}
        {state.hasStrayed && (
          <div className="guide-actions guide-strayed">
            <span className="muted">{t('strayed')}</span>
            <button className="button" onClick={() => putAndRun(state.before)}>
              {t('restore')}
            </button>
          </div>
        )}
      </div>
    </Frame>
  );
}
