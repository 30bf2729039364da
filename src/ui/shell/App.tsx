import { useEffect, type ReactElement } from 'react';
import { EMBED } from '../../state/address';
import { useLanguage } from '../../state/i18n';
import { useProject } from '../../state/project-store';
import { titleOf } from '../../state/project-title';
import { useRun } from '../../state/run-store';
import { handleShortcut } from '../commands/shortcuts';
import { Dialogs } from '../dialogs/Dialogs';
import { DropZone } from '../files/DropZone';
import { Embed } from './Embed';
import { Slot } from './extension';
import { Notices } from './Notices';
import './shell.css';
import { StatusBar } from './StatusBar';
import { TopBar } from './TopBar';
import { Workspace } from './Workspace';

function FullPage(): ReactElement {
  return (
    <>
      <TopBar />
      <Workspace />
      <StatusBar />
      <DropZone />
      <Dialogs />
      <Slot name="Overlay" />
    </>
  );
}

export function App(): ReactElement {
  const phase = useRun((state) => state.phase);
  const language = useLanguage();
  const title = useProject((state) => (state.loadCount > 0 ? titleOf(state) : ''));
  useEffect(() => {
    document.documentElement.lang = language === 'zh' ? 'zh-CN' : 'en';
    document.title = title ? `${title} · TPU Playground` : 'TPU Playground';
  }, [language, title]);
  useEffect(() => {
    // In the capture phase, since the editor has its own use for these keys.
    window.addEventListener('keydown', handleShortcut, true);
    return () => window.removeEventListener('keydown', handleShortcut, true);
  }, []);

  return (
    <div className="app" data-run-state={phase}>
      {EMBED ? <Embed /> : <FullPage />}
      <Notices />
    </div>
  );
}
