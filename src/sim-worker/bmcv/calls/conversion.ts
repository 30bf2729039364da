// A call that crops, scales or converts images, on the post-processor or the TPU.
import type { Call } from '../../bmlib/runtime/call';
import { STATUS } from '../../bmlib/status';
import { array, f32, i32 } from '../../host/c-types';
import { wholeOf, type Rect, type Size } from '../pixels/channel';
import {
  colourMatrix,
  CSC_TYPES,
  floatMatrix,
  integerMatrix,
  type ColourMatrix,
  type Linear,
  type Triple,
} from '../pixels/colour';
import { INTERPOLATIONS, sameSize, type Interpolation } from '../pixels/scale';
import { defaultCsc, runVpp } from '../pixels/vpp';
import { isBm1684, needOneOf, rectText, refuse, sizeText } from './checks';
import type { ImageEngine } from './cost';
import type { Image, Operand } from './images';
import { picturePair, runStage } from './stage';

const CSC_USER_DEFINED_MATRIX = 1000;
const CSC_MAX_ENUM = 1001;

export interface Task {
  readonly input: Operand;
  readonly output: Operand;
  readonly crop: Rect;
  readonly place: Rect;
  readonly padding?: Triple;
}

export interface Settings {
  readonly interpolation?: Interpolation;
  /** For R, G, B or Y, U, V. */
  readonly linear?: readonly Linear[];
}

export function taskOf(input: Operand, output: Operand, parts: Partial<Task> = {}): Task {
  const { crop = wholeOf(input.layout), place = wholeOf(output.layout), padding } = parts;
  return { input, output, crop, place, padding };
}

export function interpolationOf(algorithm: number): Interpolation {
  return INTERPOLATIONS[needOneOf('the resize algorithm', algorithm, [0, 1, 2])];
}

/** The parts of a task that a `bmcv_padding_atrr_t` or `bmcv_copy_to_atrr_t` sets. */
export function placement(place: Rect, colour: Triple, flag: string, fills: number): Partial<Task> {
  return { place, padding: needOneOf(flag, fills, [0, 1]) ? colour : undefined };
}

function userMatrix(call: Call): ColourMatrix {
  if (!call.has('matrix'))
    refuse(STATUS.param, 'CSC_USER_DEFINED_MATRIX needs a function that takes a matrix');
  if (isBm1684(call)) return integerMatrix(call.value('matrix', array(i32, 12)));
  const values = call.value('matrix', array(f32, 12));
  if (values.some((value) => value !== 0 && !(Math.abs(value) > 2 ** -126))) {
    call.warn(
      'invalid-argument',
      "BM1684X reads the matrix's fields as the bits of floats, but these look like BM1684's scaled integers",
    );
  }
  return floatMatrix(values);
}

/** The matrix that the call's `csc_type` and `matrix` arguments, if it has them, choose for a task. */
function matrixOf(call: Call, { input, output }: Task): { matrix?: ColourMatrix; name?: string } {
  const chosen = call.has('csc_type') ? call.int('csc_type') : CSC_MAX_ENUM;
  if (chosen === CSC_USER_DEFINED_MATRIX) return { matrix: userMatrix(call), name: 'own matrix' };
  const usual = defaultCsc(input.layout.family, output.layout.family);
  if (chosen === CSC_MAX_ENUM)
    return { matrix: usual && colourMatrix(usual, isBm1684(call)), name: usual };
  const name = CSC_TYPES[chosen] ?? refuse(STATUS.param, `${chosen} is not a csc_type_t`);
  const fitsRgby = output.layout.format === 'RGBYP_PLANAR' && input.layout.family === 'rgb';
  if (name.startsWith('RGB') ? !usual?.startsWith('RGB') && !fitsRgby : !usual?.startsWith('Y')) {
    refuse(
      STATUS.param,
      `CSC_${name} contradicts the conversion from ${input.layout.format} to ${output.layout.format}`,
    );
  }
  return { matrix: colourMatrix(name, isBm1684(call)), name };
}

function noteOf(
  { input, output, crop, place }: Task,
  { interpolation = 'linear', linear }: Settings,
  matrixName?: string,
): string {
  const short = (value: number): number => Number(value.toPrecision(3));
  const steps = [
    !sameSize(crop, input.layout) && `crop ${rectText(crop)}`,
    !sameSize(crop, place) && `${interpolation} to ${sizeText(place)}`,
    matrixName,
    linear &&
      `× ${short(linear[0].alpha)} ${linear[0].beta < 0 ? '−' : '+'} ${short(Math.abs(linear[0].beta))}`,
    !sameSize(place, output.layout) && `placed at (${place.x}, ${place.y})`,
  ];
  return steps.filter(Boolean).join(', ');
}

const area = ({ width, height }: Size): number => width * height;

/** The outputs that are only pasted on, so that part of what they held remains. */
function canvasesOf(tasks: readonly Task[]): Operand[] {
  const covered = new Map<Image, number>();
  for (const { output, place, padding } of tasks) {
    covered.set(
      output.image,
      (covered.get(output.image) ?? 0) + area(padding ? output.layout : place),
    );
  }
  const outputs = tasks.map((task) => task.output);
  return outputs.filter(
    ({ image, layout }) => image.isAttached && (covered.get(image) ?? 0) < area(layout),
  );
}

/** Checks the colour matrices, and returns what carries out the tasks. */
export function planConversion(
  call: Call,
  engine: ImageEngine,
  tasks: readonly Task[],
  settings: Settings = {},
): () => void {
  const matrices = tasks.map((task) => matrixOf(call, task));
  const bytesIn = (rect: Rect, { layout }: Operand): number =>
    (layout.bytes * area(rect)) / area(layout);
  const workload = { pixels: 0, elements: 0, bytes: 0 };
  for (const { input, output, crop, place, padding } of tasks) {
    workload.pixels += Math.max(area(crop), area(place));
    workload.elements += area(place) * output.layout.components.length;
    workload.bytes +=
      bytesIn(crop, input) + (padding ? output.layout.bytes : bytesIn(place, output));
  }
  const stage = {
    engine,
    inputs: [...tasks.map((task) => task.input), ...canvasesOf(tasks)],
    outputs: tasks.map((task) => task.output),
    note: noteOf(tasks[0], settings, matrices[0].name) || undefined,
    workload,
  };
  return () =>
    runStage(call, stage, () => {
      tasks.forEach(({ input, output, crop, place, padding }, index) => {
        const [source, target] = picturePair(call, input, output);
        runVpp({
          ...settings,
          source,
          target,
          crop,
          place,
          padding,
          matrix: matrices[index].matrix,
        });
      });
    });
}

export function convertOnTpu(call: Call, tasks: readonly Task[], settings?: Settings): void {
  planConversion(call, 'TPU', tasks, settings)();
}
