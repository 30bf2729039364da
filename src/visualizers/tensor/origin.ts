// Walks back from an element to the instruction that wrote it, and to that one's sources.
import { bytesOf } from '../../sim-worker/chip/dtype';
import {
  addressOf,
  AXES,
  coordinatesOf,
  elementCount,
  sameDim4,
  type Dim4,
} from '../../sim-worker/chip/layout';
import { ENGINES, operandsOf, type OperandInfo, type Run } from '../../sim-worker/run/run';
import type { Queries } from '../../sim-worker/run/simulation';
import { accessesOf, startedBy, type Place } from '../shared/accesses';
import {
  elementAt,
  laneCountOf,
  ONE_ELEMENT,
  ORIGIN,
  plainRegion,
  positionOf,
  subRegion,
  wholeRegion,
  type Box,
  type Element,
} from '../shared/regions';
import { endOf } from '../shared/tracks';

/** How many instructions that cover the element but leave it alone are looked past. */
const MOST_UNTOUCHING = 32;

const COPIES = /^s?dma::(load|store|move)(_compact|_cross_lane)?$|broadcast$|::move(_cross_lane)?$/;
/** Every other TIU instruction makes a result from the same place in sources of the same shape. */
const NOT_ELEMENTWISE =
  /conv|pool|mm|gather|scatter|transpose|mask_select|nonzero|reduce|smem|arange|dq2/;

export type Relation =
  'copy' | 'elementwise' | 'product' | 'window' | 'indexed' | 'moved' | 'other' | 'constant';

/** Elements of one operand that went into a result. `at` is the first of them. */
export interface Contribution extends Element {
  readonly shape: Dim4;
  /** It is read, but which of its elements matter is not known. */
  readonly isWholeOperand: boolean;
}

export interface Origin {
  readonly instruction: number;
  readonly relation: Relation;
  readonly sources: readonly Contribution[];
}

type Found = ReturnType<Queries['findSources']>;
export type FindSources = (...args: Parameters<Queries['findSources']>) => Promise<Found> | Found;

interface Write {
  readonly row: number;
  readonly operand: number;
  readonly at: Dim4;
}

/** In LMEM, other tensors may hold the same bytes: by their explicit address, or after its life. */
function placesOver(
  run: Run,
  element: Element,
  offsetBytes: number,
): (Place & { offsetBytes: number })[] {
  const { space, launch, addresses } = run.storages[element.storage];
  if (space !== 'lmem' || addresses.length === 0) return [{ ...element, offsetBytes }];
  const address = addresses[element.copy] + offsetBytes;
  return run.storages.flatMap((other, storage) =>
    other.space !== 'lmem' || other.launch !== launch
      ? []
      : other.addresses
          .map((base, copy) => ({ storage, copy, core: element.core, offsetBytes: address - base }))
          .filter((place) => place.offsetBytes >= 0 && place.offsetBytes < other.bytes),
  );
}

function latestWrite(run: Run, element: Element, cycle: number): Write | undefined {
  const laneCount = laneCountOf(run, element.storage);
  const { lane, offsetBytes } = addressOf(element.region, element.at, laneCount);
  let latest: Write | undefined;
  for (const place of placesOver(run, element, offsetBytes)) {
    const { writes } = accessesOf(run, place);
    search: for (let index = startedBy(run, writes, cycle) - 1; index >= 0; index--) {
      const row = writes[index];
      if (latest && row < latest.row) break;
      if (endOf(run, row) > cycle) continue;
      for (const [operand, written] of operandsOf(run, row).entries()) {
        if (!written.isWrite || written.storage !== place.storage || written.copy !== place.copy)
          continue;
        const at = elementAt(written, { lane, offsetBytes: place.offsetBytes }, laneCount);
        if (!at) continue;
        latest = { row, operand, at };
        break search;
      }
    }
  }
  return latest;
}

function relationOf(
  op: string,
  engine: string,
  result: OperandInfo,
  reads: readonly OperandInfo[],
): Relation {
  if (reads.length === 0) return 'constant';
  if (COPIES.test(op) && elementCount(reads[0].shape) === elementCount(result.shape)) return 'copy';
  if (/transpose|reverse/.test(op)) return 'moved';
  if (/mm/.test(op)) return 'product';
  if (/conv|pool/.test(op)) return 'window';
  if (/gather|scatter/.test(op)) return 'indexed';
  return engine === 'TIU' && !NOT_ELEMENTWISE.test(op) ? 'elementwise' : 'other';
}

/** The parts of the sources that follow from the shapes alone. */
function knownBox(
  relation: Relation,
  result: OperandInfo,
  at: Dim4,
  source: OperandInfo,
): Box | undefined {
  if (relation === 'copy')
    return { at: coordinatesOf(positionOf(at, result.shape), source.shape), shape: ONE_ELEMENT };
  return relation === 'elementwise' && sameDim4(source.shape, result.shape)
    ? { at, shape: ONE_ELEMENT }
    : undefined;
}

/** Along an axis that a broadcast repeats, every index is the first. */
function withoutRepeats(source: OperandInfo, box: Box): Box {
  const [at, shape] = [{ ...box.at }, { ...box.shape }];
  for (const axis of AXES) {
    if (axis === 'c' ? source.repeatsChannel : source.stride[axis] === 0)
      [at[axis], shape[axis]] = [0, 1];
  }
  return { at, shape };
}

/** A buffer's elements go by their place in the buffer, and not in the tile that was moved. */
export function firstElementOf(
  run: Run,
  { storage, copy, core, region, at: first }: Element,
): Element {
  const source = { storage, copy, core, region, at: first };
  const whole = wholeRegion(run, storage);
  const address = addressOf(source.region, source.at, laneCountOf(run, source.storage));
  const isBuffer =
    run.storages[source.storage].space !== 'lmem' &&
    bytesOf(whole.dtype) === bytesOf(source.region.dtype);
  const at = isBuffer ? elementAt(whole, address, 1) : undefined;
  return at ? { ...source, region: { ...whole, dtype: source.region.dtype }, at } : source;
}

/** Undefined if no instruction had written the element by `cycle`. */
export async function originOf(
  run: Run,
  element: Element,
  cycle: number,
  findSources: FindSources,
): Promise<Origin | undefined> {
  let write = latestWrite(run, element, cycle);
  for (let skipped = 0; write; skipped++) {
    const { row, operand, at } = write;
    const [core, engine] = [run.instructions.core[row], ENGINES[run.instructions.engine[row]]];
    const operands = operandsOf(run, row);
    const reads = operands.filter(({ isWrite }) => !isWrite);
    const relation = relationOf(
      run.opNames[run.instructions.op[row]],
      engine,
      operands[operand],
      reads,
    );
    const known = reads.map((source) => knownBox(relation, operands[operand], at, source));
    const probed = known.includes(undefined)
      ? await findSources({ core, engine, end: endOf(run, row) }, operand, at)
      : undefined;
    if (probed?.isUntouched && skipped < MOST_UNTOUCHING) {
      write = latestWrite(run, element, endOf(run, row) - 1);
      continue;
    }
    const sources = reads.map((source, index) => {
      const box = known[index] ?? probed?.boxes[index];
      const { storage, copy } = source;
      const part = withoutRepeats(source, box ?? { at: ORIGIN, shape: source.shape });
      return { storage, copy, core, region: plainRegion(source), ...part, isWholeOperand: !box };
    });
    return { instruction: row, relation, sources };
  }
  return undefined;
}

/** The region that a contribution covers. */
export function regionOf(run: Run, source: Contribution): Element['region'] {
  return subRegion(source.region, source, laneCountOf(run, source.storage));
}
