// Transposes and quarter turns, of any data type.
import { viewOf } from '../../host/c-types';
import type { Picture } from '../image-layout';
import { channelsOf, type Channel } from './channel';

/** Rotations are clockwise, in degrees. */
export type Turn = 'transpose' | 90 | 180 | 270;

/** The source offset of the target's first sample, and its change along a target row and column. */
function walkOf(
  { offsetBytes, stepBytes, strideBytes, columns, rows }: Channel,
  turn: Turn,
): [number, number, number] {
  const [right, bottom] = [(columns - 1) * stepBytes, (rows - 1) * strideBytes];
  if (turn === 90) return [offsetBytes + bottom, -strideBytes, stepBytes];
  if (turn === 180) return [offsetBytes + bottom + right, -stepBytes, -strideBytes];
  if (turn === 270) return [offsetBytes + right, strideBytes, -stepBytes];
  return [offsetBytes, strideBytes, stepBytes];
}

function turnChannel(source: Channel, target: Channel, turn: Turn, elementBytes: number): void {
  const [origin, across, down] = walkOf(source, turn);
  const [input, output] = [viewOf(source.bytes), viewOf(target.bytes)];
  const { columns, stepBytes } = target;
  for (let y = 0; y < target.rows; y++) {
    let from = origin + y * down;
    let to = target.offsetBytes + y * target.strideBytes;
    for (let x = 0; x < columns; x++, from += across, to += stepBytes) {
      if (elementBytes === 1) output.setUint8(to, input.getUint8(from));
      else if (elementBytes === 2) output.setUint16(to, input.getUint16(from));
      else output.setInt32(to, input.getInt32(from));
    }
  }
}

/** Both pictures have one format and data type, and chroma subsampled alike in both directions. */
export function turnPicture(source: Picture, target: Picture, turn: Turn): void {
  const sources = channelsOf(source);
  channelsOf(target).forEach((channel, index) =>
    turnChannel(sources[index], channel, turn, source.layout.elementBytes),
  );
}
