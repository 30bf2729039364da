import { range, scaleLog, type ScaleLogarithmic } from 'd3';
import type { ReactElement } from 'react';
import type { KernelPoint, Roofline } from '../../sim-worker/analysis/roofline';
import { formatPercent } from '../../state/format';
import { Axes, formatCompact, thinned, useCssColor, useWidth, type Tick } from '../shared/chart';
import { useMessages } from './messages';

const HEIGHT = 212;
const LABEL_HEIGHT = 13;

type Scale = ScaleLogarithmic<number, number>;

/** Whole decades around the values, with some room beyond them. */
function decadesAround(values: readonly number[], pixels: [number, number]): Scale {
  return scaleLog([Math.min(...values) / 2, Math.max(...values) * 2], pixels).nice();
}

function ticksOf(scale: Scale): Tick[] {
  const [low, high] = scale.domain().map((end) => Math.round(Math.log10(end)));
  return thinned(range(low, high + 1), 6).map((power) => ({
    pixel: scale(10 ** power),
    text: formatCompact(10 ** power),
  }));
}

function Verdict({ roofline, point }: { roofline: Roofline; point: KernelPoint }): ReactElement {
  const t = useMessages();
  const [memory, compute] = [
    roofline.bytesPerCycle * point.opsPerByte,
    roofline.roofs[0].opsPerCycle,
  ];
  return (
    <p className="muted">
      {t(memory < compute ? 'underMemoryRoof' : 'underComputeRoof', {
        kernel: point.kernel,
        intensity: formatCompact(point.opsPerByte),
        share: formatPercent(point.opsPerCycle / Math.min(memory, compute)),
      })}
    </p>
  );
}

export interface RooflineProps {
  readonly roofline: Roofline;
  readonly before: Roofline | undefined;
}

function Plot({ roofline, before, width }: RooflineProps & { width: number }): ReactElement {
  const t = useMessages();
  const color = useCssColor();
  const { bytesPerCycle, roofs, points } = roofline;
  const earlier = (before?.points ?? []).filter((old) =>
    points.some(({ kernel }) => kernel === old.kernel),
  );
  const all = [...points, ...earlier];
  const area = { left: 36, right: width - 12, top: 22, bottom: HEIGHT - 36 };
  const peaks = roofs.map(({ opsPerCycle }) => opsPerCycle);
  const ridges = peaks.map((peak) => peak / bytesPerCycle);
  const x = decadesAround(
    [...all.map((p) => p.opsPerByte), ridges[0] * 3, ridges[ridges.length - 1] / 4],
    [area.left, area.right],
  );
  const y = decadesAround(
    [...all.map((p) => p.opsPerCycle), ...peaks, peaks[0] / 10],
    [area.bottom, area.top],
  );

  const entry = Math.max(x.domain()[0], y.domain()[0] / bytesPerCycle);
  const [x0, y0, x1, y1] = [x(entry), y(entry * bytesPerCycle), x(ridges[0]), y(peaks[0])];
  const slope = `M${x0},${y0}L${x1},${y1}`;
  const degrees = (Math.atan2(y1 - y0, x1 - x0) * 180) / Math.PI;
  const roofKeepsClear = y(peaks[peaks.length - 1]) - y1 > LABEL_HEIGHT + 4;
  return (
    <svg width={width} height={HEIGHT} role="img" aria-label={t('roofline')}>
      <path d={`${slope}H${area.right}V${area.bottom}H${x0}Z`} fill={color('--surface-sunken')} />
      <Axes
        area={area}
        xTicks={ticksOf(x)}
        yTicks={ticksOf(y)}
        xTitle={t('opsPerByte')}
        yTitle={t('opsPerCycle')}
      />
      <path d={slope} stroke={color('--engine-gdma')} strokeWidth={2} strokeLinecap="round" />
      <g fill={color('--text-muted')}>
        <text
          transform={`translate(${(x0 + x1) / 2},${(y0 + y1) / 2}) rotate(${degrees})`}
          y={-6}
          textAnchor="middle"
        >
          {t('memoryRoof', { bytes: formatCompact(bytesPerCycle) })}
        </text>
        {roofs.map(({ unit, dtype, opsPerCycle }, index) => (
          <g key={unit}>
            <path
              d={`M${x(ridges[index])},${y(opsPerCycle)}H${area.right}`}
              stroke={color('--engine-tiu')}
              strokeWidth={index === 0 ? 2 : 1.25}
              strokeDasharray={index === 0 ? undefined : '4 3'}
            />
            <text
              x={area.right - 2}
              y={y(opsPerCycle) + (index === 0 || roofKeepsClear ? -5 : LABEL_HEIGHT)}
              textAnchor="end"
            >
              {t(unit, { dtype, ops: formatCompact(opsPerCycle) })}
            </text>
          </g>
        ))}
      </g>
      {earlier.map(({ kernel, opsPerByte, opsPerCycle }) => (
        <circle
          key={kernel}
          cx={x(opsPerByte)}
          cy={y(opsPerCycle)}
          r={4}
          fill="none"
          stroke={color('--text-muted')}
          strokeWidth={1.5}
        />
      ))}
      {points.map(({ kernel, opsPerByte, opsPerCycle }) => {
        const side = x(opsPerByte) > width * 0.75 ? -1 : 1;
        return (
          <g
            key={kernel}
            transform={`translate(${x(opsPerByte)},${y(opsPerCycle)})`}
            fill={color('--text')}
          >
            <circle r={4.5} stroke={color('--surface')} strokeWidth={1.5} />
            <text x={8 * side} y={11} fontWeight={600} textAnchor={side > 0 ? 'start' : 'end'}>
              {kernel}
            </text>
          </g>
        );
      })}
      {earlier.length > 0 && (
        <text x={area.right} y={area.top - 12} textAnchor="end" fill={color('--text-muted')}>
          {t('baselineMark')}
        </text>
      )}
    </svg>
  );
}

export function RooflineChart({ roofline, before }: RooflineProps): ReactElement {
  const t = useMessages();
  const [ref, width] = useWidth();
  return (
    <section className="roofline">
      <h2>{t('roofline')}</h2>
      <div ref={ref} className="chart" style={{ height: HEIGHT }}>
        {width > 0 && <Plot roofline={roofline} before={before} width={width} />}
      </div>
      {roofline.points.map((point) => (
        <Verdict key={point.kernel} roofline={roofline} point={point} />
      ))}
    </section>
  );
}
