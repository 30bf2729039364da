import { useEffect, useRef, type ReactElement } from 'react';
import { useProject } from '../state/project-store';
import { useTheme } from '../state/theme';
import { attachCostHeat } from './cost-heat';
import './editor.css';
import { messages } from './language/messages';
import { registerHelp } from './language/providers';
import { registerQuickFixes } from './language/quick-fixes';
import { attachLineSelection } from './line-selection';
import { modelOf } from './models';
import { applyTheme, monaco } from './monaco';
import { watchProblems } from './problems';
import { attachRunningLines } from './running-lines';

const OPTIONS: monaco.editor.IStandaloneEditorConstructionOptions = {
  model: null,
  automaticLayout: true,
  fontFamily: "'JetBrains Mono Variable', ui-monospace, monospace",
  fontSize: 12.5,
  lineHeight: 19,
  lineNumbersMinChars: 4,
  minimap: { enabled: false },
  padding: { top: 8, bottom: 8 },
  scrollBeyondLastLine: false,
  scrollBeyondLastColumn: 1,
  renderFinalNewline: 'on',
  fixedOverflowWidgets: true,
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  guides: { indentation: false },
  scrollbar: { verticalScrollbarSize: 8, horizontalScrollbarSize: 8, useShadows: false },
  tabSize: 2,
  wordBasedSuggestions: 'off',
  acceptSuggestionOnEnter: 'smart',
  // A dropped file joins the project.
  dropIntoEditor: { enabled: false },
};

/** The scroll position and cursor of each file, for when it is shown again. */
const viewStates = new WeakMap<
  monaco.editor.ITextModel,
  monaco.editor.ICodeEditorViewState | null
>();

registerHelp();
registerQuickFixes();
watchProblems();

function showModel(
  editor: monaco.editor.ICodeEditor,
  model: monaco.editor.ITextModel | null,
): void {
  const shown = editor.getModel();
  if (model === shown) return;
  if (shown) viewStates.set(shown, editor.saveViewState());
  editor.setModel(model);
  if (model) editor.restoreViewState(viewStates.get(model) ?? null);
}

export default function Editor(): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  const theme = useTheme((state) => state.theme);
  useEffect(() => applyTheme(theme), [theme]);

  useEffect(() => {
    if (!container.current) return;
    const editor = monaco.editor.create(container.current, {
      ...OPTIONS,
      ariaLabel: messages.now('editor'),
    });
    const showActiveFile = (): void =>
      showModel(editor, modelOf(useProject.getState().activePath) ?? null);
    showActiveFile();
    editor.onDidChangeModelContent(({ changes }) => {
      // A button elsewhere made this change, and the user should see it.
      if (!editor.hasWidgetFocus())
        editor.revealLineInCenterIfOutsideViewport(changes[0].range.startLineNumber);
    });
    const unsubscribe = useProject.subscribe(showActiveFile);
    const attachments = [
      attachCostHeat(editor),
      attachLineSelection(editor),
      attachRunningLines(editor),
    ];
    void document.fonts
      .load(`12px ${OPTIONS.fontFamily}`)
      .then(() => monaco.editor.remeasureFonts());
    return () => {
      unsubscribe();
      for (const attachment of attachments) attachment.dispose();
      showModel(editor, null);
      editor.dispose();
    };
  }, []);

  return <div ref={container} className="editor" />;
}
