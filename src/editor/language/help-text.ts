// An SDK function's help, as Markdown.
import { CHIPS, type ChipId } from '../../sim-worker/chip/chips';
import type { HelpEntry, HelpSignature } from '../../sim-worker/project/help';
import { messages } from './messages';

const SHOWN_FORMS = 6;

export function shortName({ name }: HelpEntry): string {
  return name.replace(/^ppl::/, '');
}

/** All that stands before the first parameter. */
export function signatureStart(entry: HelpEntry, { returns }: HelpSignature): string {
  return `${returns ? `${returns} ` : ''}${shortName(entry)}(`;
}

export function signatureText(entry: HelpEntry, signature: HelpSignature): string {
  return `${signatureStart(entry, signature)}${signature.parameters.join(', ')})`;
}

export function isOnChip({ chips }: HelpEntry, chip: ChipId): boolean {
  return chips?.includes(chip) ?? true;
}

/** Summaries are plain sentences, but for names in backticks. */
function escapeMarkdown(text: string): string {
  return text.replace(/`[^`]*`|[\\*_<>[\]~]/g, (part) => (part.length > 1 ? part : `\\${part}`));
}

/** The sentence, the types and the chips. */
export function describeEntry(entry: HelpEntry, chip: ChipId): string {
  const t = messages.now;
  const chips = entry.chips?.map((id) => CHIPS[id].name).join(', ');
  const paragraphs = [
    escapeMarkdown(entry.summary),
    entry.types && t('types', { types: entry.types.join(', ') }),
    chips !== undefined && t('chips', { chips: chips || t('laterChips') }),
    !isOnChip(entry, chip) && t('notOnChip', { chip: CHIPS[chip].name }),
  ];
  return paragraphs.filter(Boolean).join('\n\n');
}

export function listForms(entry: HelpEntry): string {
  const lines = entry.signatures.slice(0, SHOWN_FORMS).map((each) => signatureText(entry, each));
  const count = entry.signatures.length - SHOWN_FORMS;
  if (count > 0) lines.push(`// ${messages.now('moreForms', { count })}`);
  return ['```cpp', ...lines, '```'].join('\n');
}
