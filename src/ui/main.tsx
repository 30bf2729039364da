import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import './theme.css';
import './base.css';
import { createRoot } from 'react-dom/client';
import { EXAMPLES, FIRST_EXAMPLE } from '../examples';
import { openExample } from '../state/open-example';
import { loadCompiler } from '../state/runner/compiler';
import { App } from './shell/App';

const root = document.getElementById('root');
if (root) createRoot(root).render(<App />);

function openAddress(): Promise<void> {
  const fields = new URLSearchParams(location.hash.slice(1));
  const example = EXAMPLES.find(({ id }) => id === fields.get('example')) ?? FIRST_EXAMPLE;
  return openExample({ ...example, view: fields.get('view') ?? example.view });
}

addEventListener('hashchange', () => void openAddress());
// The first result needs no compiler, so the download waits until that is on screen.
void openAddress().finally(loadCompiler);
