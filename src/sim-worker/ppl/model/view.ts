import type { LaneGeometry } from '../../chip/chips';
import { bytesOf, type DType } from '../../chip/dtype';
import {
  addressOf,
  continuousStride,
  dim4,
  formatDim4,
  localStride,
  sameDim4,
  type Dim4,
  type Layout,
  type Region,
} from '../../chip/layout';
import type { Storage } from './storage';

/** What a `tensor` or `gtensor` selects at one moment. */
export interface View extends Region {
  readonly storage: Storage;
  /** The layout that `view(shape)` computes strides for. */
  readonly layout: Layout;
  /** The strides are not the layout's own for this shape. */
  readonly hasFreeStride: boolean;
  /** It came from `sub_view`, whose strides reach the chip explicitly even if they are the usual ones. */
  readonly isSubView: boolean;
  /** Bytes of the block that it was declared with; infinite while the shape is inferred. */
  readonly blockBytes: number;
  /** How many instructions its core had issued when the tensor was constructed. */
  readonly constructedAt: number;
}

export function isLocal(view: View): boolean {
  return view.storage.space === 'lmem';
}

export function laneCountOf(view: View, geometry: LaneGeometry): number {
  return isLocal(view) ? geometry.laneCount : 1;
}

/** As in `'x' [1, 64, 1, 32]`. */
export function describe(view: View): string {
  return `'${view.storage.name}' ${formatDim4(view.shape)}`;
}

export function defaultStride(view: View, shape: Dim4, geometry: LaneGeometry): Dim4 {
  if (!isLocal(view)) return continuousStride(shape);
  return localStride(geometry, view.layout, view.dtype, shape, view.lane);
}

/** Makes a view with every field in one order, so that all views share a hidden class. */
export function derive(view: View, changes: Partial<View>): View {
  return {
    dtype: changes.dtype ?? view.dtype,
    shape: changes.shape ?? view.shape,
    stride: changes.stride ?? view.stride,
    offsetBytes: changes.offsetBytes ?? view.offsetBytes,
    lane: changes.lane ?? view.lane,
    repeatsChannel: changes.repeatsChannel ?? view.repeatsChannel,
    storage: changes.storage ?? view.storage,
    layout: changes.layout ?? view.layout,
    hasFreeStride: changes.hasFreeStride ?? view.hasFreeStride,
    isSubView: changes.isSubView ?? view.isSubView,
    blockBytes: changes.blockBytes ?? view.blockBytes,
    constructedAt: changes.constructedAt ?? view.constructedAt,
  };
}

/** The whole of a storage, for a start; reshape it to get real strides. */
export function viewOf(storage: Storage, changes: Partial<View> = {}): View {
  const whole: View = {
    dtype: storage.dtype,
    shape: storage.shape,
    stride: continuousStride(storage.shape),
    offsetBytes: 0,
    lane: 0,
    repeatsChannel: false,
    storage,
    layout: storage.layout,
    hasFreeStride: false,
    isSubView: false,
    blockBytes: storage.bytes,
    constructedAt: 0,
  };
  return derive(whole, changes);
}

/** `view(shape)`: the same address, with the layout's strides for the new shape. */
export function reshaped(view: View, shape: Dim4, geometry: LaneGeometry): View {
  return derive(view, {
    shape,
    stride: defaultStride(view, shape, geometry),
    hasFreeStride: false,
  });
}

/** `view(shape, stride)`. */
export function strided(view: View, shape: Dim4, stride: Dim4): View {
  return derive(view, { shape, stride, hasFreeStride: true });
}

/** The same address and shape, as an instruction that demands `layout` sees it. */
export function inLayout(view: View, layout: Layout, geometry: LaneGeometry): View {
  return reshaped(derive(view, { layout }), view.shape, geometry);
}

/** `sub_view(shape, offset)`: keeps the strides. An offset along C moves the start lane. */
export function subView(view: View, shape: Dim4, offset: Dim4, geometry: LaneGeometry): View {
  const { lane, offsetBytes } = addressOf(view, offset, laneCountOf(view, geometry));
  const moved = derive(view, { shape, lane, offsetBytes });
  const isDefault = sameDim4(view.stride, defaultStride(moved, shape, geometry));
  return derive(moved, { hasFreeStride: !isDefault, isSubView: true });
}

/** `view<T>()`: the same bytes as another type, so W grows when the type narrows. */
export function retyped(view: View, dtype: DType, geometry: LaneGeometry): View {
  const ratio = bytesOf(view.dtype) / bytesOf(dtype);
  if (ratio === 1) return derive(view, { dtype });
  const shape = { ...view.shape, w: Math.ceil(view.shape.w * ratio) };
  if (!view.hasFreeStride) return reshaped(derive(view, { dtype }), shape, geometry);
  const { n, c, h, w } = view.stride;
  const scaled = (step: number): number => Math.floor(step * ratio);
  return derive(view, { dtype, shape, stride: dim4(scaled(n), scaled(c), scaled(h), w) });
}

/** Stretches a view to `shape`: an axis of size 1 repeats, and any other keeps its stride. */
export function stretched(view: View, shape: Dim4): View {
  if (sameDim4(view.shape, shape)) return view;
  const { n, h, w } = view.shape;
  const step = (size: number, wanted: number, stride: number): number =>
    size === 1 && wanted > 1 ? 0 : stride;
  const stride = dim4(
    step(n, shape.n, view.stride.n),
    view.stride.c,
    step(h, shape.h, view.stride.h),
    step(w, shape.w, view.stride.w),
  );
  const repeatsChannel = view.repeatsChannel || (view.shape.c === 1 && shape.c > 1);
  return derive(view, { shape, stride, repeatsChannel, hasFreeStride: true });
}

export function sameRegion(a: View, b: View): boolean {
  return (
    a.storage === b.storage &&
    a.offsetBytes === b.offsetBytes &&
    a.lane === b.lane &&
    a.dtype === b.dtype &&
    sameDim4(a.shape, b.shape) &&
    sameDim4(a.stride, b.stride)
  );
}
