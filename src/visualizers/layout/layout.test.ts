import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runPpl } from '../../../tools/run-source';
import { coordinatesOf, dim4, elementCount } from '../../sim-worker/chip/layout';
import { operandsOf } from '../../sim-worker/run/run';
import { arrange, cellAt, positionOf } from './arrange';
import { declarationOf } from './declaration';
import { pixelFormulas, tensorFormulas, type Formula } from './formulas';
import { layoutOf, paddingBytesOf, planesPicture } from './image-model';
import { useMessages } from './messages';
import { presetOf, type PresetId } from './presets';
import {
  DEFAULT_EXPLORER,
  DRAWN_FORMATS,
  EXPLORER_CHIPS,
  EXPLORER_LAYOUTS,
  EXPLORER_TYPES,
  explorerSchema,
  SELECTIONS,
  type TensorSettings,
} from './settings';
import { localAddress, tensorModel, usageOf } from './tensor-model';
import { tensorPictures } from './tensor-pictures';

const modelOf = (changes: Partial<TensorSettings>) =>
  tensorModel({ ...DEFAULT_EXPLORER.tensor, ...changes });

/** The manual's tables: a line for each row of the lanes, with `nc` for the plane that lies there. */
function planeTable(id: PresetId) {
  const model = tensorModel(presetOf(id));
  const table: string[][] = [];
  for (let n = 0; n < model.shape.n; n++) {
    for (let c = 0; c < model.shape.c; c++) {
      const { lane, offsetBytes } = localAddress(model, dim4(n, c, 0, 0));
      (table[offsetBytes / 4 / model.local.stride.c] ??= Array(4).fill('..'))[lane] = `${n}${c}`;
    }
  }
  return table.map((row) => row.join(' '));
}

describe('the examples in section 1.2.3 of the PPL manual', () => {
  test.each<[PresetId, string[]]>([
    ['basicRule', ['00 01 02 ..', '10 11 12 ..']],
    ['fewChannels', ['00 01 02 ..', '10 11 12 ..']],
    ['fewChannelsMoved', ['.. 00 01 02', '.. 10 11 12']],
    ['manyChannels', ['00 01 02 03', '04 05 .. ..', '10 11 12 13', '14 15 .. ..']],
    [
      'manyChannelsMoved',
      ['.. .. .. 00', '01 02 03 04', '05 .. .. ..', '.. .. .. 10', '11 12 13 14', '15 .. .. ..'],
    ],
    ['alignedSecond', ['.. .. 00 01', '02 .. .. ..', '.. .. 10 11', '12 .. .. ..']],
  ])('%s puts each plane on its lane', (id, table) => {
    expect(planeTable(id)).toEqual(table);
  });

  test.each<[PresetId, number[], number, number]>([
    ['alignedFirst', [32, 32, 5, 1], 3 * 2 * 12 * 4, 1],
    ['alignedSecond', [64, 32, 5, 1], 3 * 512 - 480, 1],
    ['compactFirst', [20, 20, 5, 1], 3 * (192 - 160), 1],
    ['compactSecond', [40, 20, 5, 1], 3 * 320 - 480, 1],
  ])('%s has its strides', (id, stride, paddingBytes, idleLanes) => {
    const model = tensorModel(presetOf(id));
    expect(Object.values(model.local.stride)).toEqual(stride);
    expect(usageOf(model)).toMatchObject({ paddingBytes, idleLanes, overlaps: false, fits: true });
  });

  test('the basic rule leaves a gap between the batches', () => {
    const address = localAddress(tensorModel(presetOf('basicRule')), dim4(1, 2, 1, 2));
    expect(address).toEqual({ lane: 2, offsetBytes: (9 + 3 + 2) * 4 });
  });

  test.each([
    ['bm1684x', 'int8', 64, 64],
    ['bm1684x', 'fp16', 32, 64],
    ['bm1688', 'int8', 32, 32],
    ['bm1688', 'bf16', 16, 32],
  ] as const)('%s keeps %s weights in blocks of %i', (chip, dtype, nic, lanes) => {
    const model = modelOf({ chip, dtype, layout: 'n-ic', shape: dim4(70, 100, 3, 3) });
    const c = nic * 9 * Math.ceil(100 / nic);
    expect(model.local.stride).toEqual(dim4(c * Math.ceil(70 / lanes), c, nic, 1));
    const { lane, offsetBytes } = localAddress(model, dim4(5, nic + 2, 1, 0));
    expect([lane, offsetBytes / (dtype === 'int8' ? 1 : 2)]).toEqual([5, nic * 9 + nic * 3 + 2]);
  });
});

