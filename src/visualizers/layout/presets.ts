// The cases that section 1.2.3 of the PPL manual works through, and a few more.
import { dim4 } from '../../sim-worker/chip/layout';
import { DEFAULT_EXPLORER, type TensorSettings } from './settings';

const onLanes = (channels: number, startLane: number): Partial<TensorSettings> => ({
  shape: dim4(2, channels, 2, 3),
  layout: 'compact',
  startLane,
});

const CHANGES = {
  basicRule: { shape: dim4(2, 3, 2, 3), layout: 'free', stride: dim4(9, 9, 3, 1) },
  fewChannels: onLanes(3, 0),
  fewChannelsMoved: onLanes(3, 1),
  manyChannels: onLanes(6, 0),
  manyChannelsMoved: onLanes(6, 3),
  alignedFirst: {},
  alignedSecond: { startLane: 2 },
  compactFirst: { layout: 'compact' },
  compactSecond: { layout: 'compact', startLane: 2 },
  weights: { layout: 'n-ic', dtype: 'int8', shape: dim4(4, 6, 2, 2) },
  wideMatrix: { layout: 'matrix', shape: dim4(3, 1, 1, 40), channelColumns: 12 },
  rgbImage: { chip: 'bm1684x', shape: dim4(1, 3, 8, 8) },
} satisfies Record<string, Partial<TensorSettings>>;

export type PresetId = keyof typeof CHANGES;
export const PRESET_IDS = Object.keys(CHANGES) as PresetId[];

export function presetOf(id: PresetId): TensorSettings {
  return { ...DEFAULT_EXPLORER.tensor, ...CHANGES[id] };
}
