// Parts of the small SVG charts. Colours are attributes, since a saved picture loses the classes
// inside an SVG.
import { useCallback, useState, type ReactElement, type RefCallback } from 'react';
import { cssColor } from '../../state/colors';
import { useTheme } from '../../state/theme';
import './chart.css';

export interface Tick {
  readonly pixel: number;
  readonly text: string;
}

/** The plot's edges, in pixels of its SVG. */
export interface PlotArea {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** An element's width, which is 0 until it has been measured. */
export function useWidth(): [RefCallback<HTMLElement>, number] {
  const [width, setWidth] = useState(0);
  const ref = useCallback((element: HTMLElement) => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(contentRect.width));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [ref, width];
}

/** `cssColor`, for a component that must render again when the theme changes. */
export function useCssColor(): typeof cssColor {
  useTheme((state) => state.theme);
  return cssColor;
}

/** Such as 0.25, 16k or 1.5M. */
export function formatCompact(value: number): string {
  const power = Math.min(Math.max(Math.floor(Math.log10(Math.abs(value) || 1) / 3), 0), 4);
  return `${Number((value / 1000 ** power).toPrecision(3))}${['', 'k', 'M', 'G', 'T'][power]}`;
}

/** Every few of `items`, so that there are at most `most`. */
export function thinned<T>(items: readonly T[], most: number): T[] {
  const step = Math.ceil(items.length / Math.max(Math.floor(most), 1));
  return items.filter((_, index) => index % step === 0);
}

export interface AxesProps {
  readonly area: PlotArea;
  readonly xTicks: readonly Tick[];
  readonly yTicks: readonly Tick[];
  readonly xTitle: string;
  readonly yTitle: string;
}

export function Axes({ area, xTicks, yTicks, xTitle, yTitle }: AxesProps): ReactElement {
  const color = useCssColor();
  const { left, right, top, bottom } = area;
  return (
    <g fill={color('--text-muted')}>
      <path
        d={yTicks.map(({ pixel }) => `M${left},${Math.round(pixel) + 0.5}H${right}`).join('')}
        stroke={color('--border')}
      />
      <path
        d={`M${left},${bottom + 0.5}H${right}${xTicks.map(({ pixel }) => `M${pixel},${bottom}v4`).join('')}`}
        stroke={color('--border-strong')}
      />
      {yTicks.map(({ pixel, text }) => (
        <text key={pixel} x={left - 6} y={pixel} dy="0.35em" textAnchor="end">
          {text}
        </text>
      ))}
      {xTicks.map(({ pixel, text }) => (
        <text key={pixel} x={pixel} y={bottom + 16} textAnchor="middle">
          {text}
        </text>
      ))}
      <text x={(left + right) / 2} y={bottom + 32} textAnchor="middle">
        {xTitle}
      </text>
      <text y={top - 12}>{yTitle}</text>
    </g>
  );
}
