// `vsetvl`, and the intrinsics that only rename or regroup registers and are no instruction.
import { Fault } from '../../run/diagnostic';
import type { Call, Family, Intrinsic, Parameter, Section, Work } from '../model/intrinsic';
import { multiplierName, SIZE_T, vlmaxOf, type VectorType } from '../model/types';
import { PREFIX } from './family';
import { ALL_KINDS, maskOf, tuplesOf, vectorTypes, type Prototype } from './prototypes';

type Shape = Omit<Prototype, 'base' | 'overloadedEnding'> & { readonly overloadedEnding?: string };

export function plainIntrinsic(mnemonic: string, shape: Shape, run: Intrinsic['run']): Intrinsic {
  const { ending, overloadedEnding, result, parameters } = shape;
  const name = mnemonic + ending;
  const overloadedName =
    overloadedEnding === undefined ? undefined : PREFIX + mnemonic + overloadedEnding;
  return { name, explicitName: PREFIX + name, overloadedName, result, parameters, run };
}

function utility(
  mnemonic: string,
  summary: string,
  shapes: () => Shape[],
  run: (call: Call) => void,
): Family {
  const withoutWork = (call: Call): undefined => void run(call);
  return {
    mnemonic,
    summary,
    intrinsics: () => shapes().map((shape) => plainIntrinsic(mnemonic, shape, withoutWork)),
  };
}

function setLength(mnemonic: string, summary: string, parameters: Parameter[]): Family {
  const intrinsic = (type: VectorType): Intrinsic => {
    const ending = `_e${type.element.bits}${multiplierName(type.lmul)}`;
    return plainIntrinsic(mnemonic, { ending, result: SIZE_T, parameters }, (call): Work => {
      const vl = Math.min(call.args.at(0)?.number(0) ?? Infinity, vlmaxOf(type, call.thread.vlen));
      call.result.setNumber(0, vl);
      const vector = { type, vl, resultCount: 1, tailUndisturbed: false, maskUndisturbed: false };
      return { engine: 'Vector', cycles: 1, vector };
    });
  };
  return { mnemonic, summary, intrinsics: () => vectorTypes('u').map(intrinsic) };
}

type Pair = readonly [VectorType, VectorType];

function pairs(isPair: (a: VectorType, b: VectorType) => boolean): Pair[] {
  const types = vectorTypes(ALL_KINDS);
  return types.flatMap((a) => types.filter((b) => isPair(a, b)).map((b): Pair => [a, b]));
}

/** One of the two may change: the kind, or the width of an integer. */
function reinterpretations(): Pair[] {
  const data = pairs(({ element: a, lmul }, { element: b, lmul: other }) => {
    if (lmul !== other || a === b) return false;
    return a.kind === b.kind ? a.kind !== 'float' : a.bits === b.bits;
  });
  const masks = vectorTypes('u', [8]).map(maskOf);
  const registers = vectorTypes('iu').filter(({ lmul }) => lmul === 1);
  const withMasks = masks.flatMap((mask) =>
    registers
      .filter(({ element }) => element.bits * mask.lmul <= 8)
      .flatMap((register): Pair[] => [
        [mask, register],
        [register, mask],
      ]),
  );
  return [...data, ...withMasks];
}

const smallAndLarge = (): Pair[] => pairs((a, b) => a.element === b.element && a.lmul < b.lmul);

/** A register in a larger group, or a field in a tuple. */
function partAndWhole(): Pair[] {
  return [
    ...smallAndLarge().filter(([part]) => part.lmul >= 1),
    ...vectorTypes(ALL_KINDS).flatMap((part) => tuplesOf(part).map((tuple): Pair => [part, tuple])),
  ];
}

function conversion(prefix: string, [from, to]: Pair, more: Parameter[] = []): Shape {
  return {
    ending: `${prefix}_v_${from.suffix}_${to.suffix}`,
    overloadedEnding: `${prefix}_${to.suffix}`,
    result: to,
    parameters: [{ name: 'src', type: from }, ...more],
  };
}

