// Moving round the map: panning, zooming, and walking from element to element.
import { useState } from 'react';
import { CHIPS } from '../../sim-worker/chip/chips';
import { bytesOf } from '../../sim-worker/chip/dtype';
import {
  addressOf,
  coordinatesOf,
  elementCount,
  type LaneAddress,
} from '../../sim-worker/chip/layout';
import type { Run } from '../../sim-worker/run/run';
import { select } from '../../state/cursor-store';
import { isInside, ORIGIN, positionOf, type Element } from '../shared/regions';
import {
  clamp,
  lengthOf,
  panned,
  revealing,
  shareOf,
  spanAround,
  valueAt,
  zoomed,
  type Span,
} from '../shared/span';
import type { Size } from '../shared/use-canvas';
import type { Point } from '../shared/use-gestures';
import type { Block } from './blocks';
import { findAt } from './content';
import { READABLE_CELL } from './draw-cells';
import {
  mapGeometry,
  visibleLaneCount,
  WHOLE_MEMORY,
  type MapGeometry,
  type Viewport,
} from './map-geometry';
import { mapScene, type MapScene } from './map-scene';
import type { OffsetScale } from './offset-scale';

/** The closest zoom shows about this many bytes of the most tightly drawn tensor. */
const FEWEST_BYTES = 4;

export interface MapNavigation {
  readonly geometry: MapGeometry;
  pan(dx: number, dy: number): void;
  zoom(factor: number, around?: Point): void;
  showAll(): void;
  fitBlock(block: Block, lane: number): void;
  /** Zooms in until an element can be read: this one, the selected one, or the first. */
  showElement(element?: Element): void;
  /** Selects the element so far along the lane and so many channels on. */
  moveSelection(along: number, channels: number): void;
  /** Selects the first element of the next or previous tensor. */
  changeBlock(direction: 1 | -1): void;
}

function selectedElement({ selection, blocks, core }: MapScene): Element | undefined {
  if (selection?.kind !== 'element' || selection.core !== core) return undefined;
  return blocks.some(
    ({ storage, copy }) => storage === selection.storage && copy === selection.copy,
  )
    ? selection
    : undefined;
}

function firstElements({ run, core, blocks, chip }: MapScene): Element[] {
  return blocks.flatMap((block) => {
    if (block.pieces.length === 0) return [];
    const { lane, offsetBytes } = addressOf(block.pieces[0].region, ORIGIN, chip.laneCount);
    return (
      findAt(run, core, [block], { lane, offsetBytes: block.address + offsetBytes })?.element ?? []
    );
  });
}

function startingElement(scene: MapScene): Element | undefined {
  const { selection } = scene;
  const firsts = firstElements(scene);
  const ofSelected = firsts.find(
    ({ storage }) => selection?.kind === 'storage' && selection.storage === storage,
  );
  return selectedElement(scene) ?? ofSelected ?? firsts.at(0);
}

export function useMapNavigation(
  run: Run,
  core: number,
  scale: OffsetScale,
  size: Size,
): MapNavigation {
  const { laneCount } = CHIPS[run.chip];
  const [viewport, setViewport] = useState(WHOLE_MEMORY);
  const geometry = mapGeometry(size, scale, viewport, laneCount);
  const { plot } = geometry;
  const scene = (): MapScene => mapScene(run, core, geometry);
  const change = (next: (now: MapGeometry) => Viewport): void =>
    setViewport((now) => next(mapGeometry(size, scale, now, laneCount)));
  const withLane = (across: Span, lane: number, share: number): Viewport => ({
    across,
    firstLane: spanAround(lane, share, visibleLaneCount(across, plot, laneCount), laneCount).from,
  });
  const addressOfElement = ({ storage, copy, region, at }: Element): LaneAddress => {
    const { lane, offsetBytes } = addressOf(region, at, laneCount);
    return { lane, offsetBytes: run.storages[storage].addresses[copy] + offsetBytes };
  };
  const sharesOf = (element: Element): Span => {
    const { offsetBytes } = addressOfElement(element);
    return {
      from: scale.shareOf(offsetBytes),
      to: scale.shareOf(offsetBytes + bytesOf(element.region.dtype)),
    };
  };
  const goTo = (element: Element | undefined): void => {
    if (!element) return;
    const { lane } = addressOfElement(element);
    select({ ...element, kind: 'element' });
    change(({ across, lanes }) => ({
      across: revealing(across, sharesOf(element), 1),
      firstLane: revealing(lanes, { from: lane, to: lane + 1 }, laneCount).from,
    }));
  };
  const shortest = scale.segments.reduce((least, { from, to, isFree }) => {
    const perByte = (scale.shareOf(to) - scale.shareOf(from)) / (to - from);
    return isFree ? least : Math.min(least, FEWEST_BYTES * perByte);
  }, 1 / 32);

  return {
    geometry,
    showAll: () => setViewport(WHOLE_MEMORY),
    pan: (dx, dy) =>
      change(({ across, lanes }) => ({
        across: panned(across, -dx / plot.width, 1),
        firstLane: panned(lanes, -dy / plot.height, laneCount).from,
      })),
    zoom(factor, around) {
      // Without a pointer, what is selected stays still, or else the first lanes do.
      const element = around ? undefined : startingElement(scene());
      change(({ across, lanes }) => {
        const x = around
          ? (around.x - plot.x) / plot.width
          : element
            ? shareOf(across, sharesOf(element).from)
            : 0.5;
        const y = around
          ? (around.y - plot.y) / plot.height
          : element
            ? shareOf(lanes, addressOfElement(element).lane)
            : 0;
        const [stillX, stillY] = [x, y].map((share) => (share >= 0 && share <= 1 ? share : 0.5));
        return withLane(
          zoomed(across, factor, stillX, 1, shortest),
          valueAt(lanes, stillY),
          stillY,
        );
      });
    },
    fitBlock({ address, bytes }, lane) {
      const [from, to] = [scale.shareOf(address), scale.shareOf(address + bytes)];
      setViewport(withLane(spanAround((from + to) / 2, 0.5, 1.1 * (to - from), 1), lane, 0.5));
    },
    showElement(element = startingElement(scene())) {
      if (!element) return;
      const shares = sharesOf(element);
      // Small tensors are wide enough at once, but their lanes must grow tall enough too.
      const length = Math.min(
        (lengthOf(shares) * plot.width) / READABLE_CELL,
        (plot.height / 28 / laneCount) ** 2,
      );
      const blockStart = scale.shareOf(run.storages[element.storage].addresses[element.copy]);
      const from = Math.max(shares.from + lengthOf(shares) / 2 - length / 2, blockStart);
      select({ ...element, kind: 'element' });
      setViewport(
        withLane(spanAround(from, 0, length, 1), addressOfElement(element).lane + 0.5, 0.5),
      );
    },
    moveSelection(along, channels) {
      const element = selectedElement(scene());
      if (!element) return goTo(startingElement(scene()));
      const { shape } = element.region;
      const channel = { ...shape, c: 1 };
      const position = clamp(
        positionOf({ ...element.at, c: 0 }, channel) + along,
        0,
        elementCount(channel) - 1,
      );
      const at = { ...coordinatesOf(position, channel), c: element.at.c + channels };
      if (isInside(at, shape)) goTo({ ...element, at });
    },
    changeBlock(direction) {
      const [element, firsts] = [selectedElement(scene()), firstElements(scene())];
      const at = firsts.findIndex(
        ({ storage, copy }) => storage === element?.storage && copy === element.copy,
      );
      goTo(firsts.at(at < 0 ? 0 : (at + direction) % firsts.length));
    },
  };
}
