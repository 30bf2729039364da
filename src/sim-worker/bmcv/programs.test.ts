import { expect, test } from 'vitest';
import { runFiles } from '../../../tools/run-source';
import { CHIPS, type ChipId } from '../chip/chips';
import IMAGES from './test-programs/images.c?raw';
import NUMBERS from './test-programs/numbers.c?raw';
import REFUSALS from './test-programs/refusals.c?raw';
import SUPPORT from './test-programs/support.h?raw';
import TIMING from './test-programs/timing.c?raw';

const BOTH_CHIPS: ChipId[] = ['bm1684x', 'bm1684'];
const ALL_HOLD = expect.stringMatching(/^[1-9]\d+ checks\n$/);

async function runOn(source: string, chip: ChipId, part: string = chip) {
  return (await runFiles({ 'main.c': source, 'support.h': SUPPORT }, { chip, args: [part] })).run;
}

test.each(BOTH_CHIPS)('image functions on %s agree with plain loops', async (chip) => {
  const { stdout, diagnostics } = await runOn(IMAGES, chip);
  expect({ stdout, diagnostics }).toEqual({ stdout: ALL_HOLD, diagnostics: [] });
});

test.each(BOTH_CHIPS)('numeric functions on %s give the worked answers', async (chip) => {
  const { stdout, diagnostics } = await runOn(NUMBERS, chip);
  expect({ stdout, diagnostics }).toEqual({ stdout: ALL_HOLD, diagnostics: [] });
});

test("each mistake gets the vendor's status, and an explanation on its line", async () => {
  const runs = [await runOn(REFUSALS, 'bm1684x'), await runOn(REFUSALS, 'bm1684')];
  expect(runs.map(({ stdout }) => stdout)).toEqual([ALL_HOLD, ALL_HOLD]);
  runs.push(await runOn(REFUSALS, 'bm1684x', 'lifetimes'));

  const expected = REFUSALS.split('\n').flatMap((text, index) => {
    const [, code, words] = /; \/\/ ([a-z-]+): (.*)$/.exec(text) ?? [];
    return code ? [{ line: index + 1, code, words: words.split('; ') }] : [];
  });
  const found = runs.flatMap(({ diagnostics }) => diagnostics).sort((a, b) => a.line - b.line);
  const told = found.map(({ line, code, message }, index) => {
    const words = expected[index]?.words ?? [];
    return { line, code, words: words.every((word) => message.includes(word)) ? words : [message] };
  });
  expect(told).toEqual(expected);
  expect(found.filter(({ severity }) => severity === 'error').map(({ code }) => code)).toEqual([
    'double-free',
    'double-free',
  ]);
});

test("estimated times are within 5% of the vendor's measurements", async () => {
  const { details } = await runOn(TIMING, 'bm1684');
  const stages = details.host?.stages ?? [];
  const measuredMicroseconds = [3680, 2550, 6600, 10_100, 26];
  expect(stages.map(({ engine }) => engine)).toEqual(['VPP', 'VPP', 'TPU', 'TPU', 'TPU']);
  stages.forEach(({ cycles }, index) => {
    expect(cycles / (CHIPS.bm1684.clockMhz ?? 0) / measuredMicroseconds[index]).toBeCloseTo(1, 1);
  });
});
