import { create } from 'zustand';
import { readPreference, writePreference } from './preferences';

export type Theme = 'light' | 'dark';

const systemDark = matchMedia('(prefers-color-scheme: dark)');

function wantedTheme(): Theme {
  const chosen = readPreference('theme');
  if (chosen === 'light' || chosen === 'dark') return chosen;
  return systemDark.matches ? 'dark' : 'light';
}

export const useTheme = create<{ theme: Theme }>(() => ({ theme: wantedTheme() }));

function apply(theme: Theme): void {
  // Before the store changes, so that whatever redraws then finds the new colours.
  document.documentElement.dataset.theme = theme;
  useTheme.setState({ theme });
}

export function setTheme(theme: Theme): void {
  writePreference('theme', theme);
  apply(theme);
}

apply(wantedTheme());
systemDark.addEventListener('change', () => apply(wantedTheme()));
