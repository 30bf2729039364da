import type { Locator } from '@playwright/test';
import { expect, test } from './support/playground';

/** Steps from the thread's first instruction to its first `op`. */
async function stepTo(view: Locator, op: string): Promise<void> {
  const heading = view.getByRole('heading');
  const press = async (name: string) => {
    const before = await view.locator('.registers-bar').innerText();
    await view.getByRole('button', { name }).click();
    await expect(view.locator('.registers-bar')).not.toHaveText(before, { useInnerText: true });
  };
  await expect(heading).toBeVisible();
  while (await view.getByRole('button', { name: 'Previous instruction' }).isEnabled()) {
    if ((await heading.innerText()) === op) return;
    await press('Previous instruction');
  }
  while ((await heading.innerText()) !== op) await press('Next instruction');
}

async function pointAt(
  grid: Locator,
  [row, rows]: number[],
  [column, columns]: number[],
  gutter = 0,
) {
  const { width, height } = (await grid.boundingBox()) ?? { width: 0, height: 0 };
  const x = gutter + 2 + ((column + 0.5) * (width - gutter - 4)) / columns;
  await grid.hover({ position: { x, y: 2 + ((row + 0.5) * (height - 4)) / rows } });
}

function colorCount(canvas: Locator): Promise<number> {
  return canvas.evaluate((element: HTMLCanvasElement) => {
    const image = element.getContext('2d')?.getImageData(0, 0, element.width, element.height);
    return new Set(new Uint32Array(image?.data.buffer ?? new ArrayBuffer(0))).size;
  });
}

test('a masked instruction shows vl, SEW, LMUL and the part of each element', async ({
  playground,
}) => {
  await playground.withoutCompiler();
  await playground.open('./#example=sipu-masked');
  const view = playground.view('registers');
  await stepTo(view, 'vfmul_vf_f32m2_mu');

  const settings = {
    vl: '52 / 64',
    sew: '32',
    lmul: '2',
    vlen: '1024',
    tail: 'agnostic',
    mask: 'undisturbed',
    rs1: '0.25',
  };
  for (const [name, text] of Object.entries(settings)) {
    await expect(view.locator(`[data-setting=${name}] dd`)).toHaveText(text);
  }
  await expect(view).toContainText('nominal');
  const inputs = Array.from({ length: 52 }, (_, i) => Math.round(40 * Math.cos(0.45 * i)));
  const negative = inputs.filter((x) => x < 0).length;
  const result = view.locator('[data-operand=result]');
  await expect(result).toContainText(
    `2 × 1024 bits · ${negative} active · ${52 - negative} masked off · 12 tail`,
  );
  await expect.poll(() => colorCount(result.locator('canvas'))).toBeGreaterThan(20);

  const readout = view.getByRole('status');
  await pointAt(result.locator('canvas'), [0, 4], [7, 16], 28);
  await expect(readout).toContainText('Element 7');
  await expect(readout).toContainText(`vs2 ${inputs[7]}result ${inputs[7] / 4}`);
  await result.locator('canvas').press('ArrowDown');
  await result.locator('canvas').press('ArrowDown');
  await result.locator('canvas').press('ArrowDown');
  await expect(readout).toContainText('Element 55');
  await expect(readout).toContainText('result unspecified (tail)');
  await pointAt(result.locator('canvas'), [0, 4], [1, 16], 28);
  await expect(readout).toContainText(`result ${inputs[1]} (masked off)`);
});

test('a matrix product shows the row and column that make an element, for each thread', async ({
  playground,
}) => {
  await playground.withoutCompiler();
  await playground.open('./#example=sipu-matmul');
  await expect(playground.stdout).toContainText('0 wrong');
  const view = playground.view('registers');
  await view.getByRole('combobox', { name: 'Thread' }).selectOption('Core 3');
  await stepTo(view, 'tmma');
  await expect(view).toContainText('m × n × k = 32 × 32 × 64');
  await pointAt(view.locator('[data-operand=result] canvas'), [5, 32], [9, 32]);
  await expect(view.getByRole('status')).toContainText('Row 5, column 9');

  // Core 3 has the second band of both matrices. Its steps add 64 products each.
  const a = (k: number) => Math.round(4 * Math.sin(0.2 * 37 + 0.11 * k));
  const b = (k: number) => Math.round(4 * Math.cos(0.3 * 41 - 0.12 * k));
  const sumTo = (end: number) =>
    Array.from({ length: end }, (_, k) => a(k) * b(k)).reduce((x, y) => x + y, 0);
  const steps = [0, 64, 128, 192].map((k) => `${sumTo(k + 64)} = ${sumTo(k)} + `);
  const text = await view.getByRole('status').innerText();
  expect(steps.filter((step) => text.includes(step))).toHaveLength(1);
});

test('a widened element keeps its row and column, but not its byte', async ({ playground }) => {
  await playground.withoutCompiler();
  await playground.open('./#example=sipu-rmsnorm');
  const view = playground.view('registers');
  await stepTo(view, 'tcvt_f32');
  await pointAt(view.locator('[data-operand=result] canvas'), [2, 32], [9, 16]);
  // Row 2 starts at byte 64. Column 9 is 18 bytes on in bf16; in fp32 it is in the second strip.
  await expect(view.getByRole('status')).toHaveText(/tile \S+ \(byte 82\)result \S+ \(byte 1092\)/);
});
