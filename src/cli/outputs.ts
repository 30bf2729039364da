import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { encodeNpz } from '../sim-worker/formats/npy';
import { reportJson, traceJson } from '../sim-worker/run/report';
import type { Simulation } from '../sim-worker/run/simulation';

const BATCH_CHARACTERS = 2 ** 20;

function writePieces(file: string, pieces: Iterable<string>): void {
  const descriptor = openSync(file, 'w');
  let batch = '';
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < BATCH_CHARACTERS) continue;
    writeFileSync(descriptor, batch);
    batch = '';
  }
  writeFileSync(descriptor, batch);
  closeSync(descriptor);
}

/** Fills the folder of `--out`. */
export function writeOutputs({ run, outputs, files }: Simulation, folder: string): void {
  mkdirSync(path.join(folder, 'files'), { recursive: true });
  writeFileSync(path.join(folder, 'outputs.npz'), encodeNpz(outputs));
  writePieces(path.join(folder, 'report.json'), reportJson(run));
  writePieces(path.join(folder, 'trace.json'), traceJson(run));
  for (const [relative, content] of files) {
    const file = path.join(folder, 'files', relative);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, content);
  }
}
