// The scene in words: for the lines under it, and for the pointer.
import { bankBytes } from '../../../sim-worker/chip/chips';
import { bytesOf } from '../../../sim-worker/chip/dtype';
import {
  AXES,
  coordinatesOf,
  elementCount,
  endBytes,
  formatDim4,
} from '../../../sim-worker/chip/layout';
import {
  ENGINES,
  operandsOf,
  type OperandInfo,
  type StorageInfo,
} from '../../../sim-worker/run/run';
import { storageColor } from '../../../state/colors';
import { formatAddress, formatBytes } from '../../../state/format';
import type { Facts } from '../../shared/Tooltip';
import { placeName } from '../../shared/words';
import { useMessages } from '../messages';
import type { Board } from './board';
import { residentsAt, type Resident } from './draw-tensors';
import { laneSpans } from './footprint';
import { contains, type Point } from './rect';

function formatRange(first: number, last: number): string {
  return first === last ? String(first) : `${first}–${last}`;
}

/** By coordinates if the region is a box of the buffer's own shape, else by bytes. */
function describeSlice({ hasHost }: Board, buffer: StorageInfo, region: OperandInfo): string {
  const size = bytesOf(buffer.dtype);
  const count = elementCount(region.shape);
  const regionBytes = count * bytesOf(region.dtype);
  if (regionBytes === buffer.bytes) return buffer.name;
  const first = coordinatesOf(region.offsetBytes / size, buffer.shape);
  const last = coordinatesOf(endBytes(region, 1) / size - 1, buffer.shape);
  const inBox = AXES.reduce(
    (product, axis) => product * Math.max(last[axis] - first[axis] + 1, 0),
    1,
  );
  if (!hasHost && region.dtype === buffer.dtype && inBox === count) {
    return `${buffer.name}[${AXES.map((axis) => formatRange(first[axis], last[axis])).join(', ')}]`;
  }
  const values = {
    name: buffer.name,
    bytes: formatBytes(regionBytes),
    offset: formatAddress(region.offsetBytes),
  };
  return useMessages.now('bytesOf', values);
}

function describeLanes({ chip }: Board, region: OperandInfo): string {
  const lanes = laneSpans(chip, region, 0).map(({ lane }) => lane);
  const [first, last] =
    lanes.length === chip.laneCount ? [0, chip.laneCount - 1] : [lanes[0], lanes[lanes.length - 1]];
  const range =
    last < first
      ? `${formatRange(first, chip.laneCount - 1)}, ${formatRange(0, last)}`
      : formatRange(first, last);
  return useMessages.now(lanes.length === 1 ? 'lane' : 'lanes', { lanes: range });
}

function describeOperand(board: Board, operand: OperandInfo, withPlace: boolean): string {
  const info = board.run.storages[operand.storage];
  if (info.space !== 'lmem') return describeSlice(board, info, operand);
  const name = placeName(board.run, operand);
  const address = info.addresses.at(operand.copy);
  if (!withPlace || address === undefined) return name;
  const offset = formatAddress(address + operand.offsetBytes);
  return useMessages.now('placed', { name, lanes: describeLanes(board, operand), offset });
}

/** Such as "a[0, 0–15, 0, 0–2047] → x on lanes 0–15 at 0x4000". */
export function describeInstruction(board: Board, index: number): string {
  const operands = operandsOf(board.run, index);
  const firstLocal = operands.find(({ storage }) => board.run.storages[storage].space === 'lmem');
  const isHostCopy = board.hasHost && ENGINES[board.run.instructions.engine[index]] === 'CDMA';
  const [sources, results] = [false, true].map((writes) => {
    const side = operands.filter(({ isWrite }) => isWrite === writes);
    const texts = side.map((operand) => describeOperand(board, operand, operand === firstLocal));
    return [...new Set(texts)].join(', ') || (isHostCopy ? useMessages.now('host') : '');
  });
  return operands.length === 0 ? '' : `${sources} → ${results}`.trim();
}

export interface Picked {
  readonly storage: number | undefined;
  readonly core: number | undefined;
  readonly facts: Facts | undefined;
}

function laneRows({ chip, plan }: Board, core: number, point: Point): Facts['rows'] {
  const t = useMessages.now;
  const lmem = plan.cores[core]?.lmem;
  if (!lmem || !contains(lmem, point)) return [];
  const lane = Math.floor((chip.laneCount * (point.z - lmem.z)) / lmem.depth);
  const bank = Math.floor((chip.bankCount * (point.x - lmem.x)) / lmem.width);
  const [start, end] = [bank * bankBytes(chip), (bank + 1) * bankBytes(chip) - 1].map(
    formatAddress,
  );
  return [
    [t('laneLabel'), String(lane)],
    [t('bankLabel'), `${bank} (${start}–${end})`],
  ];
}

function residentFacts({ run, hasHost }: Board, resident: Resident): Facts {
  const t = useMessages.now;
  const { space, dtype, shape, bytes, addresses } = run.storages[resident.storage];
  const address = addresses.at(resident.copy);
  const rows: [string, string][] = [
    [t(space === 'lmem' ? 'sizeALane' : 'size'), formatBytes(bytes)],
  ];
  if (space === 'lmem' || !hasHost) rows.unshift([dtype, formatDim4(shape)]);
  if (address !== undefined) rows.push([t('startsAt'), formatAddress(address)]);
  return { title: placeName(run, resident), color: storageColor(run, resident.storage), rows };
}

/** What lies at a point of the board. */
export function pickAt(board: Board, cycle: number, point: Point): Picked {
  const resident = residentsAt(board, cycle).findLast(({ area }) => contains(area, point));
  const core = board.plan.cores.findIndex(({ plate }) => contains(plate, point));
  const own = resident
    ? residentFacts(board, resident)
    : { title: useMessages.now('free'), rows: [] };
  const rows = [...own.rows, ...laneRows(board, core, point)];
  return {
    storage: resident?.storage,
    core: core < 0 ? undefined : core,
    facts: rows.length > 0 ? { ...own, rows } : undefined,
  };
}
