// Finds which elements of its sources an instruction makes one result from, by altering parts of
// each source and running the instruction again. It needs no knowledge of the operation, so it
// serves windows, transposes and gathers by the data's own indexes alike.
import { bytesOf, DTYPES } from '../../chip/dtype';
import { addressOf, AXES, dim4, elementCount, type Dim4 } from '../../chip/layout';
import { Fault } from '../../run/diagnostic';
import type { Instruction } from '../model/instruction';
import { derive, type View } from '../model/view';
import type { Replay } from './replay';

/** In elements touched, for each source. When it runs out, the box found so far still holds. */
const BUDGET = 6e7;
const OPS_AN_ELEMENT = 24;
const ONE = dim4(1, 1, 1, 1);

/** A block of an operand's coordinates. */
export interface Box {
  readonly at: Dim4;
  readonly shape: Dim4;
}

export interface Sources {
  /** The instruction left the element as it was, as a scatter does with most. */
  readonly isUntouched: boolean;
  /** For each operand that it reads, in order. Undefined where no change to it reaches the result. */
  readonly boxes: readonly (Box | undefined)[];
}

/** Values that between them get through a sum, a maximum, a minimum, a mask and an index. */
function alterationsOf({ dtype }: View): number[][] {
  const { min, max } = DTYPES[dtype];
  return [
    [max, min],
    [0, 1],
  ];
}

/** `replay` must stand just before `instruction`, and is left there. */
export function probeSources(
  replay: Replay,
  instruction: Instruction,
  result: View,
  at: Dim4,
): Sources {
  const before = replay.save();
  const locate = (view: View, box: Box, isWrite: boolean): ReturnType<Replay['locate']> => {
    const { laneCount } = replay.locate(view, instruction, false).memory;
    const part = derive(view, { shape: box.shape, ...addressOf(view, box.at, laneCount) });
    return replay.locate(part, instruction, isWrite);
  };
  const readResult = (): number => {
    const { memory, region } = locate(result, { at, shape: ONE }, false);
    const value = new Float64Array(1);
    memory.readValues(region, value);
    return value[0];
  };
  const alter = (view: View, box: Box, value: number): void => {
    const { memory, region } = locate(view, box, true);
    memory.writeValues(region, new Float64Array(elementCount(box.shape)).fill(value));
  };
  /** Undefined if the instruction refuses the altered data, as with an index out of range. */
  const resultAfter = (prepare: () => void): number | undefined => {
    try {
      prepare();
      replay.execute(instruction);
      return readResult();
    } catch (error) {
      if (error instanceof Fault) return undefined;
      throw error;
    } finally {
      replay.restore(before);
    }
  };

  const expected = resultAfter(() => undefined);
  const work = instruction.operands.reduce(
    (sum, { view }) => sum + elementCount(view.shape) * Math.max(bytesOf(view.dtype) / 4, 1),
    instruction.arithmeticOps / OPS_AN_ELEMENT,
  );
  const boxOf = (view: View): Box | undefined => {
    let box: Box = { at: dim4(0, 0, 0, 0), shape: view.shape };
    let spent = 0;
    const matters = (part: Box, values: readonly number[]): boolean =>
      values.some((value) => {
        spent += work;
        const found = resultAfter(() => alter(view, part, value));
        return found !== undefined && !Object.is(found, expected);
      });
    const values = alterationsOf(view).find((each) => matters(box, each));
    if (!values) return undefined;
    for (const axis of AXES) {
      for (const isFront of [true, false]) {
        // The longest stretch at this end of the axis that does not matter.
        let [harmless, harmful] = [0, box.shape[axis]];
        while (harmful - harmless > 1 && spent < BUDGET) {
          // Most ends matter at once or not until the far end, so those two are tried first.
          const length =
            harmless === 0 && harmful === box.shape[axis]
              ? harmful - 1
              : harmless === 0
                ? 1
                : (harmless + harmful) >> 1;
          const start = box.at[axis] + (isFront ? 0 : box.shape[axis] - length);
          const part = {
            at: { ...box.at, [axis]: start },
            shape: { ...box.shape, [axis]: length },
          };
          if (matters(part, values)) harmful = length;
          else harmless = length;
        }
        box = {
          at: { ...box.at, [axis]: box.at[axis] + (isFront ? harmless : 0) },
          shape: { ...box.shape, [axis]: box.shape[axis] - harmless },
        };
      }
    }
    return box;
  };

  const survives = (value: number): boolean =>
    resultAfter(() => alter(result, { at, shape: ONE }, value)) === value;
  const reads = instruction.operands.filter(({ isWrite }) => !isWrite).map(({ view }) => view);
  const readsResult = reads.some(({ storage }) => storage === result.storage);
  if (!readsResult && survives(0) && survives(1)) return { isUntouched: true, boxes: [] };
  return { isUntouched: false, boxes: reads.map(boxOf) };
}
