// Gathers and scatters within each lane. One side is walked in order (the result of a gather, the
// source of a scatter), and indices point into the planes of the other, the table.
import { DTYPES } from '../../../../chip/dtype';
import { dim4, elementCount, type Dim4, type Layout } from '../../../../chip/layout';
import { Fault } from '../../../../run/diagnostic';
import { elementwiseIndexCycles, rowIndexCycles } from '../../../cost/indexed';
import type { Call } from '../../../issue/call';
import type { Operation } from '../../../issue/operation';
import type { Machine } from '../../../model/instruction';
import { derive, describe, type View } from '../../../model/view';
import {
  requireLaneZero,
  requireSameLane,
  requireSameType,
  requireType,
} from '../../support/checks';
import { covering, laidOut, perChannel, resultIn } from '../../support/layouts';
import { oncePerLane, requireRows } from '../../support/pack-rows';
import { constantBits } from '../../support/reorder';

/** What an index names: a column, a row, or both as a pair (w, h). */
type Along = 'w' | 'h' | 'hw';

const HOLE = -1;

function layoutFor(along: Along): Layout {
  return along === 'h' ? 'row-aligned' : 'aligned';
}

/** The forms with `is_param_repeated` have indices for each channel; the others share one list. */
function sharesIndices(call: Call): boolean {
  return !call.has('is_param_repeated');
}

function indicesFor(call: Call, along: Along, walked: View): View {
  const index = call.tensor('index');
  requireType(call, index, along === 'hw' ? ['uint16'] : ['uint16', 'uint8']);
  const { shape } = walked;
  if (sharesIndices(call)) {
    requireLaneZero(call, index);
    return perChannel(call, index, shape.h * shape.w, 'its indices', along === 'hw' ? 2 : 1);
  }
  requireSameLane(call, walked, index);
  const needed = along === 'h' ? { ...shape, w: 1 } : shape;
  return covering(call, laidOut(call, index, 'aligned'), needed, 'its indices');
}

/** `param` with the result's N and C. */
function paramFor(call: Call, along: Along, dst: View): View {
  const given = laidOut(call, call.tensor('param'), layoutFor(along));
  requireSameType(call, dst, given);
  requireSameLane(call, dst, given);
  if (along === 'w') requireRows(call, dst, given);
  if (along === 'h' && given.shape.w !== dst.shape.w) {
    const problem = `moves whole rows, but ${describe(given)} and ${describe(dst)} differ along W`;
    call.fail('shape-mismatch', problem, given);
  }
  const batches = sharesIndices(call) ? given : derive(given, { shape: { ...given.shape, n: 1 } });
  const param = call.bool('is_param_repeated') ? oncePerLane(batches, dst.shape.c) : batches;
  return covering(call, param, { ...given.shape, n: dst.shape.n, c: dst.shape.c }, 'param');
}

/** Gives a reader of the position in `table`, or HOLE, for each element of `walked`. */
function positionReader(
  call: Call,
  along: Along,
  [walked, table, indices]: readonly [View, View, View],
  allowsHoles: boolean,
): (machine: Machine) => Float64Array {
  const { op } = call;
  const isShared = sharesIndices(call);
  const hole = allowsHoles ? DTYPES[indices.dtype].max : undefined;
  const checked = (index: number, axis: 'h' | 'w'): number => {
    if (index < table.shape[axis]) return index;
    const range = `${describe(table)} has only 0 to ${table.shape[axis] - 1} along ${axis.toUpperCase()}`;
    throw new Fault(
      'out-of-bounds',
      `${op} is given index ${index} by '${indices.storage.name}', but ${range}`,
    );
  };
  const width = table.shape.w;
  const inPlane = (list: Uint32Array, at: number): number => {
    if (along === 'w') return list[at] === hole ? HOLE : checked(list[at], 'w');
    if (along === 'h') {
      const row = list[Math.floor(at / width)];
      return row === hole ? HOLE : checked(row, 'h') * width + (at % width);
    }
    const [w, h] = [list[2 * at], list[2 * at + 1]];
    return w === hole || h === hole ? HOLE : checked(h, 'h') * width + checked(w, 'w');
  };
  const walkedPlane = walked.shape.h * walked.shape.w;
  return (machine) => {
    const list = machine.readBits(indices);
    const positions = machine.values(elementCount(walked.shape));
    for (let at = 0; at < positions.length; at++) {
      const offset = inPlane(list, isShared ? at % walkedPlane : at);
      const planeStart = Math.floor(at / walkedPlane) * table.shape.h * width;
      positions[at] = offset === HOLE ? HOLE : planeStart + offset;
    }
    return positions;
  };
}

