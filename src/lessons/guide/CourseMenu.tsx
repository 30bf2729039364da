import { Check, Compass, GraduationCap, Grid3x3 } from 'lucide-react';
import { useId, useRef, useState, type ReactElement } from 'react';
import { openView } from '../../state/cursor-store';
import { formatCount } from '../../state/format';
import { useLanguage } from '../../state/i18n';
import { useProject } from '../../state/project-store';
import { LESSONS, PUZZLES, type Entry } from '../catalog';
import { useProgress } from '../progress';
import { startTour } from '../tour/tour-store';
import { openGuide } from './guide-store';
import { useMessages } from './messages';

interface ListProps {
  readonly title: string;
  readonly entries: readonly Entry<unknown>[];
  readonly close: () => void;
}

function EntryList({ title, entries, close }: ListProps): ReactElement {
  const t = useMessages();
  const language = useLanguage();
  const progress = useProgress();
  const openId = useProject((state) => state.exampleId);
  const done = entries.filter(({ example }) => progress[example.id] !== undefined).length;
  return (
    <section>
      <h2>
        {title} <span className="muted">{t('doneOf', { done, total: entries.length })}</span>
      </h2>
      <ol>
        {entries.map(({ example }, index) => {
          const cycles = progress[example.id];
          const choose = (): void => {
            close();
            openGuide(example);
          };
          return (
            <li key={example.id}>
              <button aria-current={example.id === openId} onClick={choose}>
                <span className="course-number" data-done={cycles !== undefined}>
                  {cycles === undefined ? index + 1 : <Check role="img" aria-label={t('done')} />}
                </span>
                <b>{example.title[language]}</b>
                <span className="muted">
                  {cycles ? t('best', { cycles: formatCount(cycles) }) : example.summary[language]}
                </span>
              </button>
            </li>
          );
        })}
      </ol>
    </section>
  );
}

export function CourseMenu(): ReactElement {
  const t = useMessages();
  const id = useId();
  const menu = useRef<HTMLDivElement>(null);
  const [isOpen, setOpen] = useState(false);
  const close = (): void => menu.current?.hidePopover();
  const closeAnd = (action: () => void) => (): void => {
    close();
    action();
  };
  return (
    <>
      <button className="button" data-tour="learn" popoverTarget={id}>
        <GraduationCap aria-hidden />
        <span className="label">{t('learn')}</span>
      </button>
      <div
        ref={menu}
        id={id}
        className="course-menu"
        popover="auto"
        role="dialog"
        aria-label={t('learn')}
        onBeforeToggle={({ newState }) => setOpen(newState === 'open')}
      >
        {isOpen && (
          <>
            <EntryList title={t('course')} entries={LESSONS} close={close} />
            <div>
              <EntryList title={t('puzzles')} entries={PUZZLES} close={close} />
              <div className="course-extras">
                <button className="button" onClick={closeAnd(() => openView('layout'))}>
                  <Grid3x3 aria-hidden /> {t('explorer')}
                </button>
                <button className="button" onClick={closeAnd(startTour)}>
                  <Compass aria-hidden /> {t('tour')}
                </button>
              </div>
            </div>
          </>
        )}
      </div>
    </>
  );
}
