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

const DECLARATIONS: Partial<Record<Layout, string>> = {
  aligned: 'Declare it with TPU_ALIGN',
  compact: 'Declare it with TPU_COMPACT, and load it with dma::load_compact',
  'row-aligned': 'Declare it with TPU_ROW_ALIGN',
};

function warnOfStrides(call: Call, view: View, expected: View): void {
  const advice = view.hasFreeStride
    ? 'Copy it with tiu::move, or take it with view(shape) instead of sub_view'
    : DECLARATIONS[expected.layout];
  call.warn(
    'misaligned',
    `takes no strides: the chip uses ${formatDim4(expected.stride)} of the ${expected.layout} ` +
      `layout for ${describe(view)}, whose own are ${formatDim4(view.stride)}. ${advice}`,
    view,
  );
}

/** Marks a tensor that was written compactly, whatever layout it was declared with. */
function compactKey({ storage }: View): string {
  return `compact ${storage.id}`;
}

/** An operand that must lie in `layout`. One that does not keeps its strides, with a warning. */
export function laidOut(call: Call, view: View, layout: Layout): View {
  if (layout !== 'compact') requireAligned(call, view);
  const expected = inLayout(view, layout, call.chip);
  const wasCompacted =
    layout === 'compact' && !view.hasFreeStride && call.launch.coreState.has(compactKey(view));
  if (wasCompacted || selectsSame(call, view, expected)) return expected;
  warnOfStrides(call, view, expected);
  return view;
}

/**
 * A result that the instruction writes in `layout`. A tensor without a shape takes on the layout,
 * and so does one that is written compactly: the manual declares those without TPU_COMPACT.
 */
export function resultIn(call: Call, name: string, layout: Layout, infer: () => Dim4): View {
  const handle = call.handle(name);
  if (handle.infersShape) handle.view = derive(handle.view, { layout });
  const view = call.result(name, infer);
  if (view.hasFreeStride) return laidOut(call, view, layout);
  const written = inLayout(view, layout, call.chip);
  if (layout === 'compact') {
    handle.view = written;
    call.launch.coreState.set(compactKey(view), true);
  } else {
    requireAligned(call, view);
    if (!selectsSame(call, view, written)) warnOfStrides(call, view, written);
  }
  return written;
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