function copyLowBytes({ result, args: [source] }: Call): void {
  result.bytes.fill(0xff).set(source.bytes.subarray(0, result.byteCount));
  if (source.element === result.element)
    result.definedCount = Math.min(source.definedCount, source.count);
}

function offsetOfPart(index: number, partBytes: number, wholeBytes: number): number {
  const count = wholeBytes / partBytes;
  if (index < count) return index * partBytes;
  throw new Fault(
    'out-of-bounds',
    `the index is ${index}, but the value has parts 0 to ${count - 1}`,
  );
}

function getPart({ result, args: [whole, index] }: Call): void {
  const offset = offsetOfPart(index.number(0), result.byteCount, whole.byteCount);
  result.bytes.set(whole.bytes.subarray(offset, offset + result.byteCount));
}

function setPart({ result, args: [whole, index, part] }: Call): void {
  result.bytes.set(whole.bytes);
  result.bytes.set(part.bytes, offsetOfPart(index.number(0), part.byteCount, whole.byteCount));
}

const INDEX: Parameter = { name: 'index', type: SIZE_T };

function insertion([part, whole]: Pair): Shape {
  const parameters = [{ name: 'dest', type: whole }, INDEX, { name: 'value', type: part }];
  return {
    ending: `_v_${part.suffix}_${whole.suffix}`,
    overloadedEnding: '',
    result: whole,
    parameters,
  };
}

function creation([part, whole]: Pair): Shape {
  const length = (whole.fields * whole.lmul) / part.lmul;
  return {
    ending: whole.fields > 1 ? `_v_${whole.suffix}` : `_v_${part.suffix}_${whole.suffix}`,
    result: whole,
    parameters: Array.from({ length }, (_, i) => ({ name: `v${i}`, type: part })),
  };
}

function undefinedValues(): Shape[] {
  return vectorTypes(ALL_KINDS)
    .flatMap((type) => [type, ...tuplesOf(type)])
    .map((type) => ({ ending: `_${type.suffix}`, result: type, parameters: [] }));
}

// prettier-ignore
export const section: Section = {
  title: 'Configuration and utility',
  families: [
    setLength('vsetvl', 'Gives the vl for avl remaining elements: the lesser of avl and VLMAX.', [{ name: 'avl', type: SIZE_T }]),
    setLength('vsetvlmax', 'Gives VLMAX, which is LMUL * VLEN / SEW.', []),
    utility('vlenb', 'Gives VLEN in bytes.', () => [{ ending: '', result: SIZE_T, parameters: [] }],
      ({ result, thread }) => result.setNumber(0, thread.vlen / 8)),
    utility('vreinterpret', 'Views the same bits as another type.',
      () => reinterpretations().map((pair) => conversion('', pair)), copyLowBytes),
    utility('vlmul', 'Views a value as the start of a larger register group.',
      () => smallAndLarge().map((pair) => conversion('_ext', pair)), copyLowBytes),
    utility('vlmul', 'Keeps the start of a register group.',
      () => smallAndLarge().map(([small, large]) => conversion('_trunc', [large, small])), copyLowBytes),
    utility('vget', 'Takes a field of a tuple, or a part of a register group.',
      () => partAndWhole().map(([part, whole]) => conversion('', [whole, part], [INDEX])), getPart),
    utility('vset', 'Replaces a field of a tuple, or a part of a register group.',
      () => partAndWhole().map(insertion), setPart),
    utility('vcreate', 'Builds a tuple or a register group from its parts.', () => partAndWhole().map(creation),
      ({ result, args }) => args.forEach((part, i) => result.bytes.set(part.bytes, i * part.byteCount))),
    utility('vundefined', 'Gives a value whose elements may be anything.', undefinedValues,
      ({ result }) => result.bytes.fill(0xff)),
  ],
};
