import { useState, type ReactElement } from 'react';
import { MAX_FILE_COUNT } from '../../sim-worker/project/files';
import { createFile, pathProblem, renameFile } from '../../state/file-actions';
import { useProject } from '../../state/project-store';
import { Dialog } from './Dialog';
import { closeDialog } from './dialog-store';
import { useMessages } from './messages';

interface FileNameDialogProps {
  readonly title: string;
  readonly verb: string;
  /** The file that is being renamed. */
  readonly ownPath?: string;
  readonly onDone: (path: string) => void;
}

function FileNameDialog({ title, verb, ownPath, onDone }: FileNameDialogProps): ReactElement {
  const t = useMessages();
  const [text, setText] = useState(ownPath ?? '');
  const isFull = useProject(({ files }) => ownPath === undefined && files.length >= MAX_FILE_COUNT);
  const path = text.trim().normalize();
  const problem = isFull ? 'tooManyFiles' : path === '' ? undefined : pathProblem(path, ownPath);
  return (
    <Dialog title={title} className="file-name">
      <form
        className="dialog-body"
        onSubmit={(event) => {
          event.preventDefault();
          closeDialog();
          onDone(path);
        }}
      >
        <div className="copy-row">
          <input
            data-autofocus
            className="field mono"
            aria-label={t('fileName')}
            aria-invalid={problem !== undefined}
            aria-describedby="file-name-note"
            placeholder="helpers.h"
            spellCheck={false}
            autoCapitalize="off"
            value={text}
            onChange={({ target }) => setText(target.value)}
            onFocus={({ target }) => target.setSelectionRange(0, text.replace(/\.\w+$/, '').length)}
          />
          <button className="button primary" disabled={path === '' || problem !== undefined}>
            {verb}
          </button>
        </div>
        <p id="file-name-note" className={problem ? 'note problem' : 'note'} aria-live="polite">
          {t(problem ?? 'fileNameNote', { limit: MAX_FILE_COUNT })}
        </p>
      </form>
    </Dialog>
  );
}

export function NewFileDialog(): ReactElement {
  const t = useMessages();
  return <FileNameDialog title={t('newFile')} verb={t('create')} onDone={createFile} />;
}

export function RenameFileDialog(): ReactElement {
  const t = useMessages();
  const path = useProject((state) => state.activePath);
  return (
    <FileNameDialog
      title={t('renameFile')}
      verb={t('rename')}
      ownPath={path}
      onDone={(to) => renameFile(path, to)}
    />
  );
}
