import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import './theme.css';
import './base.css';
import { createRoot } from 'react-dom/client';
import { FIRST_EXAMPLE } from '../examples';
import { openExample } from '../state/open-example';
import { loadCompiler } from '../state/runner/compiler';
import { App } from './shell/App';

const root = document.getElementById('root');
if (root) createRoot(root).render(<App />);

// The first result needs no compiler, so the download waits until that is on screen.
void openExample(FIRST_EXAMPLE).finally(loadCompiler);
