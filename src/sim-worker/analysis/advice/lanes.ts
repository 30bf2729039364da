// Advice on the TIU: lanes and execution units that an instruction leaves idle.
import { CHIPS } from '../../chip/chips';
import { channelsPerLane, divUp } from '../../chip/layout';
import { cubeInputs, cubeOutputs, elementsPerCycle } from '../../ppl/cost/tiu';
import { operandsOf } from '../../run/run';
import { groupBy } from '../collections';
import type { Adviser } from './advice';
import { gather } from './gather';

/** Use above this is not worth a change. */
const GOOD_SHARE = 0.9;

export const idleLanes: Adviser = (run, figures) =>
  gather(figures, figures.work, ({ compute, cycles }) => {
    if (!compute || compute.laneShare > GOOD_SHARE) return undefined;
    const chip = CHIPS[run.chip];
    const { result, laneShare: share } = compute;
    const channels = result.shape.c;
    const rounds = channelsPerLane(chip, channels, result.lane);
    return {
      observation: { kind: 'idle-lanes', channels, laneCount: chip.laneCount, rounds, share },
      cyclesAfter: cycles * share,
    };
  });

export const idleEus: Adviser = (run, figures) =>
  gather(figures, figures.work, ({ compute, cycles }) => {
    if (compute?.unit !== 'vector' || compute.euShare > GOOD_SHARE) return undefined;
    const { result, dtype, euShare: share } = compute;
    const euCount = elementsPerCycle(CHIPS[run.chip], dtype);
    const elements = result.shape.h * result.shape.w;
    return {
      observation: { kind: 'idle-eus', elements, euCount, dtype, share },
      cyclesAfter: cycles * share,
    };
  });

export const idleCube: Adviser = (run, figures) =>
  gather(figures, figures.work, ({ compute, cycles }) => {
    if (compute?.unit !== 'cube' || compute.euShare > GOOD_SHARE) return undefined;
    const chip = CHIPS[run.chip];
    const { dtype, euShare } = compute;
    const [inputs, outputs] = [cubeInputs(chip, dtype), cubeOutputs(chip, dtype)];
    // Tiles that differ only at an edge make one piece of advice.
    const share = Math.max(Math.round(100 * euShare), 1) / 100;
    return {
      observation: { kind: 'idle-cube', inputs, outputs, dtype, share },
      cyclesAfter: cycles * euShare,
    };
  });

/** A one-pass instruction that takes two because it writes over a source. */
export const inPlace: Adviser = (run, figures) => {
  const chip = CHIPS[run.chip];
  // A call that issues several operations is a library function, which the user cannot change.
  const calls = groupBy(figures.work, ({ instruction }) => run.instructions.site[instruction]);
  const direct = [...calls.values()].filter((call) => call.every(({ op }) => op === call[0].op));
  return gather(figures, direct.flat(), ({ compute, cycles, instruction }) => {
    if (compute?.unit !== 'vector') return undefined;
    const { result, dtype } = compute;
    const { n, c, h, w } = result.shape;
    const onePass =
      n * channelsPerLane(chip, c, result.lane) * divUp(h * w, elementsPerCycle(chip, dtype));
    const overwrites = operandsOf(run, instruction).some(
      ({ isWrite, storage, offsetBytes }) =>
        !isWrite && storage === result.storage && offsetBytes === result.offsetBytes,
    );
    if (!overwrites || cycles !== 2 * onePass) return undefined;
    const { name } = run.storages[result.storage];
    return { observation: { kind: 'in-place', name }, cyclesAfter: onePass };
  });
};
