import { useEffect, type ReactElement } from 'react';
import { useLanguage } from '../../state/i18n';
import { useRun } from '../../state/run-store';
import { runProject } from '../../state/runner/runner';
import './shell.css';
import { StatusBar } from './StatusBar';
import { TopBar } from './TopBar';
import { Workspace } from './Workspace';

function runOnShortcut(event: KeyboardEvent): void {
  if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  event.stopPropagation();
  void runProject();
}

export function App(): ReactElement {
  const phase = useRun((state) => state.phase);
  const language = useLanguage();
  useEffect(() => {
    document.documentElement.lang = language === 'zh' ? 'zh-CN' : 'en';
  }, [language]);
  useEffect(() => {
    // In the capture phase, since the editor has its own use for this key.
    window.addEventListener('keydown', runOnShortcut, true);
    return () => window.removeEventListener('keydown', runOnShortcut, true);
  }, []);

  return (
    <div className="app" data-run-state={phase}>
      <TopBar />
      <Workspace />
      <StatusBar />
    </div>
  );
}
