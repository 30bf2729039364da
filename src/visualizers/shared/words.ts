// How the views name instructions, tensors and addresses.
import { CHIPS } from '../../sim-worker/chip/chips';
import { addressOf, type Dim4 } from '../../sim-worker/chip/layout';
import { operandsOf, type Run } from '../../sim-worker/run/run';
import type { ValueQuery } from '../../sim-worker/run/simulation';
import { storageColor } from '../../state/colors';
import { formatAddress, formatCoordinates, formatCount, formatValue } from '../../state/format';
import type { Place } from './accesses';
import { useMessages } from './messages';
import { laneCountOf, type Element } from './regions';
import type { Facts } from './Tooltip';

const t = useMessages.now;

export function opName(run: Run, index: number): string {
  return run.opNames[run.instructions.op[index]];
}

/** Without its namespace, or its library's prefix. */
export function shortOpName(run: Run, index: number): string {
  return opName(run, index).replace(/^(.*::|bm(cv)?_(image_)?)/, '');
}

export function operandNames(run: Run, index: number, isWrite: boolean): string {
  const operands = operandsOf(run, index).filter((operand) => operand.isWrite === isWrite);
  return [...new Set(operands.map(({ storage }) => run.storages[storage].name))].join(', ');
}

/** Such as `x, y → q`. */
export function dataFlow(run: Run, index: number): string {
  const [sources, results] = [operandNames(run, index, false), operandNames(run, index, true)];
  return results ? `${sources} → ${results}`.trim() : sources;
}

export function copyName(copy: number): string {
  return copy === 0 ? 'ping' : 'pong';
}

export function placeName(run: Run, { storage, copy }: Pick<Place, 'storage' | 'copy'>): string {
  const { name, addresses } = run.storages[storage];
  return addresses.length > 1 ? `${name} (${copyName(copy)})` : name;
}

/** Where an element lies: its lane, offset and bank in LMEM, or else its address. */
export function addressRows(run: Run, query: ValueQuery, at: Dim4): Facts['rows'] {
  const { space, addresses } = run.storages[query.storage];
  const { lane, offsetBytes } = addressOf(query.region, at, laneCountOf(run, query.storage));
  const base = addresses.at(query.copy);
  const laneRows: Facts['rows'] = space === 'lmem' ? [[t('lane'), String(lane)]] : [];
  if (base === undefined)
    return [...laneRows, [t('byteInTensor'), formatCount(Math.floor(offsetBytes))]];
  const offset = Math.floor(base + offsetBytes);
  if (space !== 'lmem')
    return [[t(space === 'l2' ? 'l2Offset' : 'globalAddress'), formatAddress(offset)]];
  const { lmemBytesPerLane, bankCount } = CHIPS[run.chip];
  return [
    ...laneRows,
    [t('offset'), formatCount(offset)],
    [t('bank'), String(Math.floor((offset * bankCount) / lmemBytesPerLane))],
    [t('address'), formatAddress(lane * lmemBytesPerLane + offset)],
  ];
}

export function elementFacts(run: Run, element: Element, value: number | undefined): Facts {
  return {
    title: `${placeName(run, element)} ${formatCoordinates(element.at)}`,
    color: storageColor(run, element.storage),
    rows: [
      [t('value'), value === undefined ? '–' : formatValue(value, 7)],
      ...addressRows(run, element, element.at),
    ],
  };
}
