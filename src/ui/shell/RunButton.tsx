import { Play, Square } from 'lucide-react';
import type { ReactElement } from 'react';
import { isBusy, useRun } from '../../state/run-store';
import { runProject, stopRun } from '../../state/runner/runner';
import { keyNames } from '../commands/key-names';
import { useMessages } from './messages';

export function RunButton(): ReactElement {
  const t = useMessages();
  const isWorking = useRun(isBusy);
  return (
    <button
      className="button primary run-button"
      data-tour="run"
      title={keyNames(isWorking ? 'Mod+Shift+Enter' : 'Mod+Enter').join('+')}
      onClick={isWorking ? stopRun : runProject}
    >
      {isWorking ? <Square fill="currentColor" /> : <Play fill="currentColor" />}
      {t(isWorking ? 'stop' : 'run')}
    </button>
  );
}
