import type { Chip } from '../../chip/chips';
import { dtypeFromCode, type DType } from '../../chip/dtype';
import { dim4, type Dim4 } from '../../chip/layout';
import { ROUNDING_MODES, type RoundingMode } from '../../chip/rounding';
import type { Frame } from '../../program/call-tracker';
import { Fault, type DiagnosticCode } from '../../run/diagnostic';
import type { InstructionSpec } from '../model/instruction';
import { reshaped, type View } from '../model/view';
import { KIND, NUMBER_KINDS, type Form } from './forms';
import { TensorHandle } from './handles';
import type { Launch } from './launch';
import { ViewFault } from './operand-checks';
import type { Session } from './session';

export interface Argument {
  /** One of `KIND`. */
  readonly kind: string;
  /** A number, a handle or an address. */
  readonly value: number;
  /** The C++ type of a number, or the type that a pointer points to. */
  readonly dtype: DType | undefined;
}

export interface Dim2 {
  readonly h: number;
  readonly w: number;
}

export interface Padding {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

/**
 * One call of an operation, with its arguments by parameter name. Where the chosen form lacks a
 * parameter, an accessor gives its `fallback`.
 */
export class Call {
  readonly chip: Chip;
  private cachedFrame: Frame | undefined;

  constructor(
    readonly op: string,
    readonly session: Session,
    private readonly form: Form,
    private readonly args: readonly Argument[],
  ) {
    this.chip = session.chip;
  }

  get frame(): Frame {
    return (this.cachedFrame ??= this.session.instance.tracker.currentFrame());
  }

  get launch(): Launch {
    const { launch } = this.session;
    if (launch) return launch;
    return this.fail(
      'invalid-argument',
      'works only in a kernel. Mark the function that the test calls with __KERNEL__',
    );
  }

  /** Undefined if the form has no such parameter, or it was given a null pointer. */
  argument(name: string): Argument | undefined {
    const index = this.form.findIndex((parameter) => parameter.name === name);
    if (index < 0) return undefined;
    const argument = this.args.at(index);
    if (argument) return argument.kind === KIND.null ? undefined : argument;
    return { kind: KIND.integer, value: this.form[index].defaultValue ?? 0, dtype: undefined };
  }

  has(name: string): boolean {
    return this.argument(name) !== undefined;
  }

  isTensor(name: string): boolean {
    const kind = this.argument(name)?.kind;
    return kind === KIND.tensor || kind === KIND.gtensor;
  }

  handle(name: string): TensorHandle {
    return this.session.handles.get(this.required(name).value, TensorHandle);
  }

  /** A tensor whose shape must be known by now. */
  tensor(name: string): View {
    const { view, hasShape } = this.handle(name);
    if (hasShape) return view;
    return this.fail(
      'unknown-shape',
      `needs the shape of '${view.storage.name}', which was declared without one and has not been ` +
        'the result of an instruction that has inputs. Give it a shape where it is declared',
    );
  }

  /** A result. If it was declared without a shape, it takes the one that `infer` gives. */
  result(name: string, infer: () => Dim4): View {
    const handle = this.handle(name);
    if (handle.infersShape) {
      handle.view = reshaped(handle.view, infer(), this.chip);
      handle.hasShape = true;
    }
    return handle.view;
  }

  tensorOrScalar(name: string): View | number {
    return this.isTensor(name) ? this.tensor(name) : this.number(name);
  }

  number(name: string, fallback?: number): number {
    if (fallback !== undefined && !this.has(name)) return fallback;
    const { kind, value } = this.required(name);
    if (!NUMBER_KINDS.includes(kind)) throw new Error(`${this.op}: '${name}' is not a number`);
    return value;
  }

  /** Converts as C++ converts to `int`. */
  int(name: string, fallback?: number): number {
    return this.number(name, fallback) | 0;
  }

  bool(name: string, fallback = false): boolean {
    return this.number(name, Number(fallback)) !== 0;
  }

  /** The entry of `values` that an enum argument picks. */
  choice<T>(name: string, values: readonly (T | undefined)[], fallback?: T): T {
    if (fallback !== undefined && !this.has(name)) return fallback;
    const index = this.int(name);
    return values[index] ?? this.fail('invalid-argument', `does not take ${index} for ${name}`);
  }

  rounding(name = 'round_mode', fallback: RoundingMode = 'RM_HALF_TO_EVEN'): RoundingMode {
    return this.choice(name, ROUNDING_MODES, fallback);
  }

  /** Undefined for DT_NONE, which is also what a missing parameter means. */
  dtype(name: string): DType | undefined {
    return dtypeFromCode(this.int(name, 0));
  }

  dim4(name: string): Dim4 {
    const [n, c, h, w] = this.ints(name, 4);
    return dim4(n, c, h, w);
  }

  dim2(name: string, fallback?: Dim2): Dim2 {
    if (fallback && !this.has(name)) return fallback;
    const [h, w] = this.ints(name, 2);
    return { h, w };
  }

  padding(name: string): Padding {
    const [top, bottom, left, right] = this.has(name) ? this.ints(name, 4) : [0, 0, 0, 0];
    return { top, bottom, left, right };
  }

  address(name: string): number {
    return this.argument(name)?.value ?? 0;
  }

  text(name: string): string {
    return this.session.instance.readString(this.address(name));
  }

  emit(spec: InstructionSpec): void {
    this.launch.emit(this.op, this.frame, spec);
  }

  /** Ends the run. The message starts with the operation's name, so `problem` continues it. */
  fail(code: DiagnosticCode, problem: string, view?: View): never {
    const message = `${this.op} ${problem}`;
    throw view ? new ViewFault(code, message, view) : new Fault(code, message);
  }

  warn(code: DiagnosticCode, problem: string, view?: View): void {
    const message = `${this.op} ${problem}`;
    this.session.report({ severity: 'warning', code, message, frame: this.frame, view });
  }

  private required(name: string): Argument {
    return this.argument(name) ?? this.fail('invalid-argument', `needs ${name}, which is null`);
  }

  private ints(name: string, count: number): number[] {
    return this.session.instance.readInt32s(this.required(name).value, count);
  }
}
