import { EMBED } from '../../state/address';
import { COMMANDS } from './commands';
import { IS_APPLE } from './key-names';

function isTyping({ target }: KeyboardEvent): boolean {
  return (
    target instanceof Element && target.closest('input, textarea, select, .monaco-editor') !== null
  );
}

/** The key press as `Command.shortcuts` writes it. */
function shortcutOf(event: KeyboardEvent): string | undefined {
  const { key, code, ctrlKey, metaKey, shiftKey, altKey, isComposing } = event;
  if (isComposing || altKey) return undefined;
  // On a Mac, Ctrl with a letter edits text.
  const hasMod = IS_APPLE ? metaKey || (ctrlKey && key === 'Enter') : ctrlKey;
  if (!hasMod) {
    // A sign is the same whichever keys a layout needs for it.
    return ctrlKey || metaKey || isTyping(event) ? undefined : key.replace('？', '?');
  }
  // On a layout without Latin letters, go by the key's position.
  const name = /^[ -~]+$/.test(key) ? key : code.replace(/^Key/, '');
  return `Mod+${shiftKey ? 'Shift+' : ''}${name.length === 1 ? name.toUpperCase() : name}`;
}

export function handleShortcut(event: KeyboardEvent): void {
  const shortcut = shortcutOf(event) ?? '';
  const command = COMMANDS.find(({ shortcuts }) => shortcuts?.includes(shortcut));
  if (!command || (EMBED && !command.isInEmbed)) return;
  event.preventDefault();
  event.stopPropagation();
  if (command.isAvailable?.() ?? true) command.run();
}
