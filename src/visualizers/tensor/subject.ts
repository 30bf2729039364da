// Which tensor the view shows, and which part of it is marked.
import { addressOf, AXES, sameDim4, type Region } from '../../sim-worker/chip/layout';
import { operandsOf, type Run } from '../../sim-worker/run/run';
import type { ValueQuery } from '../../sim-worker/run/simulation';
import type { Selection } from '../../state/cursor-store';
import {
  accessesOf,
  isKernelInstruction,
  operandsAt,
  startedBy,
  type Place,
} from '../shared/accesses';
import { diagnosticOf, evidenceOf, storagesOf } from '../shared/focus';
import { perRun } from '../shared/per-run';
import {
  elementAt,
  ORIGIN,
  plainRegion,
  wholeRegion,
  type Box,
  type Element,
} from '../shared/regions';
import { endOf } from '../shared/tracks';

const COMPARED_WRITES = 8;

export interface Subject extends Place {
  /** Without one, a buffer is shown whole and an LMEM tensor as it was last written. */
  readonly region?: Region;
}

/** The global buffers that kernels write. */
export const resultsOf = perRun((run) =>
  [...run.storages.keys()].filter(
    (storage) =>
      run.storages[storage].space === 'global' &&
      accessesOf(run, { storage, copy: 0, core: 0 }).writes.some((row) =>
        isKernelInstruction(run, row),
      ),
  ),
);

function latestWriteEnd(run: Run, place: Place, cycle: number): number {
  const { writes } = accessesOf(run, place);
  const started = writes.slice(
    Math.max(startedBy(run, writes, cycle) - 2, 0),
    startedBy(run, writes, cycle),
  );
  return Math.max(-1, ...started.map((row) => endOf(run, row)).filter((end) => end <= cycle));
}

/** Of a ping-pong pair, the copy that was finished last. */
export function subjectOf(run: Run, storage: number, wantedCore: number, cycle: number): Subject {
  const { addresses, lifetimes } = run.storages[storage];
  const core = lifetimes.some((each) => each.core === wantedCore)
    ? wantedCore
    : (lifetimes.at(0)?.core ?? wantedCore);
  const [ping, pong] = [0, 1].map((copy) => latestWriteEnd(run, { storage, copy, core }, cycle));
  return { storage, core, copy: addresses.length > 1 && pong > ping ? 1 : 0 };
}

export function defaultSubject(run: Run): Subject {
  const storage =
    resultsOf(run).at(-1) ??
    Math.max(
      run.storages.findIndex(({ space }) => space === 'global'),
      0,
    );
  return { storage, copy: 0, core: 0 };
}

/** A buffer is always shown whole, whatever view of it an instruction took. */
export function subjectOfQuery(run: Run, { storage, copy, core, region }: ValueQuery): Subject {
  const isWhole =
    run.storages[storage].space !== 'lmem' && wholeRegion(run, storage).dtype === region.dtype;
  return { storage, copy, core, region: isWhole ? undefined : plainRegion(region) };
}

export function subjectOfSelection(
  run: Run,
  selection: Selection | undefined,
  core: number,
  cycle: number,
): Subject | undefined {
  if (selection?.kind === 'element')
    return run.storages[selection.storage] && subjectOfQuery(run, selection);
  if (selection?.kind === 'instruction') {
    const result = operandsOf(run, selection.index).at(0);
    return (
      result &&
      subjectOfQuery(run, {
        ...result,
        core: run.instructions.core[selection.index],
        region: result,
      })
    );
  }
  const evidence = evidenceOf(run, diagnosticOf(run, selection));
  if (evidence) return { storage: evidence.storage, copy: evidence.copy, core: evidence.core };
  const storage = [...storagesOf(run, selection)].find((each) => run.storages[each]);
  return storage === undefined ? undefined : subjectOf(run, storage, core, cycle);
}

/** A tile is often smaller than its block. A tensor that is written in parts is shown whole. */
export function queryOf(run: Run, subject: Subject, cycle: number): ValueQuery {
  const { storage, copy, core } = subject;
  const whole = { storage, copy, core, region: subject.region ?? wholeRegion(run, storage) };
  if (subject.region || run.storages[storage].space !== 'lmem') return whole;
  const { writes } = accessesOf(run, subject);
  const started = startedBy(run, writes, cycle);
  const latest = Math.max(
    started > 0 && endOf(run, writes[started - 1]) > cycle ? started - 2 : started - 1,
    0,
  );
  const around = writes.slice(Math.max(latest - COMPARED_WRITES, 0), latest + COMPARED_WRITES);
  const regions = around.flatMap((row) => operandsAt(run, row, subject, true));
  const isInParts = regions.some(
    ({ offsetBytes, lane }) => offsetBytes !== regions[0].offsetBytes || lane !== regions[0].lane,
  );
  if (regions.length === 0 || isInParts) return whole;
  return {
    storage,
    copy,
    core,
    region: plainRegion(operandsAt(run, writes[latest], subject, true)[0]),
  };
}

function isSameCopy(run: Run, a: Place, b: Place): boolean {
  return (
    a.storage === b.storage &&
    a.copy === b.copy &&
    (a.core === b.core || run.storages[a.storage].space !== 'lmem')
  );
}

/** The same bytes as an element of what is shown, if they are among it. */
export function elementIn(
  run: Run,
  shown: ValueQuery,
  element: Element,
  laneCount: number,
): Element | undefined {
  if (!isSameCopy(run, shown, element) || shown.region.dtype !== element.region.dtype)
    return undefined;
  const isSameRegion =
    JSON.stringify(plainRegion(shown.region)) === JSON.stringify(plainRegion(element.region));
  const at = isSameRegion
    ? element.at
    : elementAt(shown.region, addressOf(element.region, element.at, laneCount), laneCount);
  return at && { ...shown, at };
}

/** A region as a box of what is shown, where the two have the same strides. */
export function boxIn(
  run: Run,
  shown: ValueQuery,
  part: ValueQuery,
  laneCount: number,
): Box | undefined {
  const { shape, stride } = part.region;
  const first = elementIn(run, shown, { ...part, at: ORIGIN }, laneCount);
  const isAlike =
    sameDim4(stride, shown.region.stride) ||
    AXES.every((axis) => shape[axis] === 1 || stride[axis] === shown.region.stride[axis]);
  return first && isAlike ? { at: first.at, shape } : undefined;
}
