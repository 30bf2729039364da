// Labels are text of the page, laid over the scene: sharp, in its fonts and in any language.
import { MathUtils, Vector3, type PerspectiveCamera } from 'three';
import { cssColor } from '../../../state/colors';
import type { Size } from '../../shared/use-canvas';
import type { Label } from '../model/drawing';

/** As in chip.css. */
const STYLES = {
  title: { font: '650 12px', height: 16, padding: 0 },
  name: { font: '600 11px', height: 15, padding: 0 },
  tick: { font: '400 10px', height: 13, padding: 0 },
  tag: { font: '600 11px', height: 17, padding: 10 },
};
const DETAIL_FONT = '400 10.5px';
const DETAIL_GAP = 5;
const CLEARANCE = 2;

interface Placed {
  readonly label: Label;
  readonly detail: string;
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

function collide(a: Placed, b: Placed): boolean {
  return (
    a.left < b.right + CLEARANCE &&
    b.left < a.right + CLEARANCE &&
    a.top < b.bottom &&
    b.top < a.bottom
  );
}

export class Labels {
  private readonly ruler = document.createElement('canvas').getContext('2d');
  private readonly widths = new Map<string, number>();
  private readonly spans: { readonly element: HTMLElement; content: string }[] = [];

  constructor(private readonly layer: HTMLElement) {}

  /** Shows those that are in sight, large enough, and clear of those of higher rank. */
  show(labels: readonly Label[], camera: PerspectiveCamera, size: Size): void {
    const shown: Placed[] = [];
    for (const label of labels.toSorted((a, b) => b.rank - a.rank)) {
      const placed = this.place(label, camera, size);
      if (placed && !shown.some((other) => collide(placed, other))) shown.push(placed);
    }
    shown.forEach((placed, index) => this.write(placed, index));
    for (const { element } of this.spans.splice(shown.length)) element.remove();
  }

  private widthOf(text: string, font: string): number {
    let width = this.widths.get(font + text);
    if (width === undefined && this.ruler) {
      this.ruler.font = `${font} ${cssColor('--font')}`;
      width = this.ruler.measureText(text).width;
      this.widths.set(font + text, width);
    }
    return width ?? 0;
  }

  private place(label: Label, camera: PerspectiveCamera, size: Size): Placed | undefined {
    const { text, at, kind, anchor, room = Infinity, leastPixels = 0 } = label;
    const point = new Vector3(at.x, at.y, at.z).applyMatrix4(camera.matrixWorldInverse);
    const pixelsAUnit = size.height / (-2 * point.z * Math.tan(MathUtils.degToRad(camera.fov / 2)));
    if (point.z >= 0 || pixelsAUnit < leastPixels) return undefined;

    const { font, height, padding } = STYLES[kind];
    const textWidth = this.widthOf(text, font) + padding;
    const fullWidth = textWidth + DETAIL_GAP + this.widthOf(label.detail ?? '', DETAIL_FONT);
    const detail = fullWidth <= room * pixelsAUnit ? (label.detail ?? '') : '';
    const width = detail ? fullWidth : textWidth;
    const left = Math.round(size.width / 2 + point.x * pixelsAUnit - anchor[0] * width);
    const top = Math.round(size.height / 2 - point.y * pixelsAUnit - anchor[1] * height);
    const [right, bottom] = [left + width, top + height];
    const isInSight = left >= 0 && top >= 0 && right <= size.width && bottom <= size.height;
    return isInSight ? { label, detail, left, top, right, bottom } : undefined;
  }

  private write(
    { label: { text, kind, color = '' }, detail, left, top }: Placed,
    index: number,
  ): void {
    this.spans[index] ??= {
      element: this.layer.appendChild(document.createElement('span')),
      content: '',
    };
    const span = this.spans[index];
    const content = [text, detail, kind, color].join('\n');
    if (span.content !== content) {
      span.content = content;
      span.element.className = `chip-label ${kind}`;
      span.element.style.borderColor = color;
      span.element.textContent = text;
      if (detail) span.element.appendChild(document.createElement('small')).textContent = detail;
    }
    span.element.style.transform = `translate(${left}px, ${top}px)`;
  }
}
