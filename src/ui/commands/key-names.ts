export const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);

const APPLE_NAMES: Readonly<Record<string, string | undefined>> = {
  Mod: '⌘',
  Shift: '⇧',
  Alt: '⌥',
};

/** The caps of a shortcut such as `Mod+Shift+P`, as this keyboard has them. */
export function keyNames(shortcut: string): string[] {
  return shortcut
    .split(/\+(?=.)/)
    .map((key) => (IS_APPLE ? (APPLE_NAMES[key] ?? key) : key.replace('Mod', 'Ctrl')));
}
