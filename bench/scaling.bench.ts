// Whether time and memory follow the work, and whether runs leave anything behind.
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { DEFAULT_SETTINGS, openProject } from '../src/sim-worker/project/project';
import type { Simulation } from '../src/sim-worker/run/simulation';
import { buildProject, runProject } from '../src/sim-worker/simulate';
import { cachedBuilder } from '../tools/cached-builder';
import { medianMilliseconds, type Figure } from './figure';

const MIB = 2 ** 20;
const LEAK_RUNS = 50;
/** Ten times the work, and a fifth more for the noise of a timing. */
const LINEAR = 12;

async function heldBytes(): Promise<number> {
  // Array buffers are freed a little after the collection that finds them.
  for (let round = 0; round < 3; round++) {
    globalThis.gc?.();
    await setTimeout(50);
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The add workload at another width and tile size, run as the page runs it. */
async function runnerOf(width: number, tileWidth: number): Promise<() => Promise<Simulation>> {
  const content = readFileSync('bench/workloads/add.pl', 'utf8')
    .replace('1, 65536}', `1, ${width}}`)
    .replace('block_w = 1024', `block_w = ${tileWidth}`);
  const project = openProject({
    files: [{ path: 'main.pl', content }],
    settings: DEFAULT_SETTINGS,
  });
  const build = await buildProject(project, cachedBuilder);
  return () => runProject(project, build, { values: true, history: true });
}

async function costOf(
  width: number,
  tileWidth: number,
): Promise<{ ms: number; bytes: number; count: number }> {
  const run = await runnerOf(width, tileWidth);
  const ms = await medianMilliseconds(run, 3);
  const before = await heldBytes();
  const simulation = await run();
  return { ms, bytes: (await heldBytes()) - before, count: simulation.run.instructions.count };
}

async function tenfold(name: string, width: number, tileWidth: number): Promise<Figure[]> {
  const [small, large] = [await costOf(width, tileWidth), await costOf(10 * width, tileWidth)];
  const bufferMib = (2 * 64 * 10 * width * 2) / MIB;
  const held = `${(large.bytes / MIB).toFixed(0)} MiB held for ${bufferMib.toFixed(0)} MiB of buffers`;
  return [
    {
      name: `time at ten times the ${name}`,
      ratio: large.ms / small.ms,
      target: LINEAR,
      detail: `${large.ms.toFixed(0)} ms for ${large.count} instructions`,
    },
    {
      name: `memory at ten times the ${name}`,
      ratio: large.bytes / small.bytes,
      target: LINEAR,
      detail: held,
    },
  ];
}

async function leak(): Promise<Figure> {
  const run = await runnerOf(16384, 256);
  for (let i = 0; i < 5; i++) await run();
  const before = await heldBytes();
  for (let i = 0; i < LEAK_RUNS; i++) await run();
  const value = Math.max((await heldBytes()) - before, 0) / MIB;
  return {
    name: `memory left by ${LEAK_RUNS} runs`,
    value,
    unit: 'MiB',
    target: 1,
    detail: 'each has 4 MiB of buffers',
  };
}

export async function measure(): Promise<Figure[]> {
  return [
    ...(await tenfold('data', 65536, 1024)),
    ...(await tenfold('instructions', 6400, 1)),
    await leak(),
  ];
}
