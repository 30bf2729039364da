// Keeps one Monaco model for each text file of the project, in step with the store.
import { useProject, writeFile, type ProjectState } from '../state/project-store';
import { isCodeFile } from '../sim-worker/project/files';
import { monaco } from './monaco';

type Model = monaco.editor.ITextModel;

const models = new Map<string, Model>();
/** Each model's text as the store last had it, which spares reading the model at every change. */
const storedTexts = new WeakMap<Model, string>();
let isSyncing = false;

export function modelOf(path: string): Model | undefined {
  return models.get(path);
}

export function pathOf(model: Model): string | undefined {
  return [...models].find(([, each]) => each === model)?.[0];
}

export function allModels(): ReadonlyMap<string, Model> {
  return models;
}

function createModel(path: string, text: string): void {
  const model = monaco.editor.createModel(text, isCodeFile(path) ? 'cpp' : 'plaintext');
  model.setEOL(monaco.editor.EndOfLineSequence.LF);
  model.onDidChangeContent(() => {
    if (isSyncing) return;
    const content = model.getValue();
    storedTexts.set(model, content);
    writeFile({ path, content });
  });
  storedTexts.set(model, text);
  models.set(path, model);
}

/** As one edit from the first line that differs, so that Undo takes it back. */
function replaceText(model: Model, text: string): void {
  const old = model.getValue();
  let start = 0;
  while (start < old.length && old[start] === text[start]) start++;
  const range = monaco.Range.fromPositions(
    { lineNumber: model.getPositionAt(start).lineNumber, column: 1 },
    model.getFullModelRange().getEndPosition(),
  );
  isSyncing = true;
  model.pushStackElement();
  model.pushEditOperations(
    null,
    [{ range, text: text.slice(model.getOffsetAt(range.getStartPosition())) }],
    () => null,
  );
  model.pushStackElement();
  isSyncing = false;
  storedTexts.set(model, text);
}

function sync({ files, loadCount }: ProjectState, previous?: ProjectState): void {
  for (const [path, model] of models) {
    const isThere = files.some((file) => file.path === path && typeof file.content === 'string');
    // Undo must not bring another project's text into this one.
    if (isThere && loadCount === previous?.loadCount) continue;
    models.delete(path);
    model.dispose();
  }
  for (const { path, content } of files) {
    if (typeof content !== 'string') continue;
    const model = models.get(path);
    if (!model) createModel(path, content);
    else if (storedTexts.get(model) !== content) replaceText(model, content);
  }
}

sync(useProject.getState());
useProject.subscribe(sync);
