// Replaces the full-width punctuation and odd spaces that come with pasted code.
import { findOddCharacters, type OddCharacter } from '../../sim-worker/project/odd-characters';
import { monaco } from '../monaco';
import { messages } from './messages';

function fixOf(
  model: monaco.editor.ITextModel,
  title: string,
  characters: readonly OddCharacter[],
): monaco.languages.CodeAction {
  const edits = characters.map(({ line, column, meant }) => ({
    resource: model.uri,
    versionId: model.getVersionId(),
    textEdit: { range: new monaco.Range(line, column, line, column + 1), text: meant },
  }));
  return { title, kind: 'quickfix', edit: { edits } };
}

function titleOf({ meant }: OddCharacter): string {
  const t = messages.now;
  if (meant === '') return t('deleteOne');
  return t('replaceOne', { meant: meant === ' ' ? t('plainSpace') : meant });
}

export function registerQuickFixes(): void {
  monaco.languages.registerCodeActionProvider('cpp', {
    provideCodeActions(model, { startLineNumber, startColumn }) {
      if (/^[ -~\t]*$/.test(model.getLineContent(startLineNumber))) return undefined;
      const all = findOddCharacters(model.getValue());
      const onLine = all.filter(({ line }) => line === startLineNumber);
      const nearest = onLine.find(({ column }) => column >= startColumn - 1) ?? onLine.at(-1);
      if (!nearest) return undefined;
      const everything = fixOf(model, messages.now('replaceAll', { count: all.length }), all);
      const actions = [
        ...(all.length > 1 ? [everything] : []),
        fixOf(model, titleOf(nearest), [nearest]),
      ];
      return { actions, dispose: () => undefined };
    },
  });
}
