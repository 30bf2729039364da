import type { Diagnostic } from '../sim-worker/run/diagnostic';
import { allModels } from './models';
import { monaco } from './monaco';

const SEVERITIES = {
  error: monaco.MarkerSeverity.Error,
  warning: monaco.MarkerSeverity.Warning,
  note: monaco.MarkerSeverity.Info,
};

function markerOf(
  diagnostic: Diagnostic,
  model: monaco.editor.ITextModel,
): monaco.editor.IMarkerData {
  const { lineNumber, column } = model.validatePosition({
    lineNumber: diagnostic.line,
    column: diagnostic.column,
  });
  // The compiler points at a word; a run-time mistake belongs to the whole call.
  const word =
    diagnostic.code === 'compile' ? model.getWordAtPosition({ lineNumber, column }) : null;
  return {
    severity: SEVERITIES[diagnostic.severity],
    message: diagnostic.message,
    code: diagnostic.code,
    startLineNumber: lineNumber,
    endLineNumber: lineNumber,
    startColumn: word?.startColumn ?? column,
    endColumn: word?.endColumn ?? Math.max(model.getLineMaxColumn(lineNumber), column + 1),
  };
}

/** Replaces the markers that `owner` set before. */
export function showMarkers(owner: string, diagnostics: readonly Diagnostic[]): void {
  for (const [path, model] of allModels()) {
    const own = diagnostics.filter(({ file, line }) => file === path && line > 0);
    monaco.editor.setModelMarkers(
      model,
      owner,
      own.map((diagnostic) => markerOf(diagnostic, model)),
    );
  }
}
