// Completion, signature help and hover for the SDKs.
import { textOf } from '../../sim-worker/analysis/compare';
import { CHIPS, type Api, type ChipId } from '../../sim-worker/chip/chips';
import type { Completion, HelpEntry } from '../../sim-worker/project/help';
import { useProject } from '../../state/project-store';
import { useRun } from '../../state/run-store';
import { findCompletions, findHelp } from '../../state/runner/assistant';
import { pathOf } from '../models';
import { monaco } from '../monaco';
import { lineInRun } from '../run-lines';
import { callBefore, endsInCommentOrString, nameBefore } from './call-context';
import { describeEntry, isOnChip, listForms, signatureStart, signatureText } from './help-text';
import { messages } from './messages';
import { SNIPPETS } from './snippets';
import { describeTensor } from './tensor-facts';

type Model = monaco.editor.ITextModel;
type Suggestion = monaco.languages.CompletionItem;

const { CompletionItemKind: Kind, CompletionItemInsertTextRule: Rule } = monaco.languages;
const KINDS = {
  function: Kind.Function,
  method: Kind.Method,
  namespace: Kind.Module,
  type: Kind.Struct,
  constant: Kind.EnumMember,
};
const CONTEXT_LINES = 60;

function currentChip(): ChipId {
  return useProject.getState().settings.chip;
}

/** A header serves whatever its project is. */
function currentApi(): Api {
  if (useProject.getState().files.some(({ path }) => /\.pl$/i.test(path))) return 'ppl';
  return CHIPS[currentChip()].apis.includes('sipu') ? 'sipu' : 'bmlib';
}

function textBefore(model: Model, { lineNumber, column }: monaco.IPosition): string {
  return model.getValueInRange(
    new monaco.Range(Math.max(lineNumber - CONTEXT_LINES, 1), 1, lineNumber, column),
  );
}

function suggestionOf({ label, kind, entry }: Completion, range: monaco.IRange): Suggestion {
  if (kind === 'namespace') {
    const command = { id: 'editor.action.triggerSuggest', title: '' };
    return { label, kind: KINDS[kind], range, insertText: `${label}::`, command };
  }
  if (!entry) return { label, kind: KINDS[kind], range, insertText: label };
  const isHere = isOnChip(entry, currentChip());
  return {
    label: { label, description: entry.summary.replaceAll('`', '') },
    kind: KINDS[kind],
    range,
    insertText: label,
    documentation: { value: `${listForms(entry)}\n\n${describeEntry(entry, currentChip())}` },
    sortText: (isHere ? '' : '~') + label,
    tags: isHere ? [] : [monaco.languages.CompletionItemTag.Deprecated],
  };
}

/** Monaco offers the file's own words only when no provider offers anything. */
function wordsOf(model: Model, typed: string, known: ReadonlySet<string>): string[] {
  const code = model.getValue().replace(/\/\/.*|"(?:\\.|[^"\\\n])*"/g, '');
  const words = new Set(code.match(/(?<!::|[.\w])[A-Za-z_]\w+/g));
  return [...words].filter((word) => word !== typed && !known.has(word));
}

const completion: monaco.languages.CompletionItemProvider = {
  triggerCharacters: [':', '.'],
  async provideCompletionItems(model, position, { triggerCharacter }) {
    const before = textBefore(model, position);
    const { qualifier, word } = nameBefore(before);
    const isNumber = /(?<!\w)\d+\.\w*$/.test(before.slice(-40));
    if (endsInCommentOrString(before) || isNumber || (triggerCharacter && qualifier === ''))
      return undefined;
    const api = currentApi();
    const range = monaco.Range.fromPositions(position.delta(0, -word.length), position);
    const found = await findCompletions(api, qualifier, word);
    const suggestions = found.map((each) => suggestionOf(each, range));
    if (qualifier !== '' || model.isDisposed()) return { suggestions };
    for (const label of wordsOf(model, word, new Set(found.map((each) => each.label)))) {
      suggestions.push({ label, kind: Kind.Text, range, insertText: label });
    }
    for (const { label, description, body } of SNIPPETS.filter((each) => each.api === api)) {
      suggestions.push({
        label: { label, description: messages.now(description) },
        kind: Kind.Snippet,
        range,
        insertText: body,
        insertTextRules: Rule.InsertAsSnippet,
        sortText: ` ${label}`,
      });
    }
    return { suggestions, incomplete: api === 'sipu' };
  },
};

function signaturesOf(entry: HelpEntry): monaco.languages.SignatureInformation[] {
  return entry.signatures.map((signature) => {
    // By offset, since one parameter's text may be part of another's.
    let offset = signatureStart(entry, signature).length;
    const parameters = signature.parameters.map((parameter) => {
      const label: [number, number] = [offset, offset + parameter.length];
      offset += parameter.length + ', '.length;
      return { label };
    });
    const documentation = { value: describeEntry(entry, currentChip()) };
    return { label: signatureText(entry, signature), parameters, documentation };
  });
}

const signatureHelp: monaco.languages.SignatureHelpProvider = {
  signatureHelpTriggerCharacters: ['(', ','],
  signatureHelpRetriggerCharacters: [')'],
  async provideSignatureHelp(model, position, _token, { activeSignatureHelp: shown }) {
    const before = textBefore(model, position);
    const call = endsInCommentOrString(before) ? undefined : callBefore(before);
    if (!call) return undefined;
    const signatures = (await findHelp(currentApi(), call.qualifier, call.word)).flatMap(
      signaturesOf,
    );
    if (signatures.length === 0) return undefined;
    const fits = ({ parameters }: (typeof signatures)[number]): boolean =>
      call.argument < parameters.length;
    // The form that the user stepped to stays for as long as it fits.
    const chosenLabel = shown?.signatures[shown.activeSignature]?.label;
    const chosen = signatures.findIndex((each) => each.label === chosenLabel && fits(each));
    const activeSignature = chosen >= 0 ? chosen : Math.max(signatures.findIndex(fits), 0);
    return {
      value: { signatures, activeSignature, activeParameter: call.argument },
      dispose: () => undefined,
    };
  },
};

function tensorHover(model: Model, word: string, editorLine: number): string | undefined {
  const { run, ranProject } = useRun.getState();
  const file = pathOf(model);
  const line = file === undefined ? undefined : lineInRun(file, editorLine);
  if (!run || !ranProject || file === undefined || line === undefined) return undefined;
  return describeTensor(run, { word, file, line, source: textOf(ranProject, file) });
}

const hover: monaco.languages.HoverProvider = {
  async provideHover(model, position) {
    const { lineNumber } = position;
    const found = model.getWordAtPosition(position);
    const before = found ? textBefore(model, { lineNumber, column: found.endColumn }) : '';
    if (!found || endsInCommentOrString(before)) return undefined;
    const range = new monaco.Range(lineNumber, found.startColumn, lineNumber, found.endColumn);
    const { qualifier } = nameBefore(before);
    const tensor = qualifier === '' ? tensorHover(model, found.word, lineNumber) : undefined;
    if (tensor) return { range, contents: [{ value: tensor }] };
    const entries = await findHelp(currentApi(), qualifier, found.word);
    const texts = entries.flatMap((entry) => [
      listForms(entry),
      describeEntry(entry, currentChip()),
    ]);
    return { range, contents: texts.map((value) => ({ value })) };
  },
};

export function registerHelp(): void {
  monaco.languages.registerCompletionItemProvider('cpp', completion);
  monaco.languages.registerSignatureHelpProvider('cpp', signatureHelp);
  monaco.languages.registerHoverProvider('cpp', hover);
}
