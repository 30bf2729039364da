import { Languages, Moon, Play, Square, Sun } from 'lucide-react';
import type { ReactElement } from 'react';
import { EXAMPLES } from '../../examples';
import { CHIPS, isChipId } from '../../sim-worker/chip/chips';
import { setLanguage, useLanguage } from '../../state/i18n';
import { openExample } from '../../state/open-example';
import { changeSettings, useProject } from '../../state/project-store';
import { useRun } from '../../state/run-store';
import { runProject, stopRun } from '../../state/runner/runner';
import { setTheme, useTheme } from '../../state/theme';
import { useMessages } from './messages';

function RunButton(): ReactElement {
  const t = useMessages();
  const isBusy = useRun(({ phase }) => phase === 'compiling' || phase === 'running');
  return (
    <button className="button primary run-button" onClick={isBusy ? stopRun : runProject}>
      {isBusy ? <Square fill="currentColor" /> : <Play fill="currentColor" />}
      {t(isBusy ? 'stop' : 'run')}
    </button>
  );
}

export function TopBar(): ReactElement {
  const t = useMessages();
  const language = useLanguage();
  const theme = useTheme((state) => state.theme);
  const chip = useProject((state) => state.settings.chip);
  return (
    <header className="top-bar">
      <h1>
        <img src="./icon.svg" alt="" />
        <span>TPU Playground</span>
      </h1>
      <select
        className="field"
        aria-label={t('examples')}
        value=""
        onChange={({ target }) => void openExample(EXAMPLES[Number(target.value)])}
      >
        <option value="" hidden>
          {t('examples')}
        </option>
        {EXAMPLES.map((example, index) => (
          <option key={example.id} value={index}>
            {example.title[language]}
          </option>
        ))}
      </select>
      <select
        className="field"
        aria-label={t('chip')}
        value={chip}
        onChange={({ target: { value } }) => isChipId(value) && changeSettings({ chip: value })}
      >
        {Object.values(CHIPS).map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
      <RunButton />
      <span className="spacer" />
      <button
        className="button quiet icon"
        title={t('language')}
        aria-label={t('language')}
        onClick={() => setLanguage(language === 'zh' ? 'en' : 'zh')}
      >
        <Languages />
      </button>
      <button
        className="button quiet icon"
        title={t('theme')}
        aria-label={t('theme')}
        onClick={() => setTheme(theme === 'dark' ? 'light' : 'dark')}
      >
        {theme === 'dark' ? <Sun /> : <Moon />}
      </button>
    </header>
  );
}
