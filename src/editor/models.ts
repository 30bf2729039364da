// Keeps one Monaco model for each text file of the project, in step with the store.
import type { ProjectFile } from '../sim-worker/project/project';
import { writeFile } from '../state/project-store';
import { monaco } from './monaco';

const models = new Map<string, monaco.editor.ITextModel>();

export function modelOf(path: string): monaco.editor.ITextModel | undefined {
  return models.get(path);
}

export function allModels(): ReadonlyMap<string, monaco.editor.ITextModel> {
  return models;
}

function createModel(path: string, text: string): void {
  const model = monaco.editor.createModel(text, 'cpp');
  model.setEOL(monaco.editor.EndOfLineSequence.LF);
  model.onDidChangeContent(({ isFlush }) => {
    if (!isFlush) writeFile({ path, content: model.getValue() });
  });
  models.set(path, model);
}

export function syncModels(files: readonly ProjectFile[]): void {
  for (const [path, model] of models) {
    if (files.some((file) => file.path === path && typeof file.content === 'string')) continue;
    model.dispose();
    models.delete(path);
  }
  for (const { path, content } of files) {
    if (typeof content !== 'string') continue;
    const model = models.get(path);
    if (!model) createModel(path, content);
    else if (model.getValue() !== content) model.setValue(content);
  }
}
