import { line, range, scaleLog, scalePoint, symbol, symbolsFill } from 'd3';
import type { ReactElement } from 'react';
import { formatChoice, type Variant } from '../../sim-worker/analysis/tune/sweep';
import { formatBytes, formatCount } from '../../state/format';
import { Axes, formatCompact, thinned, useCssColor, useWidth } from '../shared/chart';
import { useMessages } from './messages';
import type { ShownVariants } from './shown-variants';

const HEIGHT = 220;
const PIXELS_A_TICK = 38;
const CROSS = 'M-4,-4L4,4M-4,4L4,-4';
/** The hues of the tensor palette that lie furthest apart. */
const SERIES_COLORS = [3, 6, 1, 0, 5, 2, 4, 10].map((index) => `--tensor-${index}`);
/** Without the cross, which means "does not fit". */
const SERIES_SYMBOLS = symbolsFill.toSpliced(1, 1);

function markOf(series: number): string {
  return symbol(SERIES_SYMBOLS[series % SERIES_SYMBOLS.length], 44)() ?? '';
}

function colorOf(series: number): string {
  return SERIES_COLORS[series % SERIES_COLORS.length];
}

interface Measure {
  readonly title: string;
  readonly valueOf: (variant: Variant) => number | undefined;
  /** The ends and ticks of the axis, from the values. */
  readonly ticksFor: (low: number, high: number) => number[];
  readonly formatTick: (value: number) => string;
  readonly format: (value: number) => string;
  readonly limit?: number;
}

/** Round numbers from just under `low` to just over `high`, for a logarithmic axis. */
function roundTicks(low: number, high: number): number[] {
  const ratio = high / low;
  const steps =
    ratio > 30
      ? [1, 3]
      : ratio > 4
        ? [1, 2, 5]
        : ratio > 1.8
          ? [1, 1.5, 2, 3, 4, 5, 7]
          : [1, 1.2, 1.4, 1.6, 1.8, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 9];
  const powers = range(Math.floor(Math.log10(low)) - 1, Math.ceil(Math.log10(high)) + 2);
  const all = powers.flatMap((power) => steps.map((step) => step * 10 ** power));
  return all.slice(
    all.findLastIndex((value) => value < low),
    all.findIndex((value) => value > high) + 1,
  );
}

function binaryTicks(low: number, high: number): number[] {
  return range(Math.ceil(Math.log2(low)) - 1, Math.floor(Math.log2(high)) + 2).map(
    (power) => 2 ** power,
  );
}

