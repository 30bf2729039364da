import { expect, it } from 'vitest';
import { dim4 } from '../../sim-worker/chip/layout';
import { NOWHERE } from '../../sim-worker/run/diagnostic';
import { Recorder } from '../../sim-worker/run/recorder';
import { STAGES, type Run } from '../../sim-worker/run/run';
import { activeAt, busyUntil, settledCycle, tracksOf } from '../shared/tracks';
import { consumersOf, producersOf } from './dependencies';
import { nextMatch, search } from './matches';
import { phasesOf } from './phases';

const ROW = {
  dtype: 'fp32',
  shape: dim4(1, 1, 1, 4),
  stride: dim4(4, 4, 4, 1),
  offsetBytes: 0,
  lane: 0,
  repeatsChannel: false,
} as const;
const OPS = ['dma::load', 'tiu::fabs', 'dma::store'];

/** Steps of 100 cycles, each with a store (0 to 30), a load (30 to 70) and a computation (0 to 50). */
function pipeline(turnCount: number): Run {
  const recorder = new Recorder('bm1684x');
  const info = {
    ...ROW,
    space: 'lmem',
    layout: 'aligned',
    bytes: 64,
    addresses: [],
    declaredAt: NOWHERE,
    launch: 0,
    lifetimes: [],
  } as const;
  recorder.storages.push({ ...info, name: 'a' }, { ...info, name: 'result' });
  recorder.loops.push({
    location: NOWHERE,
    core: 0,
    pipelined: true,
    turnCount,
    parent: -1,
    parentTurn: -1,
  });
  for (let step = 0; step < turnCount + 2; step++) {
    for (const stage of [2, 1, 0]) {
      const turn = step - stage;
      if (turn < 0 || turn >= turnCount) continue;
      recorder.addInstruction({
        engine: stage === 1 ? 'TIU' : 'GDMA',
        core: 0,
        op: OPS[stage],
        location: { ...NOWHERE, line: 10 + stage },
        start: 100 * step + (stage === 0 ? 30 : 0),
        cycles: [40, 50, 30][stage],
        waitReason: 'pipeline-step',
        loop: 0,
        turn,
        stage: STAGES[stage],
      });
      if (stage < 2) recorder.addOperand(stage, turn % 2, true, ROW);
      if (stage > 0) recorder.addOperand(stage - 1, turn % 2, false, ROW);
    }
  }
  return recorder.finish('');
}

const run = pipeline(4);
const nameOf = (row: number): string =>
  `${STAGES[run.instructions.stage[row]]} ${run.instructions.turn[row]}`;
const rowOf = (name: string): number =>
  run.instructions.start.findIndex((_, row) => nameOf(row) === name);

it('finds what is under way, what has settled, and the busy time', () => {
  expect(activeAt(run, 240).map(({ index, progress }) => [nameOf(index), progress])).toEqual([
    ['load 2', 0.25],
    ['compute 1', 0.8],
  ]);
  expect(activeAt(run, 270)).toEqual([]);
  expect(settledCycle(run, 249)).toBe(230);
  expect(busyUntil(tracksOf(run)[0], 240)).toBe(40 + 40 + 30 + 10);
});

it('has a steady state only while all three stages run', () => {
  expect(phasesOf(run)[0]).toEqual([
    { kind: 'prologue', start: 30, end: 170 },
    { kind: 'steady', start: 200, end: 370 },
    { kind: 'epilogue', start: 400, end: 530 },
  ]);
  expect(phasesOf(pipeline(2))[0]?.map(({ kind }) => kind)).toEqual(['prologue', 'epilogue']);
});

it('links an instruction to its own turn’s data, through ping-pong copies', () => {
  expect(producersOf(run, rowOf('compute 2')).map(nameOf)).toEqual(['load 2']);
  expect(consumersOf(run, rowOf('compute 0')).map(nameOf)).toEqual(['store 0']);
});

it('searches by operation, engine, line and tensor', () => {
  const count = (text: string) => search(run, text)?.rows.length;
  expect(['FABS', 'gdma', '12', 'a', 'resu', 'gdma result', 'nothing', ' '].map(count)).toEqual([
    4,
    8,
    4,
    8,
    8,
    4,
    0,
    undefined,
  ]);
  const stores = search(run, 'store');
  expect(stores && nextMatch(stores, rowOf('store 3'), 1)).toBe(rowOf('store 0'));
  expect(stores && nextMatch(stores, rowOf('store 0'), -1)).toBe(rowOf('store 3'));
});
