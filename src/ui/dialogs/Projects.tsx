import { Download, FolderOpen, Plus, Trash2 } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { CHIPS, isChipId } from '../../sim-worker/chip/chips';
import { messageOf } from '../../sim-worker/run/diagnostic';
import { useLanguage } from '../../state/i18n';
import {
  deleteKeptProject,
  listKeptProjects,
  readKeptProject,
  useKeeping,
} from '../../state/keeping/autosave';
import type { ProjectSummary } from '../../state/keeping/stored-project';
import { openKeptProject, openNewProject } from '../../state/open-project';
import { titleOf } from '../../state/project-title';
import { downloadProject } from '../../state/project-zip';
import { pickFiles } from '../files/pick-files';
import { IconButton } from '../shell/IconButton';
import { Dialog } from './Dialog';
import { closeDialog } from './dialog-store';
import { useMessages } from './messages';
import { STARTERS } from './starters';

interface RowProps {
  readonly project: ProjectSummary;
  /** Shows what goes wrong, and lists the projects again. */
  readonly attempt: (action: () => Promise<void>) => void;
}

function closeThen(action: () => unknown): () => void {
  return () => {
    closeDialog();
    action();
  };
}

function Row({ project, attempt }: RowProps): ReactElement {
  const t = useMessages();
  const language = useLanguage();
  const { id, savedAtMs, settings, files } = project;
  const isOpen = useKeeping(({ projectId }) => projectId === id);
  const [isConfirming, setConfirming] = useState(false);
  const name = titleOf(project);
  const when = new Date(savedAtMs).toLocaleString(language, {
    dateStyle: 'medium',
    timeStyle: 'short',
  });
  const details = [
    savedAtMs > 0 ? when : t('notSaved'),
    isChipId(settings.chip) ? CHIPS[settings.chip].name : settings.chip,
    files.map(({ path }) => path).join(', '),
  ];
  return (
    <li aria-current={isOpen}>
      <button className="project-entry" onClick={closeThen(() => isOpen || openKeptProject(id))}>
        <strong>{name}</strong>
        <span className="muted">{details.filter(Boolean).join(' · ')}</span>
      </button>
      {isConfirming ? (
        <>
          <button className="button danger" onClick={() => attempt(() => deleteKeptProject(id))}>
            {t('deleteForGood')}
          </button>
          <button className="button" autoFocus onClick={() => setConfirming(false)}>
            {t('keep')}
          </button>
        </>
      ) : (
        <>
          <IconButton
            icon={Download}
            label={t('downloadNamed', { name })}
            onClick={() => attempt(async () => downloadProject(await readKeptProject(id)))}
          />
          <IconButton
            icon={Trash2}
            label={t('deleteNamed', { name })}
            onClick={() => setConfirming(true)}
          />
        </>
      )}
    </li>
  );
}

export function Projects(): ReactElement {
  const t = useMessages();
  const [projects, setProjects] = useState<ProjectSummary[]>();
  const [cause, setCause] = useState<string>();
  useEffect(() => void listKeptProjects().then(setProjects), []);
  const attempt = async (action: () => Promise<void>): Promise<void> => {
    setCause(await action().then(() => undefined, messageOf));
    setProjects(await listKeptProjects());
  };
  return (
    <Dialog title={t('projects')} className="projects">
      <div className="starters" role="group" aria-label={t('newProject')}>
        {STARTERS.map(({ id, project }) => (
          <button key={id} className="button" onClick={closeThen(() => openNewProject(project))}>
            <Plus aria-hidden />
            {t(id)}
          </button>
        ))}
        <button className="button" onClick={closeThen(pickFiles)}>
          <FolderOpen aria-hidden />
          {t('openFiles')}
        </button>
      </div>
      <div className="dialog-body">
        {cause !== undefined && (
          <p className="note problem" role="alert">
            {t('failed', { cause })}
          </p>
        )}
        {projects?.length === 0 && <p className="empty">{t('noProjects')}</p>}
        <ul className="project-list">
          {projects?.map((project) => (
            <Row key={project.id} project={project} attempt={attempt} />
          ))}
        </ul>
      </div>
      <footer>
        <span className="note">{t('projectsNote')}</span>
      </footer>
    </Dialog>
  );
}
