import type { ComponentType, ReactElement } from 'react';
import { useDialog, type DialogName } from './dialog-store';
import './dialogs.css';
import { NewFileDialog, RenameFileDialog } from './FileNameDialog';
import { Gallery } from './Gallery';
import { KeySheet } from './KeySheet';
import { Palette } from './Palette';
import { Projects } from './Projects';
import { SettingsDialog } from './SettingsDialog';
import { ShareDialog } from './ShareDialog';

// They load with the page: keys typed after a shortcut would otherwise land in the editor.
const DIALOGS: Readonly<Record<DialogName, ComponentType>> = {
  gallery: Gallery,
  projects: Projects,
  settings: SettingsDialog,
  share: ShareDialog,
  palette: Palette,
  keys: KeySheet,
  newFile: NewFileDialog,
  renameFile: RenameFileDialog,
};

export function Dialogs(): ReactElement | null {
  const name = useDialog((state) => state.name);
  if (!name) return null;
  const Open = DIALOGS[name];
  return <Open />;
}
