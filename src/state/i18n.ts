import i18next from 'i18next';
import { initReactI18next, useTranslation } from 'react-i18next';
import type { LocalText } from '../examples/example';
import { readPreference, writePreference } from './preferences';

export type Language = keyof LocalText;

function initialLanguage(): Language {
  const chosen = readPreference('language') ?? globalThis.navigator?.language ?? 'en';
  return chosen.startsWith('zh') ? 'zh' : 'en';
}

void i18next.use(initReactI18next).init({
  lng: initialLanguage(),
  fallbackLng: 'en',
  resources: {},
  initAsync: false,
  // React escapes what it renders. A user's text is never read as a nested key either.
  interpolation: { escapeValue: false, skipOnVariables: true },
});

export function setLanguage(language: Language): void {
  writePreference('language', language);
  void i18next.changeLanguage(language);
}

export function currentLanguage(): Language {
  return i18next.language === 'zh' ? 'zh' : 'en';
}

export function useLanguage(): Language {
  useTranslation();
  return currentLanguage();
}

export type Translate<Key extends string> = (
  key: Key,
  values?: Record<string, string | number>,
) => string;

export interface Messages<Key extends string> {
  /** A hook: the component renders again when the language changes. */
  (): Translate<Key>;
  /** For code outside React. */
  readonly now: Translate<Key>;
}

/** Registers one folder's texts. The type checker holds both languages to the same keys. */
export function defineMessages<Key extends string>(
  namespace: string,
  en: Record<Key, string>,
  zh: Record<NoInfer<Key>, string>,
): Messages<Key> {
  i18next.addResourceBundle('en', namespace, en);
  i18next.addResourceBundle('zh', namespace, zh);
  function useMessages(): Translate<Key> {
    return useTranslation(namespace).t as Translate<Key>;
  }
  return Object.assign(useMessages, { now: i18next.getFixedT(null, namespace) as Translate<Key> });
}
