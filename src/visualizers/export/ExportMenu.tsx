import { Download } from 'lucide-react';
import { useEffect, useRef, useState, type KeyboardEvent, type ReactElement } from 'react';
import { messageOf } from '../../sim-worker/run/diagnostic';
import type { Simulation } from '../../sim-worker/run/simulation';
import { useRun } from '../../state/run-store';
import { writtenFiles } from '../../state/runner/runner';
import { TIMELINE_VIEW } from '../view';
import './export.css';
import { useMessages } from './messages';
import { nameOfFiles, saveBuffers, saveFiles, savePicture, saveTrace } from './save';

interface Entry {
  readonly label: string;
  readonly fileName: string;
  readonly save: () => Promise<void> | void;
}

function useEntries(view: string): Entry[] {
  const t = useMessages();
  const run = useRun((state) => state.run);
  const [files, setFiles] = useState<Simulation['files']>(new Map());
  useEffect(() => {
    // The worker is gone only if a newer run has replaced it, and then this runs again.
    writtenFiles().then(setFiles, () => undefined);
  }, [run]);

  const picture = (label: string, id: string): Entry => ({
    label,
    fileName: `${id}.png`,
    save: () => savePicture(id),
  });
  const entries = [picture(t('viewPicture'), view)];
  if (run && run.instructions.count > 0) {
    if (view !== TIMELINE_VIEW) entries.push(picture(t('timelinePicture'), TIMELINE_VIEW));
    entries.push({ label: t('trace'), fileName: 'trace.json', save: () => saveTrace(run) });
  }
  if (run?.test !== undefined) {
    entries.push({ label: t('buffers'), fileName: 'outputs.npz', save: saveBuffers });
  }
  if (files.size > 0) {
    entries.push({ label: t('files'), fileName: nameOfFiles(files), save: () => saveFiles(files) });
  }
  return entries;
}

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const items = [...event.currentTarget.querySelectorAll('button')];
  const at = items.findIndex((item) => item === document.activeElement);
  const next = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
  if (next === undefined) return;
  event.preventDefault();
  items.at(next % items.length)?.focus();
}

function Menu({ view, onDone }: { view: string; onDone: () => void }): ReactElement {
  const t = useMessages();
  const entries = useEntries(view);
  const [saving, setSaving] = useState<string>();
  const [cause, setCause] = useState<string>();
  const choose = async ({ fileName, save }: Entry): Promise<void> => {
    if (saving !== undefined) return;
    setSaving(fileName);
    setCause(undefined);
    try {
      await save();
      onDone();
    } catch (error) {
      setCause(messageOf(error));
    }
    setSaving(undefined);
  };
  return (
    <div className="export-popup">
      <div role="menu" aria-label={t('export')} onKeyDown={moveFocus}>
        {entries.map((entry, index) => (
          <button
            key={entry.label}
            role="menuitem"
            tabIndex={-1}
            autoFocus={index === 0}
            aria-busy={saving === entry.fileName}
            onClick={() => void choose(entry)}
          >
            {entry.label}
            <span className="mono muted">{entry.fileName}</span>
          </button>
        ))}
      </div>
      {cause !== undefined && <p role="alert">{t('failed', { cause })}</p>}
    </div>
  );
}

/** `view` is the id of the view that is open. */
export function ExportMenu({ view }: { view: string }): ReactElement {
  const t = useMessages();
  const [isOpen, setOpen] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const opener = useRef<HTMLButtonElement>(null);
  const close = (): void => {
    setOpen(false);
    opener.current?.focus();
  };
  useEffect(() => {
    if (!isOpen) return;
    const closeFromOutside = ({ target }: Event): void => {
      if (!root.current?.contains(target as Node)) setOpen(false);
    };
    document.addEventListener('pointerdown', closeFromOutside, true);
    document.addEventListener('focusin', closeFromOutside);
    return () => {
      document.removeEventListener('pointerdown', closeFromOutside, true);
      document.removeEventListener('focusin', closeFromOutside);
    };
  }, [isOpen]);
  const closeOnEscape = (event: KeyboardEvent): void => {
    if (!isOpen || event.key !== 'Escape') return;
    event.stopPropagation();
    close();
  };
  return (
    <div ref={root} className="export-menu" onKeyDown={closeOnEscape}>
      <button
        ref={opener}
        className="button quiet icon"
        aria-label={t('export')}
        title={t('export')}
        aria-haspopup="menu"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        <Download aria-hidden />
      </button>
      {isOpen && <Menu view={view} onDone={close} />}
    </div>
  );
}
