// The pointer and the keys of every canvas that pans and zooms.
import { useEffect, useRef, type KeyboardEvent, type RefObject } from 'react';

/** In CSS pixels from the element's corner. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Gestures {
  /** The content follows the pointer by so many pixels. */
  pan(dx: number, dy: number): void;
  /** Without a point, the view picks what to keep still. */
  zoom(factor: number, around?: Point): void;
  showAll(): void;
  hover(point: Point | undefined): void;
  click(point: Point): void;
  doubleClick?(point: Point): void;
  /** Takes over a drag that would otherwise pan, by returning what follows the pointer. */
  drag?(start: Point, event: PointerEvent): ((point: Point) => void) | undefined;
}

export const ZOOM_STEP = 1.6;
const PAN_STEP_PIXELS = 80;
const DRAG_THRESHOLD_PIXELS = 4;
const WHEEL_LINE_PIXELS = 20;

function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

function listen(element: HTMLElement, gestures: RefObject<Gestures>, signal: AbortSignal): void {
  const pointers = new Map<number, Point>();
  let press: { start: Point; hasMoved: boolean; follow?: (point: Point) => void } | undefined;
  const pointOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top } = element.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  };
  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    listener: (event: HTMLElementEventMap[Name]) => void,
  ): void => element.addEventListener(name, listener, { signal, passive: false });

  on('pointerdown', (event) => {
    if (event.button > 1) return;
    element.setPointerCapture(event.pointerId);
    const start = pointOf(event);
    pointers.set(event.pointerId, start);
    const isPinch = pointers.size > 1;
    const mayBeTaken = !isPinch && !event.shiftKey && event.button === 0;
    press = {
      start,
      hasMoved: isPinch,
      follow: mayBeTaken ? gestures.current.drag?.(start, event) : undefined,
    };
  });
  on('pointermove', (event) => {
    const point = pointOf(event);
    const before = pointers.get(event.pointerId);
    if (!press || !before) return gestures.current.hover(point);
    if (!press.hasMoved && distance(press.start, point) < DRAG_THRESHOLD_PIXELS) return;
    if (!press.hasMoved) gestures.current.hover(undefined);
    press.hasMoved = true;
    pointers.set(event.pointerId, point);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other)
      gestures.current.zoom((distance(point, other) + 1) / (distance(before, other) + 1), other);
    else if (press.follow) press.follow(point);
    else gestures.current.pan(point.x - before.x, point.y - before.y);
  });
  on('pointerup', (event) => {
    if (pointers.delete(event.pointerId) && press?.hasMoved === false)
      gestures.current.click(press.start);
  });
  on('pointercancel', (event) => pointers.delete(event.pointerId));
  on('pointerleave', () => gestures.current.hover(undefined));
  on('dblclick', (event) => gestures.current.doubleClick?.(pointOf(event)));
  on('wheel', (event) => {
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE_PIXELS;
    const [dx, dy] = [event.deltaX * unit, event.deltaY * unit];
    gestures.current.hover(undefined);
    // A touchpad's pinch arrives as many small turns of the wheel with Ctrl.
    const steps = Math.max(Math.min(-dy / 40, 1), -1);
    if (event.ctrlKey || event.metaKey) gestures.current.zoom(ZOOM_STEP ** steps, pointOf(event));
    else if (event.shiftKey) gestures.current.pan(-dx - dy, 0);
    else gestures.current.pan(-dx, -dy);
  });
}

export function useGestures(ref: RefObject<HTMLElement | null>, gestures: Gestures): void {
  const latest = useRef(gestures);
  useEffect(() => {
    latest.current = gestures;
  });
  useEffect(() => {
    const controller = new AbortController();
    if (ref.current) listen(ref.current, latest, controller.signal);
    return () => {
      controller.abort();
      latest.current.hover(undefined);
    };
  }, [ref]);
}

/** What each key does, by `KeyboardEvent.key` in lower case. */
export type KeyTable = Readonly<Record<string, ((event: KeyboardEvent) => void) | undefined>>;

/**
 * Serves a view's own keys and those that pan and zoom. W, A, S and D go by their place on the
 * keyboard, and yield where a layout puts one of the other keys there.
 */
export function handleKey(event: KeyboardEvent, gestures: Gestures, own: KeyTable): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const zoomIn = (): void => gestures.zoom(ZOOM_STEP);
  const zoomOut = (): void => gestures.zoom(1 / ZOOM_STEP);
  const byKey: KeyTable = { '+': zoomIn, '=': zoomIn, '-': zoomOut, '0': gestures.showAll, ...own };
  const byPlace: KeyTable = {
    KeyW: zoomIn,
    KeyS: zoomOut,
    KeyA: () => gestures.pan(PAN_STEP_PIXELS, 0),
    KeyD: () => gestures.pan(-PAN_STEP_PIXELS, 0),
  };
  const action = byKey[event.key.toLowerCase()] ?? byPlace[event.code];
  if (!action) return;
  event.preventDefault();
  action(event);
}

/** The arrow keys, as steps across and down. */
export function arrowKeys(move: (across: number, down: number) => void): KeyTable {
  return {
    arrowleft: () => move(-1, 0),
    arrowright: () => move(1, 0),
    arrowup: () => move(0, -1),
    arrowdown: () => move(0, 1),
  };
}
