import { readFileSync } from 'node:fs';
import { expectAccessible } from './support/axe';
import { count, pipelinedCycles, serialCycles, total, turnsOf } from './support/estimates';
import { expect, test } from './support/playground';

const SOURCE = readFileSync('src/examples/pipelined-loop/main.pl', 'utf8');
const TURNS = turnsOf(2048);

function lineOf(text: string, source = SOURCE): number {
  return source.split('\n').findIndex((line) => line.includes(text)) + 1;
}

test('the profile has the figures of the vendor’s formulae, and leads to the code', async ({
  playground,
  page,
}) => {
  await playground.withoutCompiler();
  await playground.open('./#example=pipelined-loop');
  await playground.openView('Profile');
  const view = playground.view('profile');
  const cycles = pipelinedCycles(TURNS);
  const computing = total(TURNS, 'divide') + total(TURNS, 'add');

  await expect(view.locator('[data-figure=time] strong')).toHaveText(count(cycles));
  await expect(view.locator('[data-figure=lanes]')).toContainText('16 of 64 lanes');
  // Three tensors of two copies and one of one, each 2048 fp32 a lane.
  await expect(view.locator('[data-figure=lmem] strong')).toHaveText('56 KiB');
  await expect(view.locator('[data-engine=TIU]')).toContainText(
    `${Math.round((100 * computing) / cycles)}%`,
  );
  await expect(view.locator('[data-advice=idle-lanes]')).toContainText(
    'C = 16 uses 16 of 64 lanes',
  );
  // Two operations for three fp32 values.
  await expect(view.locator('.roofline')).toContainText('At 0.167 operations per byte');

  const divide = view.locator(`[data-line="${lineOf('tiu::fdiv')}"]`);
  await expect(divide.locator('[data-cell=cycles]')).toHaveText(count(total(TURNS, 'divide')));
  await view.getByRole('button', { name: 'Est. cycles' }).press('Enter');
  await expect(view.locator('[data-line]').first()).toContainText('tiu::fdiv');
  await divide.getByRole('button').press('Enter');
  await expect(divide).toHaveAttribute('aria-current', 'true');
  await expect(async () => {
    const mark = await page.locator('.selected-line').first().boundingBox();
    const line = await page.locator('.view-line', { hasText: 'tiu::fdiv' }).boundingBox();
    expect(Math.abs((mark?.y ?? NaN) - (line?.y ?? NaN))).toBeLessThan(3);
  }).toPass();

  await expect(page.locator('.cost-heat')).toHaveCount(5);
  await expect(page.locator('.cost-heat-10')).toHaveCount(1);
  await expectAccessible(page, '[data-view=profile]');
});

test('a later run is compared with the baseline, though its lines have shifted', async ({
  playground,
  page,
}) => {
  await playground.open('./#example=pipelined-loop');
  await playground.openView('Profile');
  const view = playground.view('profile');
  await view.getByRole('button', { name: 'Pin as baseline' }).click();

  // No overlap, no addition, and a division of 8 + 7 passes instead of 31.
  const edited = `// One\n// Two\n// Three\n${SOURCE}`
    .replace(/ *enable_pipeline.*\n/, '')
    .replace(/ *tiu::fadd.*\n/, '')
    .replace('tiu::fdiv(q, x, y)', 'tiu::fdiv(z, x, y, 1)');
  const turns = TURNS.map((turn) => ({ ...turn, divide: 15 * turn.add, add: 0 }));
  await playground.replaceCode(edited);
  await playground.run();

  const [before, after] = [pipelinedCycles(TURNS), serialCycles(turns)];
  await expect(view.locator('[data-figure=time]')).toContainText(
    `${count(after)} +${Math.round((100 * (after - before)) / before)}%`,
  );
  const changeOf = (text: string) =>
    view.locator(`[data-line="${lineOf(text, edited)}"] [data-cell=change]`);
  await expect(changeOf('tiu::fdiv')).toHaveText('−52%');
  await expect(changeOf('dma::store')).toHaveText('±0%');
  await expect(view.getByRole('row', { name: /tiu::fadd/ })).toContainText('gone');
  await expect(view.locator('[data-advice=not-pipelined]')).toContainText(
    `takes ${count(pipelinedCycles(turns))} cycles`,
  );

  const number = page.locator('.line-numbers', {
    hasText: new RegExp(`^${lineOf('tiu::fdiv', edited)}$`),
  });
  await number.hover();
  await expect(
    page.getByText(`−52% from the baseline, which took ${count(total(TURNS, 'divide'))}`),
  ).toBeVisible();
  await expectAccessible(page, '[data-view=profile]');

  await view.getByRole('button', { name: 'Forget the baseline' }).click();
  await expect(changeOf('tiu::fdiv')).toHaveCount(0);
});
