import { Color } from 'three';

const parsed = new Map<string, Color>();

/** Parsing a CSS colour costs more than drawing a box. Do not change the result. */
export function glColor(css: string): Color {
  let color = parsed.get(css);
  if (!color) {
    color = new Color(css);
    parsed.set(css, color);
  }
  return color;
}
