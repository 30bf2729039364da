// Prints the figures of every `*.bench.ts`, or of those whose names hold a word of the arguments.
import { cpus } from 'node:os';
import type { Figure } from './figure';

const benchmarks = import.meta.glob<() => Promise<Figure[]>>('./*.bench.ts', { import: 'measure' });
const words = process.argv.slice(2);

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
for (const [path, load] of Object.entries(benchmarks)) {
  if (words.length > 0 && !words.some((word) => path.includes(word))) continue;
  console.log(`\n${path.replace(/^\.\/|\.bench\.ts$/g, '')}`);
  const measure = await load();
  for (const figure of await measure()) {
    const [value, unit] = 'ratio' in figure ? [figure.ratio, 'x'] : [figure.value, figure.unit];
    const verdict = `${value <= figure.target ? 'meets' : 'MISSES'} ${figure.target}`;
    const amount = `${Number(value.toPrecision(3))} ${unit}`;
    console.log(
      `  ${figure.name.padEnd(44)} ${amount.padEnd(11)} ${verdict.padEnd(13)} ${figure.detail}`,
    );
  }
}
