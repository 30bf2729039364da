// An uploaded `.npy` file that a tensor is compared with.
import { AXES, elementCount, formatDim4, type Dim4 } from '../../sim-worker/chip/layout';
import { parseNpy } from '../../sim-worker/formats/npy';
import { useMessages } from './messages';

const MOST_BYTES = 2 ** 28;
let latestId = 0;

export interface Reference {
  readonly id: number;
  readonly name: string;
  readonly shape: readonly number[];
  readonly values: Float64Array;
}

/** Why the file cannot be compared with a tensor, if it cannot. Axes may be merged or split. */
export function mismatchOf({ name, shape, values }: Reference, wanted: Dim4): string | undefined {
  const borders = (sizes: readonly number[]): number[] =>
    sizes
      .map((_, axis) => sizes.slice(axis).reduce((product, size) => product * size, 1))
      .filter((size) => size > 1);
  const [given, own] = [borders(shape), borders(AXES.map((axis) => wanted[axis]))];
  const isRegrouped =
    given.every((size) => own.includes(size)) || own.every((size) => given.includes(size));
  if (values.length === elementCount(wanted) && isRegrouped) return undefined;
  return useMessages.now('wrongShape', {
    name,
    given: `[${shape.join(', ')}]`,
    wanted: formatDim4(wanted),
  });
}

/** Throws an error that says what is wrong with the file. */
export async function readReference(file: File): Promise<Reference> {
  const { name } = file;
  if (file.size > MOST_BYTES)
    throw new Error(useMessages.now('tooLarge', { name, limit: MOST_BYTES / 2 ** 20 }));
  const { shape, values } = parseNpy(new Uint8Array(await file.arrayBuffer()), name);
  return { id: ++latestId, name, shape, values };
}
