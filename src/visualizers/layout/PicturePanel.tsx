import { easeCubicInOut } from 'd3';
import { useRef, type MouseEvent, type ReactElement } from 'react';
import { useCanvas, type Size } from '../shared/use-canvas';
import { arrange, cellAt, positionOf, type Arrangement } from './arrange';
import { drawBlocks, drawMarks, drawRing, type Sprite } from './draw-picture';
import { useMessages } from './messages';
import type { Picture } from './picture';

const GLIDE_MS = 550;
const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');

export interface PanelProps<Point> {
  readonly id: string;
  readonly title: string;
  readonly caption: string;
  /** Undefined when there is too much to draw. */
  readonly picture: Picture<Point> | undefined;
  readonly highlighted: readonly string[];
  readonly onHover: (point: Point | undefined) => void;
  readonly onChoose: (point: Point) => void;
}

/** A picture on its way from where the one before it stood. */
interface Glide<Point> {
  readonly picture: Picture<Point>;
  readonly size: Size;
  readonly arrangement: Arrangement;
  readonly from: ReadonlyMap<string, Sprite>;
  readonly startedAt: number;
}

function progressOf<Point>({ from, startedAt }: Glide<Point>): number {
  return from.size === 0 ? 1 : Math.min((performance.now() - startedAt) / GLIDE_MS, 1);
}

function spritesOf<Point>(glide: Glide<Point>, progress: number): Sprite[] {
  const { picture, arrangement, from } = glide;
  const eased = easeCubicInOut(progress);
  const between = (start: number, end: number): number => start + (end - start) * eased;
  return picture.marks.map((mark) => {
    const end = { ...positionOf(arrangement, mark), size: arrangement.cellSize };
    if (progress === 1) return end;
    const start = from.get(mark.key) ?? { ...end, size: 0 };
    return {
      x: between(start.x, end.x),
      y: between(start.y, end.y),
      size: between(start.size, end.size),
    };
  });
}

function nextGlide<Point>(
  last: Glide<Point> | undefined,
  picture: Picture<Point>,
  size: Size,
): Glide<Point> {
  const isSameSize = last?.size.width === size.width && last.size.height === size.height;
  if (last?.picture === picture && isSameSize) return last;
  const sprites = last && !reducedMotion.matches ? spritesOf(last, progressOf(last)) : [];
  const from = new Map(
    sprites.map((sprite, index) => [last?.picture.marks[index].key ?? '', sprite]),
  );
  return { picture, size, arrangement: arrange(picture, size), from, startedAt: performance.now() };
}

export function PicturePanel<Point>(props: PanelProps<Point>): ReactElement {
  const { id, title, caption, picture, highlighted, onHover, onChoose } = props;
  const t = useMessages();
  const glide = useRef<Glide<Point>>(undefined);
  const { ref, redraw } = useCanvas((context, size) => {
    glide.current = picture && nextGlide(glide.current, picture, size);
    if (!picture || !glide.current) return;
    const { arrangement } = glide.current;
    const progress = progressOf(glide.current);
    const sprites = spritesOf(glide.current, progress);
    drawBlocks(context, picture, arrangement);
    drawMarks(context, picture.marks, sprites, arrangement.cellSize);
    for (const [index, { key }] of picture.marks.entries()) {
      if (highlighted.includes(key)) drawRing(context, sprites[index]);
    }
    if (progress < 1) redraw();
  }, false);

  const pointAt = ({ nativeEvent }: MouseEvent): Point | undefined => {
    const at = { x: nativeEvent.offsetX, y: nativeEvent.offsetY };
    const hit = glide.current && cellAt(glide.current.arrangement, at);
    const marks = glide.current?.picture.marks;
    return marks?.findLast(({ block, cell }) => block === hit?.block && cell === hit.cell)?.point;
  };

  return (
    <figure className="layout-panel" data-panel={id}>
      <figcaption>
        <b>{title}</b> <span className="muted">{caption}</span>
      </figcaption>
      <div className="stage">
        <canvas
          ref={ref}
          className="fill"
          role="img"
          aria-label={`${title}: ${caption}`}
          onPointerMove={(event) => onHover(pointAt(event))}
          onPointerLeave={() => onHover(undefined)}
          onClick={(event) => {
            const point = pointAt(event);
            if (point !== undefined) onChoose(point);
          }}
        />
        {!picture && <p className="empty fill">{t('tooLarge')}</p>}
      </div>
    </figure>
  );
}
