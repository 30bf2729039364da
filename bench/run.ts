// Prints the figures of every `*.bench.ts`, or of those whose names hold a word of the arguments.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import type { Figure } from './figure';

const benchmarks = import.meta.glob<() => Promise<Figure[]>>('./*.bench.ts', { import: 'measure' });
const words = process.argv.slice(2);

async function print(measure: () => Promise<Figure[]>): Promise<void> {
  for (const figure of await measure()) {
    const [value, unit] = 'ratio' in figure ? [figure.ratio, 'x'] : [figure.value, figure.unit];
    const verdict = `${value <= figure.target ? 'meets' : 'MISSES'} ${figure.target}`;
    const amount = `${Number(value.toPrecision(3))} ${unit}`;
    console.log(
      `  ${figure.name.padEnd(44)} ${amount.padEnd(11)} ${verdict.padEnd(13)} ${figure.detail}`,
    );
  }
}

if (Object.hasOwn(benchmarks, words[0])) {
  await print(await benchmarks[words[0]]());
} else {
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
  for (const path of Object.keys(benchmarks)) {
    if (words.length > 0 && !words.some((word) => path.includes(word))) continue;
    console.log(`\n${path.replace(/^\.\/|\.bench\.ts$/g, '')}`);
    // A process each, so that none pays for collecting another's garbage.
    execFileSync(process.execPath, [...process.execArgv, process.argv[1], path], {
      stdio: 'inherit',
    });
  }
}
