// What the command line prints about a run.
import path from 'node:path';
import { CHIPS } from '../sim-worker/chip/chips';
import { decodeText } from '../sim-worker/formats/text';
import type { FileReader } from '../sim-worker/project/project';
import type { Diagnostic } from '../sim-worker/run/diagnostic';
import type { Run } from '../sim-worker/run/run';
import { isNominal, summarize } from '../sim-worker/run/summary';

const WIDE_CHARACTER = /[\u1100-\u115f\u2e80-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60]/g;

function count(value: number): string {
  return value.toLocaleString('en-US');
}

function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}

/** As Clang prints it: the place, the message, the line and a caret. */
export function formatDiagnostic(
  diagnostic: Diagnostic,
  folder: string,
  files: FileReader,
): string {
  const { file, line, column, severity, code, message } = diagnostic;
  const [headline, ...details] = message.split('\n');
  const place =
    line > 0 ? `${path.join(folder, file)}:${line}:${Math.max(column, 1)}` : 'tpu-playground';
  const lines = [`${place}: ${severity}: ${headline} [${code}]`, ...details];
  const bytes = line > 0 ? files.read(file) : undefined;
  const source =
    bytes &&
    decodeText(bytes)
      .split('\n')
      .at(line - 1);
  if (source) {
    const before = source.slice(0, Math.max(column - 1, 0));
    const indent = before.replace(WIDE_CHARACTER, '  ').replace(/[^\t]/g, ' ');
    lines.push(`${String(line).padStart(5)} | ${source}`, `      | ${indent}^`);
  }
  return `${lines.join('\n')}\n`;
}

export function formatSummary(run: Run): string {
  const chip = CHIPS[run.chip];
  const { cycles, microseconds, coreCount, engines, peakLmemBytes } = summarize(run);
  const time = microseconds === undefined ? '' : ` (${microseconds.toFixed(1)} us)`;
  const cores = coreCount > 1 ? ` on ${coreCount} cores` : '';
  const kind = isNominal(run) ? 'nominal' : 'estimated';
  const capacity = chip.lmemBytesPerLane;
  return [
    `${chip.name}: ${count(cycles)} ${kind} cycles${time}, ${count(run.instructions.count)} instructions${cores}`,
    `  busy: ${engines.map(({ engine, busyShare }) => `${engine} ${percent(busyShare)}`).join(', ')}`,
    ...(run.launches.length === 0
      ? []
      : [
          `  peak LMEM: ${count(peakLmemBytes)} of ${count(capacity)} bytes a lane (${percent(peakLmemBytes / capacity)})`,
        ]),
    '',
  ].join('\n');
}