function Plot({
  measure,
  width,
  ...shown
}: ShownVariants & { measure: Measure; width: number }): ReactElement {
  const t = useMessages();
  const color = useCssColor();
  const { axes, variants, best, pointed, onPoint } = shown;
  const { valueOf, limit } = measure;
  const [across, second] = [axes[0], axes.at(1)];
  const area = { left: 52, right: width - 6, top: 24, bottom: HEIGHT - 36 };
  const values = [...variants.map(valueOf), limit].flatMap((value) => value || []);
  const ticks =
    values.length > 0 ? measure.ticksFor(Math.min(...values), Math.max(...values)) : [1, 10];
  const x = scalePoint(across.values, [area.left, area.right]).padding(0.4);
  const y = scaleLog([ticks[0], ticks[ticks.length - 1]], [area.bottom, area.top]);
  const xOf = ({ choice }: Variant): number => x(choice[across.name]) ?? 0;
  // A variant without a value is marked at the top.
  const yOf = (variant: Variant): number => y(valueOf(variant) || ticks[ticks.length - 1]);
  const seriesOf = ({ choice }: Variant): number =>
    second?.values.indexOf(choice[second.name]) ?? 0;
  const curve = line(xOf, yOf).defined((variant) => Boolean(valueOf(variant)));
  const describe = (variant: Variant): string => {
    const value = valueOf(variant);
    const remark = variant.outcome === 'fits' ? [] : [t(variant.outcome)];
    return [
      formatChoice(variant.choice),
      ...(value ? [measure.format(value)] : []),
      ...remark,
    ].join('\n');
  };
  return (
    <svg
      width={width}
      height={HEIGHT}
      role="img"
      aria-label={measure.title}
      onPointerLeave={() => onPoint(undefined)}
    >
      {limit !== undefined && (
        <rect
          x={area.left}
          y={area.top}
          width={area.right - area.left}
          height={y(limit) - area.top}
          fill={color('--error')}
          opacity={0.07}
        />
      )}
      <Axes
        area={area}
        xTicks={thinned(across.values, (area.right - area.left) / PIXELS_A_TICK).map((value) => ({
          pixel: x(value) ?? 0,
          text: String(value),
        }))}
        yTicks={thinned(ticks, 8).map((value) => ({
          pixel: y(value),
          text: measure.formatTick(value),
        }))}
        xTitle={across.name}
        yTitle={measure.title}
      />
      {limit !== undefined && (
        <g>
          <path
            d={`M${area.left},${y(limit)}H${area.right}`}
            stroke={color('--error')}
            strokeDasharray="4 3"
          />
          <text x={area.left + 4} y={y(limit) - 4} fill={color('--error')}>
            {t('capacity', { bytes: formatBytes(limit) })}
          </text>
        </g>
      )}
      {range(second?.values.length ?? 1).map((series) => (
        <path
          key={series}
          d={curve(variants.filter((variant) => seriesOf(variant) === series)) ?? ''}
          fill="none"
          stroke={color(colorOf(series))}
          strokeWidth={1.5}
        />
      ))}
      {variants.map((variant, index) => (
        <g
          key={index}
          transform={`translate(${xOf(variant)},${yOf(variant)})`}
          onPointerEnter={() => onPoint(variant)}
        >
          <title>{describe(variant)}</title>
          <circle
            r={9}
            fill={color('--accent')}
            fillOpacity={variant === pointed ? 0.25 : 0}
            stroke={variant === best ? color('--success') : 'none'}
            strokeWidth={1.5}
          />
          {variant.outcome === 'fits' ? (
            <path d={markOf(seriesOf(variant))} fill={color(colorOf(seriesOf(variant)))} />
          ) : (
            <path d={CROSS} stroke={color('--error')} strokeWidth={1.75} />
          )}
        </g>
      ))}
    </svg>
  );
}

function Chart(props: ShownVariants & { measure: Measure }): ReactElement {
  const [ref, width] = useWidth();
  return (
    <div ref={ref} className="chart" style={{ height: HEIGHT }}>
      {width > 0 && <Plot {...props} width={width} />}
    </div>
  );
}

function KeyItem({ text, children }: { text: string; children: ReactElement }): ReactElement {
  return (
    <li>
      <svg width={14} height={14} viewBox="-7 -7 14 14" aria-hidden>
        {children}
      </svg>
      {text}
    </li>
  );
}

export function SweepCharts(shown: ShownVariants): ReactElement {
  const t = useMessages();
  const color = useCssColor();
  const second = shown.axes.at(1);
  const cycles: Measure = {
    title: t('cyclesTitle'),
    valueOf: (variant) => variant.cycles,
    ticksFor: roundTicks,
    formatTick: formatCompact,
    format: (value) => t('estimatedCycles', { cycles: formatCount(value) }),
  };
  const lmem: Measure = {
    title: t('lmemTitle'),
    valueOf: (variant) => variant.peakLmemBytes,
    ticksFor: binaryTicks,
    formatTick: formatBytes,
    format: formatBytes,
    limit: shown.capacityBytes,
  };
  return (
    <section className="sweep-charts">
      <div className="sheet-columns">
        <Chart {...shown} measure={cycles} />
        {shown.variants.some(lmem.valueOf) && <Chart {...shown} measure={lmem} />}
      </div>
      <ul className="chart-key">
        {second && <li>{second.name}</li>}
        {second?.values.map((value, series) => (
          <KeyItem key={value} text={String(value)}>
            <path d={markOf(series)} fill={color(colorOf(series))} />
          </KeyItem>
        ))}
        <KeyItem text={t('bestMark')}>
          <circle r={6} fill="none" stroke={color('--success')} strokeWidth={1.5} />
        </KeyItem>
        <KeyItem text={t('crossKey')}>
          <path d={CROSS} stroke={color('--error')} strokeWidth={1.75} />
        </KeyItem>
      </ul>
    </section>
  );
}
