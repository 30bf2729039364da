// The PPL that declares what the explorer shows.
import { bytesOf } from '../../sim-worker/chip/dtype';
import { dim4, type Dim4, type Layout } from '../../sim-worker/chip/layout';
import type { TensorModel } from './tensor-model';

const ALIGN_MODES: Partial<Record<Layout, string>> = {
  aligned: 'TPU_ALIGN',
  compact: 'TPU_COMPACT',
  'row-aligned': 'TPU_ROW_ALIGN',
};

function braces({ n, c, h, w }: Dim4): string {
  return `{${n}, ${c}, ${h}, ${w}}`;
}

function tensorExpression({ local, storedLayout, bytesPerLane }: TensorModel): string {
  const { dtype, shape, stride, lane } = local;
  const fromLane = (part: Dim4): string =>
    lane === 0 ? '' : `.sub_view(${braces(part)}, ${braces(dim4(0, lane, 0, 0))})`;
  const mode = ALIGN_MODES[storedLayout];
  if (mode) {
    return `tensor<${dtype}>(${braces({ ...shape, c: lane + shape.c })}, ${mode})${fromLane(shape)}`;
  }
  // Other strides are laid over a plain block of the same bytes.
  const width = bytesPerLane / bytesOf(dtype);
  const block = `tensor<${dtype}>({1, LANE_NUM, 1, ${width}})${fromLane(dim4(1, 1, 1, width))}`;
  return `${block}.view(${braces(shape)}, ${braces(stride)})`;
}

function partExpression({ settings, storedLayout }: TensorModel): string | undefined {
  const { selection, selectedShape, selectedOffset } = settings;
  if (selection === 'none') return undefined;
  if (selection === 'sub_view') {
    return `t.sub_view(${braces(selectedShape)}, ${braces(selectedOffset)})`;
  }
  const layout = storedLayout === 'continuous' ? '.view(CONTINUOUS)' : '';
  return `t${layout}.view(${braces(selectedShape)})`;
}

/** Declares `t`, and `part` if something is selected. */
export function declarationOf(model: TensorModel): string {
  const part = partExpression(model);
  return `auto t = ${tensorExpression(model)};${part ? `\nauto part = ${part};` : ''}`;
}
