// Carries out a call as one stage of the pipeline: gives outputs memory, runs it, and times it.
import type { BufferDescription } from '../../bmlib/details';
import type { Call } from '../../bmlib/runtime/call';
import type { StageData } from '../../bmlib/runtime/stages';
import type { Picture } from '../image-layout';
import { bandsOf, type Band } from '../pixels/channel';
import { microsecondsOn, type ImageEngine, type Workload } from './cost';
import { describe, ensureMemory, isOnDevice, needMemory, pictureIn, type Operand } from './images';

export type StageOperand = Operand | { readonly description: BufferDescription };

export interface Stage {
  /** The TPU by default. */
  readonly engine?: ImageEngine;
  readonly inputs: readonly StageOperand[];
  readonly outputs: readonly StageOperand[];
  readonly note?: string;
  /** What the sizes of the inputs and outputs would get wrong. */
  readonly workload?: Partial<Workload>;
}

const isImage = (data: StageOperand): data is Operand => 'image' in data;

function distinct(all: readonly StageOperand[]): StageOperand[] {
  return [...new Map(all.map((data) => [isImage(data) ? data.image : data, data])).values()];
}

function dataOf(data: StageOperand): StageData {
  if (!isImage(data)) return data.description;
  return isOnDevice(data) ? describe(data) : { name: data.label, size: data.layout.bytes };
}

function workloadOf(inputs: readonly StageOperand[], outputs: readonly StageOperand[]): Workload {
  const total = (all: readonly StageOperand[], amount: (data: StageOperand) => number): number =>
    all.reduce((sum, data) => sum + amount(data), 0);
  const larger = (amount: (data: StageOperand) => number): number =>
    Math.max(total(inputs, amount), total(outputs, amount));
  const bytesOf = (data: StageOperand): number =>
    isImage(data) ? data.layout.bytes : data.description.size;
  const both = [...inputs, ...outputs];
  return {
    pixels: larger((data) => (isImage(data) ? data.layout.width * data.layout.height : 0)),
    elements: larger((data) => (isImage(data) ? data.layout.bytes / data.layout.elementBytes : 0)),
    bytes: total(both, bytesOf),
    hostBytes: total(both, (data) =>
      !isImage(data) && data.description.address === undefined ? bytesOf(data) : 0,
    ),
    arithmeticOps: 0,
  };
}

export function runStage(call: Call, stage: Stage, work: () => void): void {
  const { engine = 'TPU', note } = stage;
  const [inputs, outputs] = [distinct(stage.inputs), distinct(stage.outputs)];
  needMemory(inputs.filter(isImage));
  ensureMemory(call, outputs.filter(isImage));
  const workload = { ...workloadOf(inputs, outputs), ...stage.workload };
  const cycles = call.cyclesIn(microsecondsOn(engine, workload));
  const { arithmeticOps } = workload;
  call.recordStage(
    {
      engine,
      cycles,
      note,
      arithmeticOps,
      inputs: inputs.map(dataOf),
      outputs: outputs.map(dataOf),
    },
    work,
  );
}

function overlap(a: Uint8Array, b: Uint8Array): boolean {
  return (
    a.buffer === b.buffer &&
    a.byteOffset < b.byteOffset + b.length &&
    b.byteOffset < a.byteOffset + a.length
  );
}

/** The pictures of an input and an output. The input is a copy if the two share memory. */
export function picturePair(call: Call, input: Operand, output: Operand): [Picture, Picture] {
  const [source, target] = [pictureIn(call, input), pictureIn(call, output)];
  const planes = source.planes.map((plane) =>
    target.planes.some((other) => overlap(plane, other)) ? plane.slice() : plane,
  );
  return [{ ...source, planes }, target];
}

/** A stage on the TPU from one image to another. */
export function transform(
  call: Call,
  input: Operand,
  output: Operand,
  work: (source: Picture, target: Picture) => void,
  note?: string,
): void {
  runStage(call, { inputs: [input], outputs: [output], note }, () =>
    work(...picturePair(call, input, output)),
  );
}

/** As `transform`, for each band of the output; of a YUV input, a grey output takes the luma. */
export function filter(
  call: Call,
  input: Operand,
  output: Operand,
  work: (source: Band, target: Band) => void,
  note?: string,
): void {
  const eachBand = (source: Picture, target: Picture): void => {
    const sources = bandsOf(source);
    bandsOf(target).forEach((band, index) => work(sources[index], band));
  };
  transform(call, input, output, eachBand, note);
}
