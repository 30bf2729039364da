import { useEffect, useRef, type ReactElement } from 'react';
import { query } from '../../state/runner/runner';

/** The worker takes the nearest sample, so it renders large and the browser smooths that down. */
const RENDERED_SIDE = 1024;

async function drawThumbnail(canvas: HTMLCanvasElement, value: number): Promise<void> {
  const rendering = await query('renderImage', value, RENDERED_SIDE);
  if (!rendering) return;
  const { width, height, rgba } = rendering;
  const scale =
    devicePixelRatio * Math.min(canvas.clientWidth / width, canvas.clientHeight / height);
  const bitmap = await createImageBitmap(new ImageData(rgba, width));
  canvas.width = Math.max(Math.round(width * scale), 1);
  canvas.height = Math.max(Math.round(height * scale), 1);
  const context = canvas.getContext('2d');
  if (!context) return;
  // An image that is enlarged shows its pixels.
  context.imageSmoothingEnabled = scale < 2;
  context.imageSmoothingQuality = 'high';
  context.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
  bitmap.close();
  canvas.dataset.drawn = 'true';
}

/** Asks the worker for its picture when it scrolls into view. */
export function Thumbnail({ value }: { value: number }): ReactElement {
  const ref = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const canvas = ref.current;
    if (!canvas) return;
    const observer = new IntersectionObserver((entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      void drawThumbnail(canvas, value);
    });
    observer.observe(canvas);
    return () => observer.disconnect();
  }, [value]);
  return <canvas ref={ref} className="pipeline-thumbnail" />;
}
