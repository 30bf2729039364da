import { useEffect, useRef, useState, type ReactElement } from 'react';
import { locationOf, useCursor } from '../state/cursor-store';
import { useProject } from '../state/project-store';
import { useRun } from '../state/run-store';
import { useTheme } from '../state/theme';
import './editor.css';
import { showMarkers } from './markers';
import { modelOf, syncModels } from './models';
import { applyTheme, monaco } from './monaco';

type CodeEditor = monaco.editor.IStandaloneCodeEditor;

const OPTIONS: monaco.editor.IStandaloneEditorConstructionOptions = {
  model: null,
  automaticLayout: true,
  fontFamily: "'JetBrains Mono Variable', ui-monospace, monospace",
  fontSize: 12.5,
  lineHeight: 19,
  lineNumbersMinChars: 3,
  minimap: { enabled: false },
  padding: { top: 8, bottom: 8 },
  scrollBeyondLastLine: false,
  fixedOverflowWidgets: true,
  overviewRulerBorder: false,
  tabSize: 2,
};

/** Marks the line of the shared selection, opening its file if need be. */
function useSelectedLine(editor: CodeEditor | undefined): void {
  const run = useRun((state) => state.run);
  const selection = useCursor((state) => state.selection);
  useEffect(() => {
    const location = run && locationOf(run, selection);
    const model = location && modelOf(location.file);
    if (!editor || !location || !model || location.line > model.getLineCount()) return;
    useProject.setState({ activePath: location.file });
    editor.setModel(model);
    const range = new monaco.Range(location.line, 1, location.line, 1);
    const ids = model.deltaDecorations(
      [],
      [{ range, options: { isWholeLine: true, className: 'selected-line' } }],
    );
    editor.revealLineInCenterIfOutsideViewport(location.line);
    return () => {
      if (!model.isDisposed()) model.deltaDecorations(ids, []);
    };
  }, [editor, run, selection]);
}

export default function Editor(): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<CodeEditor>();
  const files = useProject((state) => state.files);
  const activePath = useProject((state) => state.activePath);
  const run = useRun((state) => state.run);
  const theme = useTheme((state) => state.theme);

  useEffect(() => {
    if (!container.current) return;
    const created = monaco.editor.create(container.current, OPTIONS);
    setEditor(created);
    void document.fonts
      .load(`12px ${OPTIONS.fontFamily}`)
      .then(() => monaco.editor.remeasureFonts());
    return () => created.dispose();
  }, []);
  useEffect(() => applyTheme(theme), [theme]);
  useEffect(() => {
    syncModels(files);
    editor?.setModel(modelOf(activePath) ?? null);
  }, [editor, files, activePath]);
  useEffect(() => showMarkers('run', run?.diagnostics ?? []), [run]);
  useSelectedLine(editor);

  return <div ref={container} className="editor" />;
}
