import { expect, test, type Playground } from './support/playground';
import {
  canvasOf,
  detailsOf,
  expectAccessible,
  numberAfter,
  openExample,
  pixelsIn,
  press,
  printedValues,
} from './support/views';

const ODD_VALUES = `#include "ppl.h"
using namespace ppl;
__KERNEL__ void twice(fp32 *p_out, fp32 *p_in) {
  dim4 shape = {1, 2, 1, 3};
  auto x = tensor<fp32>(shape);
  dma::load(x, gtensor<fp32>(shape, GLOBAL, p_in));
  dma::store(gtensor<fp32>(shape, GLOBAL, p_out), x);
  dma::store(gtensor<fp32>(shape, GLOBAL, p_out + 4), x);
}
__TEST__ void test() {
  dim4 shape = {1, 2, 1, 3};
  auto out = ppl::malloc<fp32>(&shape);
  auto in = ppl::malloc<fp32>(&shape);
  float values[] = {1, 2, __builtin_nanf(""), 3, -__builtin_inff(), 6};
  for (int i = 0; i < 6; i++) in[i] = values[i];
  twice(out, in);
}`;

function npy(shape: string, values: readonly number[]): Buffer {
  const header =
    `{'descr': '<f4', 'fortran_order': False, 'shape': (${shape}), }`.padEnd(117) + '\n';
  const start = Buffer.from([0x93, ...Buffer.from('NUMPY'), 1, 0, header.length, 0]);
  return Buffer.concat([start, Buffer.from(header), Buffer.from(Float32Array.from(values).buffer)]);
}

async function compareWith(playground: Playground, buffer: Buffer): Promise<void> {
  const file = { name: 'expected.npy', mimeType: 'application/octet-stream', buffer };
  await playground.view('tensor').locator('input[type=file]').setInputFiles(file);
}

test('stepping back restores values, and an element leads back to its inputs', async ({
  playground,
  page,
}) => {
  await openExample(playground, 'pipelined-loop');
  const [a, b, out] = await printedValues(playground);
  await playground.openView('Tensor');
  const [canvas, details] = [canvasOf(playground, 'tensor'), detailsOf(playground, 'tensor')];
  const statistics = page.getByRole('group', { name: 'Statistics of the slice' });
  const firstCell = page.getByRole('table', { name: 'Values' }).getByRole('cell').first();

  await canvas.press('Home');
  await page.getByRole('button', { name: 'Go to its first write' }).click();
  await expect(statistics).toContainText(
    `zeros ${(176_000 - 16 * 2048).toLocaleString('en-US')} /`,
  );

  // The last store writes the 760 columns that five tiles of 2048 leave, in 16 rows.
  await page.getByRole('button', { name: 'Final result: out' }).click();
  await expect(statistics).toContainText('zeros 0 / 176,000');
  expect(await numberAfter(firstCell, '')).toBeCloseTo(out, 3);
  await page.getByRole('button', { name: 'Previous instruction' }).click();
  await page.getByRole('combobox', { name: 'Tensor' }).selectOption({ index: 0 });
  await expect(statistics).toContainText(`zeros ${(16 * 760).toLocaleString('en-US')} / 176,000`);
  await press(canvas, 'Home');
  await expect(statistics).toContainText('zeros 176,000 / 176,000');
  await expect(firstCell).toHaveText('0');
  await press(canvas, 'End', 'ArrowRight', 'Enter');

  const origin = page.getByRole('region', { name: 'Where it came from' });
  await expect(origin).toContainText(
    /out \(0, 0, 0, 0\).*dma::store.*z \(ping\).*tiu::fadd.*q \(.*tiu::fdiv.*x \(ping\).*dma::load/,
  );
  expect(await numberAfter(origin, 'a \\(0, 0, 0, 0\\) =')).toBeCloseTo(a, 3);
  await origin.getByRole('button', { name: 'y (0, 0, 0, 0)' }).click();
  expect(await numberAfter(origin, 'b \\(0, 0, 0, 0\\) =')).toBeCloseTo(b, 3);
  await expectAccessible(playground, 'tensor');

  // By pointer, in the second tile: turn 1 uses the second copies, and row c lies on lane c.
  await origin.getByRole('button', { name: 'Close' }).click();
  await page.getByRole('button', { name: 'Final result: out' }).click();
  await page.getByLabel('Slice along C').fill('9');
  await expect(statistics).toContainText('/ 11,000');
  const { width } = (await canvas.boundingBox()) ?? { width: 0 };
  await canvas.click({ position: { x: 0.3 * width, y: 40 } });
  const w = await numberAfter(details, 'out \\(0, 9, 0,');
  await page.getByRole('button', { name: 'Follow this element' }).click();
  await expect(origin).toContainText(
    new RegExp(`x \\(pong\\) \\(0, 9, 0, ${w - 2048}\\)[^a-z]*lane 9 .*a \\(0, 9, 0, ${w}\\)`),
  );
});

test('marks NaN and infinity, compares with a file, and draws an overrun', async ({
  playground,
  page,
}) => {
  await playground.open();
  await playground.replaceCode(ODD_VALUES);
  await playground.run('failed');
  await page.locator('[data-code="out-of-bounds"]').click();
  const tensor = playground.view('tensor');
  await expect(tensor.getByRole('note')).toContainText('out-of-bounds');
  await expect
    .poll(() => pixelsIn(tensor.locator('.tensor-locator'), '--error'))
    .toBeGreaterThan(100);

  const statistics = page.getByRole('group', { name: 'Statistics of the slice' });
  await expect(tensor.getByRole('cell')).toHaveText(['1', '2', 'NaN', '3', '-∞', '6']);
  await expect(statistics).toContainText(
    /min 1 max 6 mean 3 σ 1.871 zeros 0 \/ 6 × NaN 1 \+ infinite 1/,
  );

  await compareWith(playground, npy('2, 3', [1, 2.5, NaN, 3, -Infinity, 4]));
  await expect(tensor.getByRole('cell')).toHaveText(['0', '-0.5', '0', '0', '0', '2']);
  await expect(statistics).toContainText('differ 2 / 6 largest difference 2');
  await compareWith(playground, npy('3, 2', [1, 2, 3, 4, 5, 6]));
  await expect(tensor.getByRole('alert')).toHaveText(
    'expected.npy has the shape [3, 2], but the tensor has [1, 2, 1, 3].',
  );
  await compareWith(playground, Buffer.from('1, 2, 3'));
  await expect(tensor.getByRole('alert')).not.toContainText('has the shape');
  await expect(tensor.getByRole('alert')).toContainText('expected.npy');

  await page
    .getByRole('combobox', { name: 'Tensor' })
    .selectOption({ label: 'x · fp32 [1, 2, 1, 3]' });
  await tensor.getByRole('cell', { name: '6', exact: true }).hover();
  await expect(detailsOf(playground, 'tensor')).toContainText(
    'x (0, 1, 0, 2) value 6 lane 1 offset 8 bank 0 address 0x40008',
  );
});
