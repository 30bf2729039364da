// What every vector instruction shares: vl, the mask, the policies, the rounding mode and the cost.
import { Fault } from '../../run/diagnostic';
import type { Elements } from '../model/elements';
import { FRM_MODES, type Mode, type Rounding } from '../model/float';
import type { Call, Parameter, Thread, Work } from '../model/intrinsic';
import { cyclesFor, NOMINAL } from '../model/timing';
import { ELEMENTS, vlmaxOf, type ElementType, type VectorType } from '../model/types';

export interface Behaviour {
  readonly run: (instruction: Instruction) => void;
  /** `slow` is a division or root; `serial` takes a cycle an element. */
  readonly speed?: 'slow' | 'serial';
  /** Arithmetic operations an element. */
  readonly operations?: number;
}

export interface Variant {
  readonly behaviour: Behaviour;
  readonly base: VectorType;
  readonly parameters: readonly Parameter[];
  readonly firstSource: number;
  readonly sourceCount: number;
  readonly rounding: 'frm' | 'vxrm' | undefined;
  /** The name's last suffix, such as `_tum`. */
  readonly policy: string;
}

const ROUNDING_NAMES = {
  frm: ['RNE', 'RTZ', 'RDN', 'RUP', 'RMM'],
  vxrm: ['RNU', 'RNE', 'RDN', 'ROD'],
};

export class Instruction implements Rounding {
  readonly thread: Thread;
  readonly result: Elements;
  /** The operands of the unmasked form, in order. */
  readonly sources: readonly Elements[];
  readonly mask: Elements | undefined;
  readonly sew: number;
  readonly vlmax: number;
  /** A fault-only-first load may shorten it. */
  vl: number;
  /** The number in the `frm` or `vxrm` operand. */
  readonly roundingCode: number = 0;
  /** How many leading elements of the result are written, where that is not `vl`. */
  resultCount: number | undefined;
  movedBytes = 0;

  constructor(
    private readonly variant: Variant,
    { thread, args, result }: Call,
  ) {
    const { base, firstSource, sourceCount, policy, rounding } = variant;
    this.thread = thread;
    this.result = result;
    this.sources = args.slice(firstSource, firstSource + sourceCount);
    this.mask = policy.includes('m') ? args[0] : undefined;
    this.sew = base.element.bits;
    this.vlmax = vlmaxOf(base, thread.vlen);
    const wanted = args[args.length - 1].number(0);
    this.vl = Math.min(wanted, this.vlmax);
    if (wanted > this.vlmax) this.noteShortened(wanted);
    if (rounding) this.roundingCode = checkedRounding(rounding, args[args.length - 2].number(0));
  }

  get element(): ElementType {
    return this.result.element;
  }

  get mode(): Mode {
    return FRM_MODES[this.roundingCode];
  }

  isActive(index: number): boolean {
    return !this.mask || this.mask.number(index) === 1;
  }

  forEachActive(visit: (index: number) => void): void {
    for (let i = 0; i < this.vl; i++) if (this.isActive(i)) visit(i);
  }

  /** For an element-wise result: it is unspecified from where any source is. */
  inheritUndefinedTail(): void {
    if (this.mask) return;
    for (const { definedCount } of this.sources) {
      if (definedCount < this.vl) {
        this.result.definedCount = Math.min(this.result.definedCount, definedCount);
      }
    }
  }

  /** Warns if an active element of `source` was left agnostic by an earlier instruction. */
  checkDefined(source: Elements): void {
    let first = source.definedCount;
    while (first < this.vl && !this.isActive(first)) first++;
    if (first >= this.vl) return;
    this.thread.report(
      'warning',
      'uninitialized-read',
      `vl is ${this.vl} here, but the vector's elements from ${first} on are the tail of an ` +
        'instruction with a shorter vl, so a chip may hold anything in them. Use the same vl, ' +
        "or keep the old tail with that instruction's _tu variant",
    );
  }

  private noteShortened(wanted: number): void {
    const { name } = this.variant.base;
    this.thread.report(
      'note',
      'shape-mismatch',
      `vl is ${wanted}, but a ${name} holds ${this.vlmax} elements at VLEN ${this.thread.vlen}, ` +
        `so only ${this.vlmax} are processed`,
    );
  }
}

function checkedRounding(register: 'frm' | 'vxrm', code: number): number {
  const names = ROUNDING_NAMES[register];
  if (code < names.length) return code;
  const choices = names.map((name) => `__RISCV_${register.toUpperCase()}_${name}`).join(', ');
  throw new Fault('invalid-argument', `${code} is not a rounding mode; use one of ${choices}`);
}

function cyclesOf({ behaviour, base }: Variant, { vl, result, sources }: Instruction): number {
  if (behaviour.speed === 'serial') return Math.max(vl, 1);
  const isMaskLogic = result.element === ELEMENTS.bit && sources.at(0)?.element === ELEMENTS.bit;
  const widest = Math.max(base.element.bits, result.byteCount > 8 ? result.element.bits : 0);
  const cycles = cyclesFor(vl * (isMaskLogic ? 1 : widest), NOMINAL.vectorBitsPerCycle);
  return behaviour.speed === 'slow' ? cycles * NOMINAL.slowFactor : cycles;
}

export function runVector(variant: Variant, call: Call): Work {
  const { behaviour, base, parameters, policy } = variant;
  const instruction = new Instruction(variant, call);
  const { result } = call;
  // Agnostic elements keep the old destination where there is one, as on most hardware.
  const old = call.args.find((_, index) => parameters[index].name === 'vd');
  if (old) result.bytes.set(old.bytes);
  else result.bytes.fill(0xff);

  behaviour.run(instruction);

  const { vl, resultCount = vl, movedBytes } = instruction;
  const tailUndisturbed = policy.startsWith('_tu');
  if (result.definedCount >= resultCount) {
    result.definedCount = Math.max(resultCount, old && tailUndisturbed ? old.definedCount : 0);
  }
  const maskUndisturbed = policy.endsWith('mu');
  return {
    engine: 'Vector',
    cycles: Math.max(
      cyclesOf(variant, instruction),
      cyclesFor(8 * movedBytes, NOMINAL.vectorBitsPerCycle),
    ),
    movedBytes,
    arithmeticOps: vl * (behaviour.operations ?? 0),
    vector: { type: base, vl, resultCount, tailUndisturbed, maskUndisturbed },
  };
}
