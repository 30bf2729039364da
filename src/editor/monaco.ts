// Monaco, bundled, with only the features and the language that we use.
import * as monaco from 'monaco-editor/editor/editor.api';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
import 'monaco-editor/features/bracketMatching/register';
import 'monaco-editor/features/clipboard/register';
import 'monaco-editor/features/codeAction/register';
import 'monaco-editor/features/codicon/register';
import 'monaco-editor/features/comment/register';
import 'monaco-editor/features/contextmenu/register';
import 'monaco-editor/features/find/register';
import 'monaco-editor/features/folding/register';
import 'monaco-editor/features/gotoError/register';
import 'monaco-editor/features/hover/register';
import 'monaco-editor/features/linesOperations/register';
import 'monaco-editor/features/multicursor/register';
import 'monaco-editor/features/parameterHints/register';
import 'monaco-editor/features/snippet/register';
import 'monaco-editor/features/toggleTabFocusMode/register';
import 'monaco-editor/features/wordHighlighter/register';
import 'monaco-editor/features/wordOperations/register';
// The feature called `suggest` does not bring the list of completions.
import 'monaco-editor/editor/contrib/suggest/browser/suggestController';
import 'monaco-editor/languages/definitions/cpp/register';
import { cssColor } from '../state/colors';
import type { Theme } from '../state/theme';

self.MonacoEnvironment = { getWorker: () => new EditorWorker() };

/** Gives every editor the page's colours. */
export function applyTheme(theme: Theme): void {
  const token = (name: string): monaco.editor.ITokenThemeRule => ({
    token: name,
    foreground: cssColor(`--code-${name}`),
  });
  monaco.editor.defineTheme('playground', {
    base: theme === 'dark' ? 'vs-dark' : 'vs',
    inherit: true,
    rules: ['comment', 'keyword', 'number', 'string'].map(token),
    colors: {
      'editor.background': cssColor('--surface'),
      'editor.foreground': cssColor('--text'),
      'editorLineNumber.foreground': cssColor('--text-muted'),
      'editor.lineHighlightBackground': cssColor('--surface-sunken'),
      'editorWidget.background': cssColor('--surface'),
      'editorWidget.foreground': cssColor('--text'),
      'scrollbarSlider.background': `${cssColor('--border-strong')}70`,
      'editorWidget.border': cssColor('--border-strong'),
      'editorHoverWidget.statusBarBackground': cssColor('--surface-sunken'),
      'editorSuggestWidget.selectedBackground': cssColor('--accent-soft'),
      'editorSuggestWidget.selectedForeground': cssColor('--text'),
      'editorSuggestWidget.selectedIconForeground': cssColor('--text'),
      'editorSuggestWidget.focusHighlightForeground': cssColor('--accent'),
      'list.highlightForeground': cssColor('--accent'),
      // Rainbow brackets would compete with the colours of engines and tensors.
      ...Object.fromEntries(
        [1, 2, 3].map((depth) => [`editorBracketHighlight.foreground${depth}`, cssColor('--text')]),
      ),
      focusBorder: cssColor('--accent'),
    },
  });
  monaco.editor.setTheme('playground');
}

export { monaco };
