import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Files under `folder` may not import from the named folders of src/, nor the named packages. */
function forbid(folder, folders, packages = []) {
  const patterns = [
    {
      regex: `^(\\.\\./)+(${folders.join('|')})(/|$)`,
      message: 'Imports point one way; see docs/architecture.md.',
    },
  ];
  return {
    files: [`src/${folder}/**`],
    ignores: ['**/*.test.*'],
    rules: { 'no-restricted-imports': ['error', { patterns, paths: packages }] },
  };
}

const ABOVE_SIMULATOR = ['ui', 'editor', 'visualizers', 'lessons', 'cli', 'examples'];
const PAGE_PACKAGES = ['react', 'react-dom', 'zustand', 'monaco-editor'];

export default defineConfig(
  { ignores: ['dist', '.cache', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['{src,tools,bench}/**/*.{ts,tsx}'],
    ignores: ['**/*.test.*'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  forbid('sim-worker', ABOVE_SIMULATOR, PAGE_PACKAGES),
  forbid(
    'sim-worker/chip',
    [...ABOVE_SIMULATOR, 'run', 'toolchain', 'program', 'ppl', 'bmlib', 'bmcv', 'sipu'],
    PAGE_PACKAGES,
  ),
  forbid(
    'sim-worker/run',
    [...ABOVE_SIMULATOR, 'toolchain', 'program', 'ppl', 'bmlib', 'bmcv', 'sipu'],
    PAGE_PACKAGES,
  ),
  forbid('state', ['ui', 'editor', 'visualizers', 'lessons', 'cli']),
  forbid('visualizers', ['ui', 'editor', 'lessons', 'cli']),
  forbid('editor', ['ui', 'visualizers', 'lessons', 'cli']),
  forbid('lessons', ['ui', 'cli']),
  forbid('cli', ['ui', 'editor', 'visualizers', 'lessons'], PAGE_PACKAGES),
);