test('the PPL that it shows declares the tensor that it draws', async () => {
  const models = EXPLORER_LAYOUTS.flatMap((layout) =>
    [0, 62].flatMap((startLane) =>
      SELECTIONS.map((selection) =>
        modelOf({
          ...{ chip: 'bm1684x', dtype: 'fp16', layout, startLane, selection },
          ...{ selectedShape: dim4(1, 2, 1, 2), selectedOffset: dim4(0, 0, 0, 0) },
          ...(layout === 'aligned' && { selectedOffset: dim4(1, 1, 2, 1) }),
        }),
      ),
    ),
  );
  const blocks = models.map(
    (model) => `{ ${declarationOf(model)} ppl::dma::fill(${model.selected ? 'part' : 't'}, 1); }`,
  );
  const { run } = await runPpl(
    `__KERNEL__ void k() {\n${blocks.join('\n')}\n}\n__TEST__ void t() { k(); }`,
  );
  expect(run.diagnostics).toEqual([]);
  for (const [index, { selected, local, bytesPerLane }] of models.entries()) {
    const [operand] = operandsOf(run, index);
    expect(operand, blocks[index]).toMatchObject(selected ?? local);
    expect(run.storages[operand.storage].bytes, blocks[index]).toBe(bytesPerLane);
  }
});

function evaluate({ numbers }: Formula): number {
  const code = numbers
    .replace(/[·×]/g, '*')
    .replace(/mod/g, '%')
    .replace(/⌊(.*?)⌋/g, 'Math.floor($1)');
  return new Function(`return ${code}`)() as number;
}

test('its formulas add up, and every mark has a cell of its own that the pointer finds', () => {
  const size = fc.integer({ min: 1, max: 5 });
  const settings = fc.record({
    chip: fc.constantFrom(...EXPLORER_CHIPS),
    dtype: fc.constantFrom(...EXPLORER_TYPES),
    layout: fc.constantFrom(...EXPLORER_LAYOUTS.filter((layout) => layout !== 'free')),
    shape: fc.record({ n: size, c: size, h: size, w: size }),
    startLane: fc.nat(63),
  });
  const property = fc.property(settings, fc.nat(), (changes, position) => {
    const model = modelOf(changes);
    const count = elementCount(model.shape);
    const formulas = tensorFormulas(model, coordinatesOf(position % count, model.shape));
    for (const formula of Object.values(formulas)) expect(evaluate(formula)).toBe(formula.result);
    for (const picture of Object.values(tensorPictures(model, useMessages.now))) {
      if (!picture) continue;
      const { marks, blocks } = picture;
      expect(new Set(marks.map(({ block, cell }) => `${block} ${cell}`)).size).toBe(count);
      expect(marks.every(({ block, cell }) => cell < blocks[block].cellCount)).toBe(true);
      const arrangement = arrange(picture, { width: 400, height: 300 });
      const { block, cell } = marks[position % count];
      const { x, y } = positionOf(arrangement, { block, cell });
      const half = arrangement.cellSize / 2;
      expect(cellAt(arrangement, { x: x + half, y: y + half })).toEqual({ block, cell });
      expect(x + 2 * half <= 400 && y + 2 * half <= 300).toBe(true);
    }
  });
  fc.assert(property, { seed: 7, numRuns: 120 });
});

test('it says what is wrong with a layout', () => {
  expect(usageOf(modelOf({ layout: 'free', stride: dim4(0, 0, 5, 1) })).overlaps).toBe(true);
  expect(usageOf(modelOf({ shape: dim4(1, 4, 256, 257) })).fits).toBe(false);
  const tooLarge = modelOf({ selection: 'view', selectedShape: dim4(3, 3, 4, 5) });
  expect(usageOf(tooLarge).selectionFits).toBe(false);
});

test('a link may give part of a figure, but no impossible one', () => {
  expect(explorerSchema.parse({ tensor: { startLane: 2 } }).tensor).toEqual(
    presetOf('alignedSecond'),
  );
  expect(explorerSchema.safeParse({ tensor: { shape: dim4(0, 1, 1, 1) } }).success).toBe(false);
});

describe('images', () => {
  test('NV12 has a Y for each pixel, and a U and V for each four', () => {
    const layout = layoutOf(DEFAULT_EXPLORER.image);
    expect(layout.planes.map(({ bytes }) => bytes)).toEqual([16 * 8, 16 * 4]);
    expect(paddingBytesOf(layout)).toBe(4 * 12);
    expect(pixelFormulas(layout, 5, 3).map(({ result }) => result)).toEqual([53, 20, 21]);
  });

  test.each(DRAWN_FORMATS)('%s fills its planes but for the padding', (format) => {
    const layout = layoutOf({ ...DEFAULT_EXPLORER.image, format, dataType: 'FP16' });
    const cells = planesPicture(layout, useMessages.now)?.marks.map((m) => `${m.block} ${m.cell}`);
    expect(2 * new Set(cells).size).toBe(layout.bytes - paddingBytesOf(layout));
    for (const formula of pixelFormulas(layout, 7, 5))
      expect(evaluate(formula)).toBe(formula.result);
  });
});
