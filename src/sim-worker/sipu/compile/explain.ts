// Adds what we know of the SIPU to the compiler's messages.
import type { Diagnostic } from '../../run/diagnostic';
import { entriesNamed, namesOf, signatureOf, type Entry } from '../catalog';

const MAX_EXAMPLES = 6;

function sharedLength(a: string, b: string): number {
  const difference = [...a].findIndex((letter, i) => letter !== b[i]);
  return difference < 0 ? a.length : difference;
}

function unknownName(name: string): string | undefined {
  if (entriesNamed(name).length > 0) {
    return `Include <${name.startsWith('__riscv_') ? 'riscv_vector.h' : 'siorigin_tile.h'}>`;
  }
  const respellings = [
    `__riscv_${name}`,
    name.replace('__risc_', '__riscv_'),
    name.replace('tcvr', 'tcvt'),
    name.replace('shared', 'share'),
  ];
  const respelled = respellings.find((each) => entriesNamed(each).length > 0);
  if (respelled) return `It is spelled ${respelled}`;
  const distance = (other: string): number => Math.abs(other.length - name.length);
  const near = namesOf(name).sort(
    (a, b) => sharedLength(b, name) - sharedLength(a, name) || distance(a) - distance(b),
  );
  return near.length > 0
    ? `No intrinsic has that name; the nearest are ${near.slice(0, 3).join(', ')}`
    : undefined;
}

function forms(name: string): string | undefined {
  if (name === '__sipu_launch') {
    return 'A launch is kernel<<<grid, cluster, block, shared_bytes, stream>>>, with a cluster that CUDA lacks; the last two may be left out';
  }
  const signature = ({ intrinsic }: Entry): string => signatureOf(name, intrinsic);
  const all = entriesNamed(name).map(signature);
  if (all.length === 0) return undefined;
  const common = all.filter((each) => /float(32|16)m[124]_t/.test(each));
  const shown = (common.length > 0 ? common : all).slice(0, MAX_EXAMPLES);
  const lead = shown.length < all.length ? `Some of its ${all.length} forms` : 'It takes';
  return `${lead}:${shown.map((each) => `\n  ${each}`).join('')}`;
}

export function explainSipu(diagnostic: Diagnostic): Diagnostic {
  const { message } = diagnostic;
  const undeclared = /undeclared (?:identifier|function) '(\w+)'/.exec(message)?.[1];
  const unmatched = /(?:no matching function for call to|^call to) '(\w+)'/.exec(message)?.[1];
  let advice = undeclared ? unknownName(undeclared) : unmatched && forms(unmatched);
  if (/in asm|invalid instruction|unknown register name/.test(message)) {
    advice = 'Of inline assembly only fsqrt.s, fsqrt.d, csrr vlenb, fence and nop are modelled';
  }
  if (!advice) return diagnostic;
  const cause = message
    .replace(/; (ISO C99|did you mean).*/, '')
    .replace('__sipu_launch', '<<<...>>>');
  return { ...diagnostic, message: `${cause}. ${advice}` };
}
