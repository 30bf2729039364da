import { mkdirSync } from 'node:fs';
import { getHeapStatistics } from 'node:v8';
import type { Command } from 'commander';
import { simulate } from '../sim-worker/simulate';
import { buildOnce } from './builder';
import { writeOutputs } from './outputs';
import { addProjectOptions, projectFrom, type ProjectOptions } from './project-options';
import { formatDiagnostic, formatSummary } from './text';

interface RunCommandOptions extends ProjectOptions {
  readonly out?: string;
}

async function run(operands: string[], options: RunCommandOptions): Promise<void> {
  const project = projectFrom(operands, options);
  // A folder that cannot be made should not cost the user a long run.
  if (options.out !== undefined) mkdirSync(options.out, { recursive: true });
  const simulation = await simulate(project, buildOnce, {
    values: true,
    history: false,
    heapBytes: getHeapStatistics().heap_size_limit,
  });
  const { run } = simulation;
  process.stdout.write(run.stdout);
  for (const diagnostic of run.diagnostics) {
    process.stderr.write(formatDiagnostic(diagnostic, project.folder, project.files));
  }
  if (run.instructions.count > 0) process.stderr.write(formatSummary(run));
  if (options.out !== undefined) writeOutputs(simulation, options.out);
  process.exitCode = run.exitCode;
}

export function addCommand(program: Command): void {
  addProjectOptions(program.command('run'))
    .description('compile a program and run it on a simulated chip')
    .usage('FILE... [options] [-- ARG...]')
    .option('--out <DIR>', 'write outputs.npz, report.json, trace.json and files/ there')
    .addHelpText(
      'after',
      '\nExit status: 0 for success, 1 for a failed run, 2 for a compile error or a wrong call.',
    )
    .action(run);
}
