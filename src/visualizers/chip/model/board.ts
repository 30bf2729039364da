// A run laid out on its chip: from tensors, lanes and offsets to places in the scene.
import { CHIPS, type Chip } from '../../../sim-worker/chip/chips';
import type { Run } from '../../../sim-worker/run/run';
import type { ValueQuery } from '../../../sim-worker/run/simulation';
import { clamp } from '../../shared/span';
import {
  bufferPlates,
  hostFloorPlan,
  kernelFloorPlan,
  mixedFloorPlan,
  type FloorPlan,
} from './floor-plan';
import { laneSpans, piecesInBuffer, type LaneSpan } from './footprint';
import { partOf, rect, type Rect } from './rect';
import { RunIndex, type Page } from './run-index';

/** The share of a lane's pitch that is drawn; the rest parts it from the next. */
const LANE_FILL = 0.74;
/** A small tensor or slice would otherwise be thinner than a pixel. */
const THINNEST = { tensor: 0.17, slice: 0.06 };

function visible({ x, z, width, depth }: Rect, least: number): Rect {
  return rect(x, z, Math.max(width, least), Math.max(depth, least));
}

export class Board {
  readonly chip: Chip;
  readonly index: RunIndex;
  readonly plan: FloorPlan;
  /** Its buffers are then plain bytes, without a type or a shape. */
  readonly hasHost: boolean;
  private readonly plates = new WeakMap<Page, Map<number, Rect>>();

  constructor(readonly run: Run) {
    this.chip = CHIPS[run.chip];
    this.index = new RunIndex(run);
    const { engines } = this.index;
    this.hasHost = run.details.host !== undefined;
    if (run.launches.length === 0) this.plan = hostFloorPlan(engines);
    else this.plan = (this.hasHost ? mixedFloorPlan : kernelFloorPlan)(this.chip, engines);
  }

  /** The plate of each buffer that is on show, by storage. */
  buffersAt(cycle: number): ReadonlyMap<number, Rect> {
    const page = this.index.pageAt(cycle);
    let plates = this.plates.get(page);
    if (!plates) {
      const entries = this.plan.memories.flatMap((memory) => {
        const own = page.buffers.filter((each) => this.run.storages[each].space === memory.id);
        return bufferPlates(memory, own.length, this.plan.scale).map(
          (plate, index) => [own[index], plate] as const,
        );
      });
      plates = new Map(entries);
      this.plates.set(page, plates);
    }
    return plates;
  }

  /** One lane's row of an area that has a row for each. */
  laneOf(area: Rect, lane: number): Rect {
    const pitch = area.depth / this.chip.laneCount;
    return rect(
      area.x,
      area.z + (lane + (1 - LANE_FILL) / 2) * pitch,
      area.width,
      LANE_FILL * pitch,
    );
  }

  /** A range of offsets, across all the lanes of a core. */
  columnOf(core: number, startBytes: number, endBytes: number): Rect {
    const capacity = this.chip.lmemBytesPerLane;
    const left = clamp(startBytes / capacity, 0, 1);
    const right = clamp(endBytes / capacity, 0, 1);
    return visible(
      partOf(this.plan.cores[core].lmem, rect(left, 0, right - left, 1)),
      THINNEST.tensor,
    );
  }

  /** Empty if the tensor was never given an address. */
  spansOf({ storage, copy, region }: ValueQuery): LaneSpan[] {
    const address = this.run.storages[storage].addresses.at(copy);
    return address === undefined ? [] : laneSpans(this.chip, region, address);
  }

  /** Where the elements lie: a piece for each lane, or for each row of a buffer. */
  piecesOf(located: ValueQuery, cycle: number): Rect[] {
    const { storage, core, region } = located;
    const info = this.run.storages[storage];
    if (info.space === 'lmem') {
      return this.spansOf(located).map(({ lane, startBytes, endBytes }) =>
        this.laneOf(this.columnOf(core, startBytes, endBytes), lane),
      );
    }
    const plate = this.buffersAt(cycle).get(storage);
    if (!plate) return [];
    return piecesInBuffer(info, region).map((piece) =>
      visible(partOf(plate, piece), THINNEST.slice * this.plan.scale),
    );
  }
}
