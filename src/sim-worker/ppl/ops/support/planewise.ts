// What pooling and depthwise convolution share: each channel's windows are reduced on their own.
import { elementCount } from '../../../chip/layout';
import type { Call } from '../../issue/call';
import type { Machine } from '../../model/instruction';
import type { View } from '../../model/view';
import { requireSameLane } from './checks';
import { readFlushed, scalarAs } from './floats';
import { perChannel } from './layouts';
import { Slider } from './sliding';
import type { Window } from './window';

/** The values of padding and inserts: constants, or a tensor with one or both for each channel. */
export type Fillers = View | { readonly pad: number; readonly insert: number };

export function fillersOf(call: Call, window: Window, src: View, dst: View, fallback = 0): Fillers {
  const { padValue = fallback, insertValue } = window;
  if (typeof padValue === 'number') {
    return { pad: scalarAs(src.dtype, padValue), insert: scalarAs(src.dtype, insertValue) };
  }
  requireSameLane(call, dst, padValue);
  return perChannel(call, padValue, dst.shape.c, 'its pad values', padValue.shape.w > 1 ? 2 : 1);
}

export function viewOfFillers(fillers: Fillers): View | undefined {
  return 'storage' in fillers ? fillers : undefined;
}

/** Gives a channel's pad value and insert value. */
export function readFillers(
  machine: Machine,
  fillers: Fillers,
): (channel: number) => [number, number] {
  if (!('storage' in fillers)) return () => [fillers.pad, fillers.insert];
  const values = readFlushed(machine, fillers);
  const { w } = fillers.shape;
  return (channel) => [values[channel * w], w > 1 ? values[channel * w + 1] : 0];
}

export type WindowReducer = (plane: Float64Array, corner: number, taps: Int32Array) => number;

/** The result's values, in row-major order. */
export function reducePlanes(
  machine: Machine,
  { src, dst, window, fillers }: { src: View; dst: View; window: Window; fillers: Fillers },
  reducerOf: (channel: number) => WindowReducer,
): Float64Array {
  const slider = new Slider(window, src.shape, dst.shape);
  const { corners, taps } = slider;
  const input = readFlushed(machine, src);
  const fillersAt = readFillers(machine, fillers);
  const room = machine.values(slider.paddedElements);
  const output = machine.values(elementCount(dst.shape));
  for (let index = 0; index < dst.shape.n * dst.shape.c; index++) {
    const channel = index % dst.shape.c;
    const plane = slider.padded(input, index, ...fillersAt(channel), room);
    const reduce = reducerOf(channel);
    for (let i = 0; i < corners.length; i++) {
      output[index * corners.length + i] = reduce(plane, corners[i], taps);
    }
  }
  return output;
}
