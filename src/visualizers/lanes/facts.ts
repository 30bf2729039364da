// What the view says about a tensor, an element and a byte.
import { bankBytes, CHIPS } from '../../sim-worker/chip/chips';
import { formatDim4, type LaneAddress } from '../../sim-worker/chip/layout';
import type { Lifetime, Run } from '../../sim-worker/run/run';
import { storageColor } from '../../state/colors';
import { formatBytes, formatCount } from '../../state/format';
import { useMessages as useSharedMessages } from '../shared/messages';
import { elementAt } from '../shared/regions';
import type { Facts } from '../shared/Tooltip';
import { placeName } from '../shared/words';
import type { Block } from './blocks';
import type { Found } from './content';
import { useMessages } from './messages';
import { withPadding } from '../shared/patches';

const t = useMessages.now;
const shared = useSharedMessages.now;

export function blockFacts(run: Run, block: Block, lifetime?: Lifetime): Facts {
  const { dtype, shape, layout, declaredAt } = run.storages[block.storage];
  const between = (from: number, to: number): string => `${formatCount(from)} – ${formatCount(to)}`;
  const rows: [string, string][] = [
    [t('block'), `${dtype} ${formatDim4(shape)}, ${layout}`],
    [t('eachLane'), formatBytes(block.bytes)],
    [
      t('offsets'),
      block.isPlaced ? between(block.address, block.address + block.bytes - 1) : t('unplaced'),
    ],
    [t('declared'), String(declaredAt.line)],
  ];
  if (lifetime) rows.push([t('liveCycles'), between(lifetime.start, lifetime.end)]);
  return { title: placeName(run, block), color: storageColor(run, block.storage), rows };
}

/** For a byte that is no element's. */
export function byteFacts(
  run: Run,
  found: Found | undefined,
  { lane, offsetBytes }: LaneAddress,
): Facts {
  const chip = CHIPS[run.chip];
  if (!found) {
    const rows: Facts['rows'] = [
      [shared('lane'), String(lane)],
      [shared('offset'), formatCount(Math.floor(offsetBytes))],
      [shared('bank'), String(Math.floor(offsetBytes / bankBytes(chip)))],
    ];
    return { title: t('free'), rows };
  }
  const { block } = found;
  const within = { lane, offsetBytes: offsetBytes - block.address };
  const isPadding = block.pieces.some(({ region }) => {
    const padded = withPadding(region, chip);
    return padded && elementAt(padded, within, chip.laneCount);
  });
  const note = isPadding
    ? t('paddingNote', { bytes: chip.euBytes })
    : t(block.isLive ? 'reservedNote' : 'notLiveNote');
  return { ...blockFacts(run, block), note };
}
