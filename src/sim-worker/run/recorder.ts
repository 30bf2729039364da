import type { ChipId } from '../chip/chips';
import { DTYPE_NAMES } from '../chip/dtype';
import { AXES, type Region } from '../chip/layout';
import { Column, toArrays } from './column';
import { hasError, type Diagnostic, type SourceLocation } from './diagnostic';
import {
  ENGINES,
  NONE,
  STAGES,
  WAIT_REASONS,
  type Engine,
  type EntryInfo,
  type LaunchInfo,
  type LoopInfo,
  type Run,
  type RunDetails,
  type Stage,
  type StorageInfo,
  type WaitReason,
} from './run';

export interface InstructionRow {
  readonly engine: Engine;
  readonly core: number;
  readonly op: string;
  readonly location: SourceLocation;
  readonly start: number;
  readonly cycles: number;
  readonly waitReason: WaitReason;
  readonly waitedFor?: number;
  readonly loop?: number;
  readonly turn?: number;
  readonly stage?: Stage;
  readonly movedBytes?: number;
  readonly arithmeticOps?: number;
}

function indexIn<Key, Value>(
  table: Map<Key, number>,
  list: Value[],
  key: Key,
  value: Value,
): number {
  let index = table.get(key);
  if (index === undefined) {
    index = list.push(value) - 1;
    table.set(key, index);
  }
  return index;
}

/** Collects a Run. Every kind of program records through one of these. */
export class Recorder {
  /** Where the next piece of work starts. */
  cycles = 0;
  test: string | undefined;
  readonly storages: StorageInfo[] = [];
  readonly loops: LoopInfo[] = [];
  readonly launches: LaunchInfo[] = [];
  readonly kernels: EntryInfo[] = [];
  readonly tests: EntryInfo[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly details: Partial<RunDetails> = {};

  private readonly reported = new Set<string>();
  private readonly opNames: string[] = [];
  private readonly opIndexes = new Map<string, number>();
  private readonly sites: SourceLocation[] = [];
  private readonly siteIndexes = new Map<SourceLocation, number>();
  private readonly instructions = {
    engine: new Column(Uint8Array),
    core: new Column(Uint8Array),
    op: new Column(Uint16Array),
    site: new Column(Uint32Array),
    start: new Column(Float64Array),
    cycles: new Column(Float64Array),
    waitReason: new Column(Uint8Array),
    waitedFor: new Column(Int32Array),
    loop: new Column(Int32Array),
    turn: new Column(Int32Array),
    stage: new Column(Int8Array),
    movedBytes: new Column(Float64Array),
    arithmeticOps: new Column(Float64Array),
    firstOperand: new Column(Uint32Array),
  };
  private readonly operands = {
    storage: new Column(Uint32Array),
    copy: new Column(Uint8Array),
    isWrite: new Column(Uint8Array),
    dtype: new Column(Uint8Array),
    lane: new Column(Uint8Array),
    repeatsChannel: new Column(Uint8Array),
    offsetBytes: new Column(Float64Array),
    shape: new Column(Int32Array),
    stride: new Column(Int32Array),
  };

  constructor(readonly chip: ChipId) {}

  get instructionCount(): number {
    return this.instructions.start.length;
  }

  /** Keeps a run-time diagnostic unless its line already has one of the same code and severity. */
  report(diagnostic: Diagnostic): void {
    const { file, line, code, severity } = diagnostic;
    const key = `${file}:${line}:${code}:${severity}`;
    if (this.reported.has(key)) return;
    this.reported.add(key);
    this.diagnostics.push(diagnostic);
  }

  /** Rows must come in order of their start. Pass the same `location` object for the same place. */
  addInstruction(row: InstructionRow): void {
    const table = this.instructions;
    table.engine.push(ENGINES.indexOf(row.engine));
    table.core.push(row.core);
    table.op.push(indexIn(this.opIndexes, this.opNames, row.op, row.op));
    table.site.push(indexIn(this.siteIndexes, this.sites, row.location, row.location));
    table.start.push(row.start);
    table.cycles.push(row.cycles);
    table.waitReason.push(WAIT_REASONS.indexOf(row.waitReason));
    table.waitedFor.push(row.waitedFor ?? NONE);
    table.loop.push(row.loop ?? NONE);
    table.turn.push(row.turn ?? NONE);
    table.stage.push(row.stage ? STAGES.indexOf(row.stage) : NONE);
    table.movedBytes.push(row.movedBytes ?? 0);
    table.arithmeticOps.push(row.arithmeticOps ?? 0);
    table.firstOperand.push(this.operands.storage.length);
    this.cycles = Math.max(this.cycles, row.start + row.cycles);
  }

  /** Adds an operand to the latest instruction. */
  addOperand(storage: number, copy: number, isWrite: boolean, region: Region): void {
    const table = this.operands;
    table.storage.push(storage);
    table.copy.push(copy);
    table.isWrite.push(Number(isWrite));
    table.dtype.push(DTYPE_NAMES.indexOf(region.dtype));
    table.lane.push(region.lane);
    table.repeatsChannel.push(Number(region.repeatsChannel));
    table.offsetBytes.push(region.offsetBytes);
    for (const axis of AXES) {
      table.shape.push(region.shape[axis]);
      table.stride.push(region.stride[axis]);
    }
  }

  /** Ends the recording. `exitCode` defaults to what the diagnostics imply. */
  finish(stdout: string, exitCode?: Run['exitCode']): Run {
    const count = this.instructionCount;
    this.instructions.firstOperand.push(this.operands.storage.length);
    return {
      chip: this.chip,
      exitCode: exitCode ?? (hasError(this.diagnostics) ? 1 : 0),
      stdout,
      diagnostics: this.diagnostics,
      cycles: this.cycles,
      instructions: { count, ...toArrays(this.instructions) },
      operands: toArrays(this.operands),
      opNames: this.opNames,
      sites: this.sites,
      storages: this.storages,
      loops: this.loops,
      launches: this.launches,
      kernels: this.kernels,
      tests: this.tests,
      test: this.test,
      details: this.details,
    };
  }
}

/** The Run of a program that never started. */
export function unstartedRun(chip: ChipId, diagnostics: readonly Diagnostic[]): Run {
  const recorder = new Recorder(chip);
  recorder.diagnostics.push(...diagnostics);
  return recorder.finish('', 2);
}
