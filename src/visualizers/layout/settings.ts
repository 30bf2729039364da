// What the explorer shows. A link holds it, so any part may be missing and each is checked.
import { z } from 'zod';
import { IMAGE_DATA_TYPES, IMAGE_FORMATS } from '../../sim-worker/bmcv/image-layout';
import { CHIPS, type Chip } from '../../sim-worker/chip/chips';
import { dim4 } from '../../sim-worker/chip/layout';

export const EXPLORER_CHIPS = ['toy', 'toy16', 'bm1684x', 'bm1688', 'bm1690', 'sg2380'] as const;
export const EXPLORER_TYPES = ['fp32', 'fp16', 'bf16', 'int32', 'int16', 'int8', 'int4'] as const;
export const EXPLORER_LAYOUTS = [
  'aligned',
  'compact',
  'row-aligned',
  'continuous',
  'n-ic',
  'matrix',
  'free',
] as const;
export const SELECTIONS = ['none', 'sub_view', 'view'] as const;
export const STRIDE_ALIGNMENTS = [1, 4, 16, 32, 64] as const;
/** COMPRESSED is private to the video decoder, so it has no layout to draw. */
export const DRAWN_FORMATS = IMAGE_FORMATS.filter((format) => format !== 'COMPRESSED');

/** The most that an instruction takes along one axis, and as a stride. */
export const MAX_SIZE = 65_535;
export const MAX_STRIDE = 2 ** 18 - 1;
export const MAX_IMAGE_SIDE = 8192;

/** The toys have the manual's four lanes. */
export function chipOf(id: (typeof EXPLORER_CHIPS)[number]): Chip {
  if (id === 'toy') return { ...CHIPS.bm1684x, laneCount: 4 };
  return id === 'toy16' ? { ...CHIPS.bm1688, laneCount: 4 } : CHIPS[id];
}

const whole = (min: number, max: number): z.ZodNumber => z.number().int().min(min).max(max);
const fourOf = (each: z.ZodNumber): z.ZodObject<Record<'n' | 'c' | 'h' | 'w', z.ZodNumber>> =>
  z.object({ n: each, c: each, h: each, w: each });
const sizes = fourOf(whole(1, MAX_SIZE));
const indexes = fourOf(whole(0, MAX_SIZE));

const tensorSchema = z.object({
  chip: z.enum(EXPLORER_CHIPS).default('toy'),
  dtype: z.enum(EXPLORER_TYPES).default('fp32'),
  layout: z.enum(EXPLORER_LAYOUTS).default('aligned'),
  /** A matrix has N rows and W columns. N-IC weights are [oc, ic, kh, kw]. */
  shape: sizes.default(dim4(2, 3, 4, 5)),
  startLane: whole(0, 63).default(0),
  /** For the free layout. */
  stride: fourOf(whole(0, MAX_STRIDE)).default(dim4(48, 48, 12, 2)),
  /** For the matrix layout: the columns that go to one channel. */
  channelColumns: whole(1, MAX_SIZE).default(2),
  selection: z.enum(SELECTIONS).default('none'),
  selectedShape: sizes.default(dim4(1, 2, 2, 3)),
  selectedOffset: indexes.default(dim4(0, 1, 1, 1)),
  /** The element whose address is worked out. */
  element: indexes.default(dim4(1, 2, 1, 3)),
});

const imageSchema = z.object({
  format: z.enum(DRAWN_FORMATS).default('NV12'),
  dataType: z.enum(IMAGE_DATA_TYPES).default('1N_BYTE'),
  width: whole(1, MAX_IMAGE_SIDE).default(12),
  height: whole(1, MAX_IMAGE_SIDE).default(8),
  /** Each plane's stride is its row rounded up to this many bytes. */
  alignment: z.literal(STRIDE_ALIGNMENTS).default(16),
  x: whole(0, MAX_IMAGE_SIDE).default(5),
  y: whole(0, MAX_IMAGE_SIDE).default(3),
});

export const explorerSchema = z.object({
  mode: z.enum(['tensor', 'image']).default('tensor'),
  tensor: tensorSchema.prefault({}),
  image: imageSchema.prefault({}),
});

export type ExplorerSettings = z.output<typeof explorerSchema>;
export type TensorSettings = ExplorerSettings['tensor'];
export type ImageSettings = ExplorerSettings['image'];
/** What a lesson or a link has to say: only what differs from the defaults. */
export type ExplorerFigure = z.input<typeof explorerSchema>;

export const DEFAULT_EXPLORER = explorerSchema.parse({});
