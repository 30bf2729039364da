// What the editor shows for the SIPU's names.
import { entriesNamed, namesOf, signatureOf, STEMS, type Entry } from './catalog';
import { mnemonicOf, type Family } from './model/intrinsic';

export interface SipuHelp {
  readonly name: string;
  readonly signature: string;
  readonly summary: string;
}

const POLICY_NOTES: Readonly<Record<string, string>> = {
  m: 'Only elements whose bit in vm is set take part.',
  mu: 'Elements whose bit in vm is clear keep vd.',
  tu: 'Elements from vl on keep vd.',
  tum: 'Only elements whose bit in vm is set take part, and those from vl on keep vd.',
  tumu: 'Elements whose bit in vm is clear, and those from vl on, keep vd.',
  tm: 'Only elements that the tile mask selects move.',
};

/** The form that most users will mean: the first in one register or tile. */
export function typicalEntry<T extends Pick<Entry, 'intrinsic'>>(entries: readonly T[]): T {
  const isTypical = ({ intrinsic }: T): boolean => /^\w+32m1_t/.test(signatureOf('', intrinsic));
  return entries.find(isTypical) ?? entries[0];
}

/** What the family does, and what the name's last suffix adds. */
export function summaryOf(name: string, { summary }: Family): string {
  const note = POLICY_NOTES[name.slice(name.lastIndexOf('_') + 1)];
  return note ? `${summary} ${note}` : summary;
}

export function describeSipuName(name: string): SipuHelp | undefined {
  const entries = entriesNamed(name);
  if (entries.length === 0) return undefined;
  const { intrinsic, family } = typicalEntry(entries);
  const overloads = entries.length > 1 ? ` It has ${entries.length} overloads.` : '';
  return {
    name,
    signature: signatureOf(name, intrinsic),
    summary: summaryOf(name, family) + overloads,
  };
}

/** Names that begin with `prefix`, shortest first, and the mnemonics taking turns. */
export function completeSipuName(prefix: string, limit: number): string[] {
  const stems = STEMS.filter(
    (stem) => stem.startsWith(prefix) || mnemonicOf(stem) === mnemonicOf(prefix),
  );
  // Expanding every family for a short prefix would hold up typing.
  const chosen = stems.toSorted((a, b) => a.length - b.length).slice(0, Math.min(limit, 24));
  const ranked = chosen.flatMap((stem) =>
    namesOf(stem)
      .filter((name) => name.startsWith(prefix))
      .sort((a, b) => a.length - b.length)
      .map((name, rank) => ({ name, rank })),
  );
  return ranked
    .sort((a, b) => a.rank - b.rank)
    .slice(0, limit)
    .map(({ name }) => name);
}