function cyclesFor(call: Call, along: Along, walked: View): number {
  return (along === 'h' ? rowIndexCycles : elementwiseIndexCycles)(call.chip, walked);
}

function gatheredShape(call: Call, along: Along): Dim4 {
  const [param, index] = [call.tensor('param').shape, call.tensor('index').shape];
  if (sharesIndices(call)) return dim4(param.n, param.c, 1, index.c);
  return along === 'h' ? { ...index, w: param.w } : index;
}

function gather(call: Call, along: Along): void {
  const dst = resultIn(call, 'dst', layoutFor(along), () => gatheredShape(call, along));
  const table = paramFor(call, along, dst);
  const indices = indicesFor(call, along, dst);
  const readPositions = positionReader(call, along, [dst, table, indices], call.has('C'));
  const keepsHoles = !call.bool('fill_const', true);
  const constant = constantBits(dst.dtype, call.number('C', 0));
  call.emit({
    engine: 'TIU',
    writes: keepsHoles ? [] : [dst],
    sparseWrites: keepsHoles ? [dst] : [],
    reads: [indices],
    sparseReads: [table],
    cycles: cyclesFor(call, along, dst),
    effect(machine) {
      const [positions, bits] = [readPositions(machine), machine.readBits(table)];
      const out = keepsHoles
        ? machine.readBits(dst)
        : machine.bits(positions.length).fill(constant);
      for (let at = 0; at < out.length; at++)
        if (positions[at] !== HOLE) out[at] = bits[positions[at]];
      machine.writeBits(dst, out);
    },
  });
}

function scatter(call: Call, along: Along): void {
  const dst = laidOut(call, call.tensor('dst'), layoutFor(along));
  const param = paramFor(call, along, dst);
  const indices = indicesFor(call, along, param);
  const allowsHoles = along !== 'w' || !sharesIndices(call);
  const readPositions = positionReader(call, along, [param, dst, indices], allowsHoles);
  call.emit({
    engine: 'TIU',
    writes: [],
    sparseWrites: [dst],
    reads: [param, indices],
    cycles: cyclesFor(call, along, param),
    effect(machine) {
      const [positions, bits] = [readPositions(machine), machine.readBits(param)];
      const out = machine.readBits(dst);
      for (let at = 0; at < bits.length; at++)
        if (positions[at] !== HOLE) out[positions[at]] = bits[at];
      machine.writeBits(dst, out);
    },
  });
}

const SHARED = 'tensor dst, tensor param, tensor index';
const SHARED_WITH_HOLES = `${SHARED}, scalar C, bool fill_const`;
const OWN = `${SHARED}, bool is_param_repeated`;
const OWN_WITH_HOLES = `${SHARED}, scalar C, bool is_param_repeated, bool fill_const`;
const HOLES = 'with C, the largest index marks a hole';

export const operations: Operation[] = [
  {
    name: 'tiu::gather_w',
    summary: `Takes the columns that the indices name; ${HOLES}.`,
    forms: [SHARED, SHARED_WITH_HOLES, OWN, OWN_WITH_HOLES],
    issue: (call) => gather(call, 'w'),
  },
  {
    name: 'tiu::gather_h',
    summary: `Takes the rows that the indices name, in the row-aligned layout; ${HOLES}.`,
    forms: [OWN, OWN_WITH_HOLES],
    issue: (call) => gather(call, 'h'),
  },
  {
    name: 'tiu::gather_hw',
    summary: `Takes the elements that a list of (w, h) pairs names; ${HOLES}.`,
    forms: [SHARED, SHARED_WITH_HOLES],
    issue: (call) => gather(call, 'hw'),
  },
  {
    name: 'tiu::scatter_w',
    summary: 'Writes each column of `param` to the column that its index names; the last one wins.',
    forms: [SHARED, OWN],
    issue: (call) => scatter(call, 'w'),
  },
  {
    name: 'tiu::scatter_h',
    summary:
      'Writes each row of `param` to the row that its index names, in the row-aligned layout.',
    forms: [OWN],
    issue: (call) => scatter(call, 'h'),
  },
  {
    name: 'tiu::scatter_hw',
    summary: 'Writes each element of `param` to the place that its (w, h) pair names.',
    forms: [SHARED],
    issue: (call) => scatter(call, 'hw'),
  },
];
