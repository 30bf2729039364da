// An engine has one colour everywhere, and so has a tensor. The values are in ui/theme.css.
import type { Engine, Run } from '../sim-worker/run/run';
import { useTheme } from './theme';

const TENSOR_COLORS = 12;
const resolved = new Map<string, string>();

/** The value of a CSS variable such as `--text`, for a canvas. */
export function cssColor(variable: string): string {
  const key = useTheme.getState().theme + variable;
  let color = resolved.get(key);
  if (!color) {
    color = getComputedStyle(document.documentElement).getPropertyValue(variable).trim();
    resolved.set(key, color);
  }
  return color;
}

export function engineColor(engine: Engine): string {
  return cssColor(`--engine-${engine.toLowerCase()}`);
}

const colorIndexes = new WeakMap<Run, number[]>();

/** By declaration, so that a tensor keeps its colour from launch to launch. */
export function storageColor(run: Run, storage: number): string {
  let indexes = colorIndexes.get(run);
  if (!indexes) {
    const seen = new Map<string, number>();
    indexes = run.storages.map(({ name, declaredAt: { file, line } }) => {
      const key = `${name} ${file}:${line}`;
      if (!seen.has(key)) seen.set(key, seen.size % TENSOR_COLORS);
      return seen.get(key) ?? 0;
    });
    colorIndexes.set(run, indexes);
  }
  return cssColor(`--tensor-${indexes[storage] ?? 0}`);
}
