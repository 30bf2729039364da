// Ties the text cursor to the selection that all views share, both ways.
import { locationOf, select, useCursor, type Selection } from '../state/cursor-store';
import { showFile } from '../state/project-store';
import { useRun } from '../state/run-store';
import { modelOf, pathOf } from './models';
import { monaco } from './monaco';
import { lineInRun, lineNow } from './run-lines';

type Editor = monaco.editor.ICodeEditor;

/** The editor's place for a selection. A header of the SDK has none. */
function placeOf(selection: Selection | undefined): { path: string; line: number } | undefined {
  const { run } = useRun.getState();
  const location = run && locationOf(run, selection);
  if (!location || location.line < 1 || !modelOf(location.file)) return undefined;
  const line = lineNow(location.file, location.line);
  return line === undefined ? undefined : { path: location.file, line };
}

function selectionAt(path: string, editorLine: number): Selection | undefined {
  const line = lineInRun(path, editorLine);
  const sites = useRun.getState().run?.sites ?? [];
  const hasInstructions = sites.some((site) => site.file === path && site.line === line);
  return line !== undefined && hasInstructions ? { kind: 'line', file: path, line } : undefined;
}

export function attachLineSelection(editor: Editor): monaco.IDisposable {
  const marks = editor.createDecorationsCollection();
  let fromTextCursor: Selection | undefined;

  const draw = (): void => {
    const { selection, hover } = useCursor.getState();
    const model = editor.getModel();
    const mark = (
      each: Selection | undefined,
      className: string,
    ): monaco.editor.IModelDeltaDecoration[] => {
      const place = placeOf(each);
      if (!place || !model || modelOf(place.path) !== model || place.line > model.getLineCount())
        return [];
      const range = new monaco.Range(place.line, 1, place.line, 1);
      return [{ range, options: { isWholeLine: true, className } }];
    };
    marks.set([...mark(hover, 'hovered-line'), ...mark(selection, 'selected-line')]);
  };

  const reveal = (): void => {
    const { selection } = useCursor.getState();
    const place = selection === fromTextCursor ? undefined : placeOf(selection);
    if (!place) return;
    showFile(place.path);
    editor.revealLineInCenterIfOutsideViewport(place.line);
  };

  const followTextCursor = ({
    position,
    reason,
  }: monaco.editor.ICursorPositionChangedEvent): void => {
    const model = editor.getModel();
    const path = model && pathOf(model);
    // Typing moves the cursor too, but is not a choice of line.
    if (!path || reason !== monaco.editor.CursorChangeReason.Explicit) return;
    const { selection } = useCursor.getState();
    const wanted = selectionAt(path, position.lineNumber);
    const isSame = JSON.stringify(wanted) === JSON.stringify(selection);
    if (isSame || (!wanted && selection?.kind !== 'line')) return;
    fromTextCursor = wanted;
    select(wanted);
  };

  const listeners = [
    editor.onDidChangeModel(draw),
    editor.onDidChangeCursorPosition(followTextCursor),
  ];
  const unsubscribe = useCursor.subscribe(({ selection, hover }, previous) => {
    if (selection !== previous.selection) reveal();
    if (selection !== previous.selection || hover !== previous.hover) draw();
  });
  reveal();
  draw();
  return {
    dispose() {
      for (const listener of listeners) listener.dispose();
      unsubscribe();
    },
  };
}
