import { useEffect, useRef, useState, type RefObject } from 'react';
import { useCursor } from '../../state/cursor-store';
import { useTheme } from '../../state/theme';

/** In CSS pixels. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

export type Draw = (context: CanvasRenderingContext2D, size: Size) => void;

export interface CanvasHandle {
  /** For a canvas that CSS sizes, such as one with class `fill`. */
  readonly ref: RefObject<HTMLCanvasElement | null>;
  readonly size: Size;
  /** Asks for one more frame. */
  readonly redraw: () => void;
}

/**
 * Draws on request, at most once a frame and at the screen's density: after each render, when
 * the theme or the size changes and, if `followsCursor`, when the cursor or selection does.
 */
export function useCanvas(draw: Draw, followsCursor = true): CanvasHandle {
  const ref = useRef<HTMLCanvasElement>(null);
  const latestDraw = useRef(draw);
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  const [redraw] = useState(() => {
    let isRequested = false;
    return (): void => {
      if (isRequested) return;
      isRequested = true;
      requestAnimationFrame(() => {
        isRequested = false;
        if (ref.current) paint(ref.current, latestDraw.current);
      });
    };
  });

  useEffect(() => {
    latestDraw.current = draw;
    redraw();
  });
  useEffect(
    () => (followsCursor ? useCursor.subscribe(redraw) : undefined),
    [followsCursor, redraw],
  );
  useEffect(() => useTheme.subscribe(redraw), [redraw]);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      setSize({ width: contentRect.width, height: contentRect.height });
    });
    if (ref.current) observer.observe(ref.current);
    void document.fonts.ready.then(redraw);
    return () => observer.disconnect();
  }, [redraw]);
  return { ref, size, redraw };
}

function paint(canvas: HTMLCanvasElement, draw: Draw): void {
  const { clientWidth: width, clientHeight: height } = canvas;
  const context = canvas.getContext('2d');
  if (!context || width === 0 || height === 0) return;
  const [pixelWidth, pixelHeight] = [width, height].map((side) =>
    Math.round(side * devicePixelRatio),
  );
  if (canvas.width !== pixelWidth || canvas.height !== pixelHeight) {
    canvas.width = pixelWidth;
    canvas.height = pixelHeight;
  }
  context.reset();
  context.scale(devicePixelRatio, devicePixelRatio);
  draw(context, { width, height });
}
