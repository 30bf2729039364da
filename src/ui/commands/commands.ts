// What the page can do, as the palette lists it and the keys start it.
import { bytesOfFile } from '../../sim-worker/project/files';
import { setAutoRun, useAutoRun } from '../../state/auto-run';
import { download } from '../../state/download';
import { deleteFile } from '../../state/file-actions';
import { currentLanguage, setLanguage } from '../../state/i18n';
import { currentNamedProject, useProject } from '../../state/project-store';
import { downloadProject } from '../../state/project-zip';
import { isBusy, useRun } from '../../state/run-store';
import { runProject, stopRun } from '../../state/runner/runner';
import { setTheme, useTheme } from '../../state/theme';
import { openDialog } from '../dialogs/dialog-store';
import { pickFiles } from '../files/pick-files';
import type { useMessages } from './messages';

export interface Command {
  /** Also the key of its label. */
  readonly id: Parameters<typeof useMessages.now>[0];
  /** `Mod` is Ctrl, or Cmd on a Mac. */
  readonly shortcuts?: readonly string[];
  readonly isInEmbed?: boolean;
  readonly isAvailable?: () => boolean;
  readonly run: () => void;
}

export function switchTheme(): void {
  setTheme(useTheme.getState().theme === 'dark' ? 'light' : 'dark');
}

export function switchLanguage(): void {
  setLanguage(currentLanguage() === 'zh' ? 'en' : 'zh');
}

function downloadActiveFile(): void {
  const { files, activePath } = useProject.getState();
  const file = files.find(({ path }) => path === activePath);
  if (file) download(file.path.replace(/.*\//, ''), bytesOfFile(file));
}

const hasFile = (): boolean => useProject.getState().activePath !== '';
const isAutoRunOn = (): boolean => useAutoRun.getState().isOn;

export const COMMANDS: readonly Command[] = [
  { id: 'run', shortcuts: ['Mod+Enter'], isInEmbed: true, run: () => void runProject() },
  {
    id: 'stop',
    shortcuts: ['Mod+Shift+Enter'],
    isInEmbed: true,
    isAvailable: () => isBusy(useRun.getState()),
    run: stopRun,
  },
  { id: 'share', shortcuts: ['Mod+S'], run: () => openDialog('share') },
  { id: 'gallery', run: () => openDialog('gallery') },
  { id: 'projects', run: () => openDialog('projects') },
  { id: 'settings', run: () => openDialog('settings') },
  { id: 'newFile', run: () => openDialog('newFile') },
  { id: 'upload', shortcuts: ['Mod+O'], run: pickFiles },
  { id: 'renameFile', isAvailable: hasFile, run: () => openDialog('renameFile') },
  {
    id: 'deleteFile',
    isAvailable: hasFile,
    run: () => deleteFile(useProject.getState().activePath),
  },
  { id: 'downloadFile', isAvailable: hasFile, run: downloadActiveFile },
  { id: 'downloadZip', run: () => downloadProject(currentNamedProject()) },
  { id: 'autoRunOn', isAvailable: () => !isAutoRunOn(), run: () => setAutoRun(true) },
  { id: 'autoRunOff', isAvailable: isAutoRunOn, run: () => setAutoRun(false) },
  { id: 'theme', run: switchTheme },
  { id: 'language', run: switchLanguage },
  { id: 'palette', shortcuts: ['Mod+K', 'Mod+Shift+P'], run: () => openDialog('palette') },
  { id: 'keys', shortcuts: ['?'], run: () => openDialog('keys') },
];
