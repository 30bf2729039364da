// Keeps each instruction's operands and result for the register view, as far as a budget goes.
import type { Frame } from '../../program/call-tracker';
import { inProject, PROJECT_FOLDER } from '../../toolchain/build-request';
import { withCharacterColumn } from '../../toolchain/tool-logs';
import type { Entry } from '../catalog';
import { argumentsAt, codeOf } from '../compile/source-text';
import { summaryOf } from '../docs';
import type { Elements } from '../model/elements';
import { NEAREST_EVEN, rounded } from '../model/float';
import type { Call, Parameter, Work } from '../model/intrinsic';
import { isMask, vlmaxOf, type ValueType } from '../model/types';
import type { RegisterSnapshot, RegisterValue } from '../registers';

const BUDGET_BYTES = 192 * 2 ** 20;
/** What the objects around one instruction's bytes take, roughly. */
const OVERHEAD_BYTES = 800;

/** These read their vector by position, so its elements beyond vl may matter too. */
const READS_ANY_ELEMENT = /^(vrgather|vslidedown)/;
const MOVES_ELEMENTS = /^(vrgather|vf?slide)/;

const COPY_FIELD_COUNTS: Readonly<Record<string, number | undefined>> = {
  position: 3,
  destination: 1,
};

interface Kept extends Pick<Call, 'args' | 'result'> {
  readonly entry: Entry;
  readonly work: Work;
  readonly frame: Frame;
}

/** The fewest digits that still name this element's value. */
function textOf(elements: Elements, index: number): string {
  const { element } = elements;
  if (element.kind !== 'float') return String(elements.integer(index));
  const value = elements.number(index);
  if (Object.is(value, -0)) return '-0';
  if (!Number.isFinite(value)) return String(value).replace('Infinity', 'inf');
  for (let digits = 3; digits < 10 && !Number.isSafeInteger(value); digits++) {
    const short = Number(value.toPrecision(digits));
    if (rounded(short, { element, mode: NEAREST_EVEN }) === value) return String(short);
  }
  return String(value);
}

function formOf(type: ValueType): RegisterValue['form'] {
  if (type.name.endsWith('*')) return 'pointer';
  return isMask(type) ? 'mask' : type.form;
}

export class History {
  private readonly kept = new Map<number, Kept>();
  private usedBytes = 0;

  /** `files` is the compiler's file system. */
  constructor(
    private readonly files: Readonly<Record<string, string>>,
    private readonly vlen: number,
  ) {}

  keep(row: number, kept: Kept): void {
    if (this.usedBytes > BUDGET_BYTES) return;
    this.usedBytes += kept.args.reduce(
      (sum, arg) => sum + arg.byteCount,
      kept.result.byteCount + OVERHEAD_BYTES,
    );
    this.kept.set(row, kept);
  }

  snapshot(row: number): RegisterSnapshot | undefined {
    const kept = this.kept.get(row);
    if (!kept) return undefined;
    const { entry, args, result, work } = kept;
    const { parameters, result: resultType } = entry.intrinsic;
    const source = this.sourceOf(kept);
    const operands = parameters.map((parameter, i) =>
      this.describe(kept, parameter, args[i], source.args[i]),
    );
    const mask = operands.find(({ name }) => name === 'vm');
    const { vector } = work;
    return {
      summary: summaryOf(entry.intrinsic.name, entry.family),
      operands,
      result:
        resultType &&
        this.describe(kept, { name: 'result', type: resultType }, result, source.result),
      vector: vector && {
        vl: vector.vl,
        vlmax: vlmaxOf(vector.type, this.vlen),
        sew: vector.type.element.bits,
        lmul: vector.type.lmul,
        tailUndisturbed: vector.tailUndisturbed,
        maskUndisturbed: vector.maskUndisturbed,
      },
      mask: mask ? Uint8Array.from(mask.values) : work.tileMask,
      isProduct: work.tiles?.isProduct ?? false,
    };
  }

  private describe(
    { entry, work }: Kept,
    { name, type }: Parameter,
    elements: Elements,
    expression?: string,
  ): RegisterValue {
    const fields = type.form === 'vector' ? type.fields : 1;
    const length = type.form === 'vector' ? fields * vlmaxOf(type, this.vlen) : elements.count;
    const op = entry.intrinsic.name;
    const isDestination = name === 'result' || (name === 'vd' && /red/.test(op));
    const isSingle = /red/.test(op) && name !== 'vs2' && name !== 'vm';
    let bodyCount = (isDestination ? work.vector?.resultCount : work.vector?.vl) ?? length;
    if (isSingle) bodyCount = Math.min(bodyCount, 1);
    if (name === 'vs2' && READS_ANY_ELEMENT.test(op)) bodyCount = length;
    return {
      name,
      expression,
      typeName: type.name,
      form: formOf(type),
      elementBits: type.element.bits,
      values: Float64Array.from({ length }, (_, i) => elements.number(i)),
      texts: Array.from({ length }, (_, i) => textOf(elements, i)),
      fields,
      rows: work.tiles?.rows[name],
      bodyCount: COPY_FIELD_COUNTS[name] ?? bodyCount,
      definedCount: fields > 1 ? length : Math.min(elements.definedCount, length),
      isMasked: name !== 'vm' && !isSingle && !(name === 'vs2' && MOVES_ELEMENTS.test(op)),
    };
  }

  /** The texts of the call's arguments, and the variable that it is assigned to. */
  private sourceOf({ frame, entry }: Kept): { args: string[]; result?: string } {
    const location = inProject(frame.site.location);
    if (!location) return { args: [] };
    const text = this.files[PROJECT_FOLDER + location.file] ?? '';
    const lineStart = text
      .split('\n', location.line - 1)
      .reduce((sum, line) => sum + line.length + 1, 0);
    const offset = lineStart + withCharacterColumn(location, text).column - 1;
    const code = codeOf(text);
    const [opening, name] = /^(\w+)\s*\(/.exec(code.slice(offset)) ?? [];
    const { explicitName, overloadedName } = entry.intrinsic;
    // In a macro's expansion the text is the macro's own call.
    if (!opening || (name !== explicitName && name !== overloadedName)) return { args: [] };
    return {
      args: argumentsAt(code, offset + opening.length - 1)?.texts ?? [],
      result: /([\w.]+(?:\[[^\]]*\])*)\s*=\s*$/.exec(
        code.slice(Math.max(offset - 120, 0), offset),
      )?.[1],
    };
  }
}
