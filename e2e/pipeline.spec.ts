import { readFileSync } from 'node:fs';
import type { Locator, Page } from '@playwright/test';
import { decode, encode } from 'fast-png';
import { expect, test } from './support/playground';

const [RED, BLUE, GREY] = [
  [200, 30, 30],
  [30, 30, 200],
  [114, 114, 114],
];

/** 101 x 50 pixels: red on the left, blue on the right. */
function halves(): Buffer {
  const pixels = Array.from({ length: 101 * 50 }, (_, i) => (i % 101 < 50 ? RED : BLUE));
  return Buffer.from(
    encode({ width: 101, height: 50, channels: 3, data: Uint8Array.from(pixels.flat()) }),
  );
}

/** `x` and `y` are in the demo's square of 416 pixels. */
async function expectColour(
  thumbnail: Locator,
  x: number,
  y: number,
  colour: number[],
): Promise<void> {
  const distance = async (): Promise<number> => {
    const got = await thumbnail.evaluate(
      (canvas: HTMLCanvasElement, at) => [
        ...(canvas
          .getContext('2d')
          ?.getImageData((at.x * canvas.width) / 416, (at.y * canvas.height) / 416, 1, 1).data ??
          []),
      ],
      { x, y },
    );
    return Math.max(...colour.map((level, i) => Math.abs(level - got[i])));
  };
  await expect.poll(distance).toBeLessThanOrEqual(4);
}

async function pick(page: Page, name: string, mimeType: string, buffer: Buffer): Promise<void> {
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Use my picture' }).click();
  await (await chooser).setFiles({ name, mimeType, buffer });
}

test("a demo runs on the user's pictures", async ({ playground, page }) => {
  await playground.withoutCompiler();
  await playground.open('./#example=letterbox');
  const view = playground.view('pipeline');
  const boxed = view.getByRole('button', { name: 'Open boxed' });
  await expect(view.locator('[data-stage]')).toHaveCount(4);

  await test.step('picked', async () => {
    await pick(page, 'halves.png', 'image/png', halves());
    await expect(view).toContainText('101×50');
    await expectColour(boxed.locator('canvas'), 100, 208, RED);
    await expectColour(boxed.locator('canvas'), 300, 208, BLUE);
    await expectColour(boxed.locator('canvas'), 100, 50, GREY);
  });

  await test.step('inspected and saved', async () => {
    await boxed.click();
    await view.getByRole('img').hover({ position: { x: 400, y: 30 } });
    await expect(page.getByTestId('pixel')).toHaveText(/R 114 @0x3\w{8} +G 114 .* B 114/);
    const saving = page.waitForEvent('download');
    await view.getByRole('button', { name: 'PNG' }).click();
    const saved = decode(readFileSync(await (await saving).path()));
    expect([saved.width, saved.height, ...saved.data.subarray(0, 3)]).toEqual([416, 416, ...GREY]);
    await view.getByRole('button', { name: 'Compare' }).click();
    await expect(view.getByText('Before: frame')).toBeVisible();
    await page.keyboard.press('Escape');
  });

  await test.step('dropped, and turned by its EXIF', async () => {
    const bytes = [...readFileSync('src/sim-worker/formats/test-pictures/turned.jpg')];
    const dataTransfer = await page.evaluateHandle((content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(content)], 'phone.jpg', { type: 'image/jpeg' }));
      return transfer;
    }, bytes);
    await boxed.dispatchEvent('drop', { dataTransfer });
    await expect(view).toContainText('33×17');
    await expectColour(boxed.locator('canvas'), 60, 290, BLUE);
  });

  await test.step('pasted', async () => {
    await page.evaluate(
      (content) => {
        const clipboardData = new DataTransfer();
        clipboardData.items.add(
          new File([Uint8Array.from(content)], 'image.png', { type: 'image/png' }),
        );
        document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
      },
      [...halves()],
    );
    await expect(view).toContainText('101×50');
  });

  await test.step('not a picture', async () => {
    await pick(page, 'notes.png', 'image/png', Buffer.from('hello'));
    await expect(view.getByRole('alert')).toContainText("'notes.png' is not a PNG");
    await expect(view).toContainText('101×50');
  });
});

test('planes show their padding, and heaps their blocks', async ({ playground, page }) => {
  await playground.withoutCompiler();
  await playground.open('./#example=planes-and-strides');
  await page.getByRole('button', { name: 'Open nv12' }).click();
  await playground.view('pipeline').getByRole('button', { name: 'Memory' }).click();
  await expect(page.getByRole('row', { name: /1 · UV/ }).getByRole('cell')).toContainText([
    '75',
    '250',
    '6',
    '256',
  ]);

  await playground.openView('Heaps');
  const heaps = playground.view('heaps');
  await expect(heaps.getByRole('img')).toHaveCount(2);
  // 256 x 150 of luma and 256 x 75 of chroma.
  await expect(heaps.getByRole('row', { name: /nv12/ })).toContainText('56.3 KiB');
  await expect(heaps).not.toContainText('never');
});
