// Operands of instructions that have no stride fields, and so expect one layout.
import { AXES, channelsPerLane, formatDim4, type Dim4, type Layout } from '../../../chip/layout';
import type { Call } from '../../issue/call';
import { derive, describe, inLayout, stretched, type View } from '../../model/view';
import { requireAligned } from './checks';

/** Whether two views of one shape select the same elements: a stride that is never taken may differ. */
function selectsSame(call: Call, a: View, b: View): boolean {
  const steps = { ...a.shape, c: channelsPerLane(call.chip, a.shape.c, a.lane) };
  return AXES.every((axis) => steps[axis] <= 1 || a.stride[axis] === b.stride[axis]);
}

/**
 * The view as such an instruction sees it. Like the chip, it ignores the layout that the tensor was
 * declared with. Strides that the program chose are honoured, with a warning if the chip's differ.
 */
export function laidOut(call: Call, view: View, layout: Layout): View {
  if (layout !== 'compact') requireAligned(call, view);
  const expected = inLayout(view, layout, call.chip);
  if (!view.hasFreeStride || selectsSame(call, view, expected)) return expected;
  call.warn(
    'misaligned',
    `takes no strides: the chip would use ${formatDim4(expected.stride)} of the ${layout} layout ` +
      `for ${describe(view)}, whose own are ${formatDim4(view.stride)}. Copy it with tiu::move, ` +
      'or take it with view(shape) instead of sub_view',
    view,
  );
  return view;
}

/** A result that the instruction writes in `layout`. One without a shape takes the layout too. */
export function resultIn(call: Call, name: string, layout: Layout, infer: () => Dim4): View {
  const handle = call.handle(name);
  if (handle.infersShape) handle.view = derive(handle.view, { layout });
  return laidOut(call, call.result(name, infer), layout);
}

/** The part of a source that covers `shape`. An axis of size 1 repeats. */
export function covering(call: Call, view: View, shape: Dim4, role: string): View {
  if (AXES.some((axis) => view.shape[axis] < shape[axis] && view.shape[axis] !== 1)) {
    const problem = `needs ${formatDim4(shape)} for ${role}, but is given ${describe(view)}`;
    call.fail('shape-mismatch', problem, view);
  }
  return stretched(view, shape);
}

/** A compact `[1, channels, 1, width]` operand, such as a bias. */
export function perChannel(
  call: Call,
  view: View,
  channels: number,
  role: string,
  width = 1,
): View {
  const shape = { n: 1, c: channels, h: 1, w: width };
  const isShort = view.shape.c < channels || view.shape.h * view.shape.w < width;
  if (isShort) {
    const problem = `needs ${formatDim4(shape)} for ${role}, but is given ${describe(view)}`;
    call.fail('shape-mismatch', problem, view);
  }
  return laidOut(call, derive(view, { shape }), 'compact');
}

/** Undefined for a missing parameter, a null pointer, and a reference made from a null pointer. */
export function optionalOperand(call: Call, name: string): View | number | undefined {
  const argument = call.argument(name);
  if (!argument || (call.isTensor(name) && argument.value === 0)) return undefined;
  return call.tensorOrScalar(name);
}

export function viewsAmong(...operands: (View | number | undefined)[]): View[] {
  return operands.filter((operand) => typeof operand === 'object');
}
