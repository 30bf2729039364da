// Finds intrinsics by name. There are tens of thousands, so a family is expanded only when needed.
import { mnemonicOf, type Family, type Intrinsic, type Section } from './model/intrinsic';
import { PREFIX } from './vector/family';

export const VECTOR_SECTIONS = Object.values(
  import.meta.glob<Section>('./vector/*.rvv.ts', { eager: true, import: 'section' }),
);
export const TILE_SECTIONS = Object.values(
  import.meta.glob<Section>('./tile/*.tile.ts', { eager: true, import: 'section' }),
);

/** `tile_vector.h` offers the tile intrinsics under this prefix. */
export const TILE_PREFIX = '__tile_';

export interface Entry {
  /** The name of its WebAssembly import. */
  readonly id: string;
  readonly intrinsic: Intrinsic;
  readonly family: Family;
}

interface Expansion {
  readonly entries: readonly Entry[];
  readonly byName: ReadonlyMap<string, readonly Entry[]>;
}

const familiesIn = (sections: Section[]): Family[] => sections.flatMap(({ families }) => families);
const FAMILIES = familiesIn([...VECTOR_SECTIONS, ...TILE_SECTIONS]);
const expansions = new Map<string, Expansion>();

/** How the names of each mnemonic begin. */
export const STEMS: readonly string[] = [
  ...new Set([
    ...familiesIn(VECTOR_SECTIONS).map(({ mnemonic }) => PREFIX + mnemonic),
    ...familiesIn(TILE_SECTIONS).map(({ mnemonic }) => mnemonic.replace(/^(?!t)/, '__')),
  ]),
];
const MNEMONICS = new Set(STEMS.map(mnemonicOf));

function expand(mnemonic: string): Expansion {
  const entries = FAMILIES.filter((family) => family.mnemonic === mnemonic)
    .flatMap((family) => family.intrinsics().map((intrinsic) => ({ intrinsic, family })))
    .map((entry, index) => ({ ...entry, id: `${mnemonic}.${index}` }));
  const byName = new Map<string, Entry[]>();
  for (const entry of entries) {
    for (const name of [entry.intrinsic.explicitName, entry.intrinsic.overloadedName]) {
      if (name !== undefined && !byName.get(name)?.push(entry)) byName.set(name, [entry]);
    }
  }
  return { entries, byName };
}

function expansionOf(mnemonic: string): Expansion | undefined {
  if (MNEMONICS.has(mnemonic) && !expansions.has(mnemonic))
    expansions.set(mnemonic, expand(mnemonic));
  return expansions.get(mnemonic);
}

/** One entry for an explicit name, many for an overloaded one, none for any other word. */
export function entriesNamed(name: string): readonly Entry[] {
  const plain = name.startsWith(`${TILE_PREFIX}t`) ? name.slice(TILE_PREFIX.length) : name;
  return expansionOf(mnemonicOf(plain))?.byName.get(plain) ?? [];
}

export function entryWithId(id: string): Entry | undefined {
  const [mnemonic, index] = id.split('.');
  return expansionOf(mnemonic)?.entries[Number(index)];
}

/** Every name that begins with the same mnemonic. */
export function namesOf(stem: string): string[] {
  return [...(expansionOf(mnemonicOf(stem))?.byName.keys() ?? [])];
}

export function signatureOf(name: string, { result, parameters }: Intrinsic): string {
  const list = parameters.map((each) => `${each.type.name} ${each.name}`.replace('* ', '*'));
  return `${result?.name ?? 'void'} ${name}(${list.join(', ') || 'void'})`;
}
