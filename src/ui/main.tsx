import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import './theme.css';
import './base.css';
import { createRoot } from 'react-dom/client';
import { EMBED } from '../state/address';
import { startAutoRun } from '../state/auto-run';
import { startAutosave } from '../state/keeping/autosave';
import { watchForUnfinishedRuns } from '../state/keeping/unfinished';
import { followAddress, openAddress } from '../state/open-address';
import { isOpening } from '../state/open-project';
import { loadCompiler } from '../state/runner/compiler';
import { VIEWS } from '../visualizers';
import { installOffline } from './offline';
import { App } from './shell/App';

function needsRun(viewId: string): boolean {
  return VIEWS.find(({ id }) => id === viewId)?.needsRun ?? true;
}

const root = document.getElementById('root');
if (root) createRoot(root).render(<App />);

// What is typed into an embed belongs to the page around it, and is not among the user's projects.
if (!EMBED) startAutosave();
startAutoRun();
watchForUnfinishedRuns(isOpening);
followAddress(needsRun);

// An example needs no compiler, so the large downloads wait until its result is on screen.
void openAddress(needsRun).finally(() => {
  if (EMBED) return;
  loadCompiler();
  void installOffline();
});
