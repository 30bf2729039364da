// Address formulas, in symbols and with one element's numbers. Their results are the simulator's.
import { sampleOffset, type ImageLayout } from '../../sim-worker/bmcv/image-layout';
import { bytesOf } from '../../sim-worker/chip/dtype';
import { AXES, type Dim4 } from '../../sim-worker/chip/layout';
import { globalIndexes, globalOffset, localAddress, type TensorModel } from './tensor-model';

export interface Formula {
  readonly symbols: string;
  readonly numbers: string;
  readonly result: number;
}

export type TensorFormulas = Readonly<Record<'global' | 'lane' | 'offset', Formula>>;

export function tensorFormulas(model: TensorModel, at: Dim4): TensorFormulas {
  const { local, global, chip } = model;
  const size = bytesOf(local.dtype);
  const { n, c, h, w } = model.storedAt(at);
  const { lane, offsetBytes } = localAddress(model, at);
  const inGlobal = globalIndexes(model, at);
  const { stride } = local;
  const row = `⌊${local.lane + c}/${chip.laneCount}⌋`;
  return {
    global: {
      symbols: '(n·CHW + c·HW + h·W + w) × size',
      numbers: `(${AXES.map((axis) => `${inGlobal[axis]}·${global.stride[axis]}`).join(' + ')}) × ${size}`,
      result: globalOffset(model, at),
    },
    lane: {
      symbols: '(start + c) mod lanes',
      numbers: `(${local.lane} + ${c}) mod ${chip.laneCount}`,
      result: lane,
    },
    offset: {
      symbols: '(n·Sn + ⌊(start + c)/lanes⌋·Sc + h·Sh + w·Sw) × size',
      numbers: `(${n}·${stride.n} + ${row}·${stride.c} + ${h}·${stride.h} + ${w}·${stride.w}) × ${size}`,
      result: offsetBytes,
    },
  };
}

/** One for each component, in stored order: the offset within its plane. */
export function pixelFormulas(layout: ImageLayout, x: number, y: number): Formula[] {
  return layout.components.map((component) => {
    const { offsetBytes, strideBytes, stepBytes, shiftX, shiftY } = component;
    const halved = (term: string | number, shift: number): string =>
      shift === 0 ? String(term) : `⌊${term}/${2 ** shift}⌋`;
    const sum = (row: string | number, stride: string | number, column: string | number): string =>
      `${offsetBytes > 0 ? `${offsetBytes} + ` : ''}${halved(row, shiftY)}·${stride} + ` +
      `${halved(column, shiftX)}·${stepBytes}`;
    return {
      symbols: sum('y', 'stride', 'x'),
      numbers: sum(y, strideBytes, x),
      result: sampleOffset(component, x, y),
    };
  });
}
