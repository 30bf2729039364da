import { Maximize, Minus, Plus } from 'lucide-react';
import type { KeyboardEvent, MouseEvent, PointerEvent, ReactElement } from 'react';
import { useCanvas } from '../shared/use-canvas';
import { drawSurface, MAX_SQUARE_PIXELS, placementOf, WHOLE, type Viewport } from './draw-surface';
import { useMessages } from './messages';
import type { Surface } from './surfaces';

const KEY_PIXELS = 48;
const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

interface ZoomCanvasProps {
  readonly surface: Surface;
  readonly viewport: Viewport;
  readonly title?: string;
  readonly onViewport: (viewport: Viewport) => void;
  /** Gets the description of the square under the pointer. */
  readonly onPoint: (description: string | undefined) => void;
}

const clamp = (value: number, low: number, high: number): number =>
  Math.min(Math.max(value, low), high);

export function ZoomCanvas({
  surface,
  viewport,
  title,
  onViewport,
  onPoint,
}: ZoomCanvasProps): ReactElement {
  const t = useMessages();
  const { ref, size } = useCanvas(
    (context, area) => drawSurface(context, area, surface, viewport),
    false,
  );
  const { scale, left, top } = placementOf(surface, viewport, size);
  const { width, height } = surface.pixels;

  /** Zooms about the middle, then moves the picture by some screen pixels. */
  function change(factor: number, dx: number, dy: number): void {
    const x = clamp(viewport.x - dx / (width * scale * factor), 0, 1);
    const y = clamp(viewport.y - dy / (height * scale * factor), 0, 1);
    onViewport(
      factor < 1 && viewport.zoom * factor <= 1.001
        ? WHOLE
        : { zoom: viewport.zoom * factor, x, y },
    );
  }

  /** The square at the given place on the screen stays where it is. */
  function zoom(wanted: number, x = size.width / 2, y = size.height / 2): void {
    const factor = Math.min(wanted, Math.max(MAX_SQUARE_PIXELS / scale, 1));
    change(factor, (x - size.width / 2) * (1 - factor), (y - size.height / 2) * (1 - factor));
  }

  function point(screenX: number, screenY: number): void {
    const [x, y] = [Math.floor((screenX - left) / scale), Math.floor((screenY - top) / scale)];
    onPoint(x >= 0 && y >= 0 && x < width && y < height ? surface.describe(x, y) : undefined);
  }

  const placeOf = ({ nativeEvent }: MouseEvent): [number, number] => [
    nativeEvent.offsetX,
    nativeEvent.offsetY,
  ];

  function onPointerMove(event: PointerEvent): void {
    if (event.currentTarget.hasPointerCapture(event.pointerId))
      change(1, event.movementX, event.movementY);
    point(...placeOf(event));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    if (event.ctrlKey || event.metaKey) return;
    if (arrow) change(1, arrow[0] * KEY_PIXELS, arrow[1] * KEY_PIXELS);
    else if (event.key === '+' || event.key === '=') zoom(2);
    else if (event.key === '-') zoom(0.5);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div className="stage pipeline-zoom">
      <canvas
        ref={ref}
        className="fill"
        role="img"
        tabIndex={0}
        aria-label={t('canvas')}
        onWheel={(event) =>
          zoom(2 ** clamp(-event.deltaY / (event.deltaMode ? 6 : 200), -1, 1), ...placeOf(event))
        }
        onDoubleClick={(event) => zoom(4, ...placeOf(event))}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          point(...placeOf(event));
        }}
        onPointerMove={onPointerMove}
        onPointerLeave={(event) => event.pointerType === 'mouse' && onPoint(undefined)}
        onKeyDown={onKeyDown}
        onKeyUp={() => point(size.width / 2, size.height / 2)}
      />
      {title && <span className="pipeline-badge">{title}</span>}
      <div className="pipeline-zoom-buttons">
        <button
          className="button quiet icon"
          aria-label={t('zoomOut')}
          title={t('zoomOut')}
          onClick={() => zoom(0.5)}
        >
          <Minus aria-hidden="true" />
        </button>
        <span className="muted">{Math.round(100 * scale)}%</span>
        <button
          className="button quiet icon"
          aria-label={t('zoomIn')}
          title={t('zoomIn')}
          onClick={() => zoom(2)}
        >
          <Plus aria-hidden="true" />
        </button>
        <button
          className="button quiet icon"
          aria-label={t('fit')}
          title={t('fit')}
          onClick={() => onViewport(WHOLE)}
        >
          <Maximize aria-hidden="true" />
        </button>
      </div>
    </div>
  );
}
