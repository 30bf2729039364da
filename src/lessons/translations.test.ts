// Every text of the project comes in both languages, and says the same things in each.
import i18next from 'i18next';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import Markdown from 'react-markdown';
import { expect, test } from 'vitest';
import { EXAMPLES } from '../examples';
import type { LocalText } from '../examples/example';
import { LESSONS, PUZZLES } from './catalog';

const modules = import.meta.glob<object>(['../**/messages.ts', '../**/*-messages.ts'], {
  eager: true,
});
const namespaces = Object.keys(i18next.getDataByLanguage('en') ?? {});

const placeholders = (text: string) => [...new Set(text.match(/\{\{.*?\}\}/g))].sort();

function expectBoth({ en, zh }: LocalText, name: string) {
  expect([en.trim(), zh.trim()], name).not.toContain('');
  expect(placeholders(zh), name).toEqual(placeholders(en));
  // A name may stay as it is, but not a sentence.
  if (/([a-z]{2,} ){3}/.test(en)) expect(zh, name).toMatch(/\p{Script=Han}/u);
}

test('each set of messages has a namespace of its own', () => {
  const sets = Object.values(modules)
    .flatMap(Object.values)
    .filter((exported) => typeof exported === 'function' && 'now' in exported);
  expect(namespaces).toHaveLength(sets.length);
});

test.each(namespaces)('no key of %s is missing or empty', (namespace) => {
  const [en, zh] = ['en', 'zh'].map(
    (language) => i18next.getResourceBundle(language, namespace) as Record<string, string>,
  );
  expect(Object.keys(zh).sort()).toEqual(Object.keys(en).sort());
  for (const key of Object.keys(en)) expectBoth({ en: en[key], zh: zh[key] }, key);
});

test('every example has its title and summary', () => {
  for (const { id, title, summary } of EXAMPLES) {
    expectBoth(title, id);
    expectBoth(summary, id);
  }
});

function textsIn(value: unknown): LocalText[] {
  if (typeof value !== 'object' || value === null) return [];
  return 'en' in value ? [value as LocalText] : Object.values(value).flatMap(textsIn);
}

test.each([...LESSONS, ...PUZZLES])('$example.id reads cleanly', async ({ example, load }) => {
  const texts = textsIn(await load());
  expect(texts.length).toBeGreaterThan(2);
  for (const text of texts) {
    expectBoth(text, example.id);
    // Markdown leaves the stars in where emphasis ends between Chinese punctuation and a letter,
    // and makes a list of a text that starts with a figure and a full stop.
    for (const source of [text.en, text.zh]) {
      const html = renderToStaticMarkup(
        createElement(Markdown, null, source.replace(/\{\{\w+\}\}/g, '7')),
      );
      expect(html.replace(/<code>.*?<\/code>/g, '')).not.toMatch(/[*`]|<ol/);
    }
  }
});
