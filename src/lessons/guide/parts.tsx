// What a lesson's guide and a puzzle's have in common.
import { diffLines } from 'diff';
import { ArrowRight, X } from 'lucide-react';
import { use, type ReactElement, type ReactNode } from 'react';
import Markdown from 'react-markdown';
import { projectOf } from '../../examples';
import type { ProjectData } from '../../sim-worker/project/project';
import { useLanguage } from '../../state/i18n';
import { changeSettings, writeFile } from '../../state/project-store';
import { runProject } from '../../state/runner/runner';
import { LESSONS, PUZZLES, type Entry } from '../catalog';
import { textFiles } from '../edits';
import { closeGuide, openGuide } from './guide-store';
import { useMessages } from './messages';

const loads = new WeakMap<Entry<unknown>, Promise<[unknown, ProjectData]>>();

/** An entry's content, and its program as shipped. Suspends until they have come. */
export function useContent<Content>(entry: Entry<Content>): [Content, ProjectData] {
  const loading = loads.get(entry) ?? Promise.all([entry.load(), projectOf(entry.example)]);
  loads.set(entry, loading);
  return use(loading) as [Content, ProjectData];
}

/** As an edit, so that Undo in the editor brings back what was there. */
export function putAndRun({ files, settings }: ProjectData): void {
  files.forEach(writeFile);
  const { chip, defines, disablePipeline } = settings;
  changeSettings({ chip, defines, disablePipeline });
  void runProject();
}

export function Prose({ children }: { children: string }): ReactElement {
  return <Markdown>{children}</Markdown>;
}

/** A comment after code would only make the line wrap. */
function withoutRemark(line: string): string {
  return line.trim().replace(/ +\/\/.*/, '');
}

export function Difference({ from, to }: { from: ProjectData; to: ProjectData }): ReactElement {
  const [before, after] = [from, to].map((project) =>
    textFiles(project)
      .map(({ content }) => content)
      .join('\n'),
  );
  const lines = diffLines(before, after)
    .filter(({ added, removed }) => added || removed)
    .flatMap(({ added, value }) =>
      value
        .trimEnd()
        .split('\n')
        .map((text) => ({
          Tag: added ? ('ins' as const) : ('del' as const),
          text: withoutRemark(text),
        })),
    );
  return (
    <div className="guide-difference mono">
      {lines.map(({ Tag, text }, index) => (
        <Tag key={index}>{text}</Tag>
      ))}
    </div>
  );
}

interface FrameProps {
  readonly entry: Entry<unknown>;
  /** Such as "Lesson 2 of 12". */
  readonly place: string;
  readonly footer: ReactNode;
  readonly children: ReactNode;
}

export function Frame({ entry, place, footer, children }: FrameProps): ReactElement {
  const t = useMessages();
  const title = entry.example.title[useLanguage()];
  return (
    <aside className="guide" aria-label={title} data-guide={entry.example.id}>
      <header>
        <span className="muted">{place}</span>
        <button
          className="button quiet icon"
          title={t('close')}
          aria-label={t('close')}
          onClick={closeGuide}
        >
          <X />
        </button>
      </header>
      <div className="guide-body" tabIndex={0} role="group" aria-label={place}>
        <h2>{title}</h2>
        {children}
      </div>
      <footer>{footer}</footer>
    </aside>
  );
}

interface OnwardProps {
  readonly entry: Entry<unknown>;
  readonly isPrimary: boolean;
}

/** Opens what follows; the puzzles follow the course. */
export function Onward({ entry, isPrimary }: OnwardProps): ReactElement | null {
  const t = useMessages();
  const language = useLanguage();
  const all: readonly Entry<unknown>[] = [...LESSONS, ...PUZZLES];
  const next = all.at(all.indexOf(entry) + 1);
  if (!next) return null;
  const isLesson = all.indexOf(next) < LESSONS.length;
  return (
    <button
      className={isPrimary ? 'button primary' : 'button'}
      title={next.example.title[language]}
      onClick={() => openGuide(next.example)}
    >
      {t(isLesson ? 'nextLesson' : next === PUZZLES[0] ? 'firstPuzzle' : 'nextPuzzle')}
      <ArrowRight aria-hidden />
    </button>
  );
}
