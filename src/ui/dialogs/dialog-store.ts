import { create } from 'zustand';

export type DialogName =
  'gallery' | 'projects' | 'settings' | 'share' | 'palette' | 'keys' | 'newFile' | 'renameFile';

/** At most one is open. */
export const useDialog = create<{ readonly name: DialogName | undefined }>(() => ({
  name: undefined,
}));

export function openDialog(name: DialogName): void {
  useDialog.setState({ name });
}

export function closeDialog(): void {
  useDialog.setState({ name: undefined });
}
