import {
  ChevronDown,
  Keyboard,
  Languages,
  LayoutGrid,
  Menu,
  Moon,
  Search,
  Share2,
  SlidersHorizontal,
  Sun,
} from 'lucide-react';
import type { ReactElement } from 'react';
import { useProject } from '../../state/project-store';
import { titleOf } from '../../state/project-title';
import { useTheme } from '../../state/theme';
import { switchLanguage, switchTheme } from '../commands/commands';
import { keyNames } from '../commands/key-names';
import { openDialog } from '../dialogs/dialog-store';
import { ChipSelect } from './ChipSelect';
import { Slot } from './extension';
import { IconButton } from './IconButton';
import { useMessages } from './messages';
import { RunButton } from './RunButton';

function ProjectButton(): ReactElement {
  const t = useMessages();
  const title = useProject((state) => (state.loadCount > 0 ? titleOf(state) : ''));
  return (
    <button
      className="button quiet project-button wide-only"
      title={t('projects')}
      aria-label={`${t('projects')}: ${title}`}
      aria-haspopup="dialog"
      onClick={() => openDialog('projects')}
    >
      <span>{title}</span>
      <ChevronDown aria-hidden />
    </button>
  );
}

export function TopBar(): ReactElement {
  const t = useMessages();
  const theme = useTheme((state) => state.theme);
  return (
    <header className="top-bar">
      <h1>
        <img src="./icon.svg" alt="" />
        <span className="label">TPU Playground</span>
      </h1>
      <button
        className="button"
        data-tour="examples"
        aria-haspopup="dialog"
        onClick={() => openDialog('gallery')}
      >
        <LayoutGrid aria-hidden />
        <span className="label">{t('examples')}</span>
      </button>
      <Slot name="TopBarItem" />
      <i className="divider wide-only" />
      <ChipSelect />
      <IconButton
        className="wide-only"
        icon={SlidersHorizontal}
        label={t('settings')}
        onClick={() => openDialog('settings')}
      />
      <RunButton />
      <div className="top-bar-middle">
        <ProjectButton />
      </div>
      <button
        className="button quiet palette-button wide-only"
        aria-label={t('commands')}
        title={t('commands')}
        aria-haspopup="dialog"
        onClick={() => openDialog('palette')}
      >
        <Search aria-hidden />
        <kbd>{keyNames('Mod+K').join(' ')}</kbd>
      </button>
      <div className="top-bar-icons wide-only">
        <IconButton icon={Keyboard} label={t('keys')} onClick={() => openDialog('keys')} />
        <IconButton icon={Languages} label={t('language')} onClick={switchLanguage} />
        <IconButton icon={theme === 'dark' ? Sun : Moon} label={t('theme')} onClick={switchTheme} />
      </div>
      <button
        className="button"
        data-tour="share"
        aria-haspopup="dialog"
        onClick={() => openDialog('share')}
      >
        <Share2 aria-hidden />
        <span className="label">{t('share')}</span>
      </button>
      <IconButton
        className="narrow-only"
        icon={Menu}
        label={t('commands')}
        onClick={() => openDialog('palette')}
      />
    </header>
  );
}
