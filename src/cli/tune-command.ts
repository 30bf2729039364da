import { InvalidArgumentError, type Command } from 'commander';
import {
  findMacros,
  isTileSize,
  mentions,
  sourcesOf,
  withChoice,
  type Choice,
  type Sources,
} from '../sim-worker/analysis/tune/macros';
import {
  bestOf,
  changesTheJob,
  choicesOf,
  formatChoice,
  PLAN_ONLY,
  variantOf,
  type Axis,
  type Variant,
} from '../sim-worker/analysis/tune/sweep';
import {
  MOST_VARIANTS,
  parseValues,
  proposeValues,
  type ValuesProblem,
} from '../sim-worker/analysis/tune/values';
import { CHIPS } from '../sim-worker/chip/chips';
import type { Project } from '../sim-worker/project/project';
import { simulate } from '../sim-worker/simulate';
import { runTool } from '../sim-worker/toolchain/installed-clang';
import { compile } from '../sim-worker/toolchain/compile';
import { addProjectOptions, projectFrom, type ProjectOptions } from './project-options';

/** Without values, they are proposed. */
interface Wish {
  readonly name: string;
  readonly values?: readonly number[];
}

interface TuneOptions extends ProjectOptions {
  readonly macro?: Wish[];
  readonly json?: boolean;
}

const PROBLEMS: Record<ValuesProblem['kind'], (item: string) => string> = {
  empty: () => 'Write at least one value after the =.',
  'not-a-number': (item) => `'${item}' is not a whole number or a range.`,
  'bad-range': (item) => `'${item}' never reaches its end.`,
  'too-many': (item) => `'${item}' has more than ${MOST_VARIANTS} values.`,
};
const [CYCLES_HEAD, LMEM_HEAD] = ['estimated cycles', 'LMEM bytes a lane'];

function addWish(text: string, earlier: Wish[] = []): Wish[] {
  const [, name, list] = /^([A-Za-z_]\w*)(?:=(.*))?$/.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('Write NAME or NAME=VALUES.');
  if (earlier.some((wish) => wish.name === name)) {
    throw new InvalidArgumentError(`${name} is given twice.`);
  }
  if (list === undefined) return [...earlier, { name }];
  const values = parseValues(list);
  if (!Array.isArray(values)) throw new InvalidArgumentError(PROBLEMS[values.kind](values.item));
  return [...earlier, { name, values }];
}

function axesOf(sources: Sources, given: readonly Wish[] | undefined): Axis[] {
  const macros = findMacros(sources);
  const known =
    macros.length > 0
      ? `the numeric macros are: ${macros.map(({ name }) => name).join(', ')}`
      : "the code has no numeric macro, such as '#define TILE 128'";
  const wishes: readonly Wish[] =
    given ??
    macros
      .filter(isTileSize)
      .slice(0, 2)
      .map(({ name }) => ({ name }));
  if (wishes.length === 0) throw new Error(`name what to tune with --macro; ${known}`);
  return wishes.map(({ name, values }) => {
    if (!mentions(sources, name)) throw new Error(`the code never mentions ${name}; ${known}`);
    if (values) return { name, values };
    const macro = macros.find((each) => each.name === name);
    if (!macro) throw new Error(`${name} has no number to start from; write ${name}=VALUES`);
    return { name, values: proposeValues(macro.value, wishes.length > 1 ? 2 : 3) };
  });
}

async function plan(project: Project, sources: Sources, choice: Choice): Promise<Variant> {
  const { texts, defines } = withChoice(sources, choice);
  const read = (path: string): Uint8Array | undefined =>
    texts.get(path) === sources.texts.get(path)
      ? project.files.read(path)
      : new TextEncoder().encode(texts.get(path));
  const changed = {
    ...project,
    files: { ...project.files, read },
    settings: { ...project.settings, defines },
  };
  const { run } = await simulate(changed, (request) => compile(request, runTool), PLAN_ONLY);
  return variantOf(choice, run);
}

function remarkOn({ outcome, diagnostic }: Variant): string {
  if (outcome === 'overflows') return 'does not fit';
  if (!diagnostic) return outcome === 'fails' ? 'the program failed' : '';
  const { severity, file, line, message } = diagnostic;
  return `${severity}: ${line > 0 ? `${file}:${line}: ` : ''}${message.split('\n')[0]}`;
}

function formatRow(axes: readonly Axis[], cells: readonly string[], remark: string): string {
  const widths = [
    ...axes.map(({ name, values }) => Math.max(name.length, String(values.at(-1)).length)),
    CYCLES_HEAD.length,
    LMEM_HEAD.length,
  ];
  const padded = cells.map((cell, column) => cell.padStart(widths[column]));
  return `${[...padded, remark].join('  ').trimEnd()}\n`;
}

function count(value: number | undefined): string {
  return value?.toLocaleString('en-US') ?? '-';
}

async function tune(operands: string[], options: TuneOptions): Promise<void> {
  const project = projectFrom(operands, options);
  const sources = sourcesOf(project);
  const axes = axesOf(sources, options.macro);
  const total = axes.reduce((product, { values }) => product * values.length, 1);
  if (total > MOST_VARIANTS) {
    throw new Error(`that makes ${total} variants, and a sweep may have ${MOST_VARIANTS}`);
  }

  // The table is also the progress report, so with --json it goes to standard error.
  const table = options.json ? process.stderr : process.stdout;
  table.write(formatRow(axes, [...axes.map(({ name }) => name), CYCLES_HEAD, LMEM_HEAD], ''));
  const variants: Variant[] = [];
  for (const choice of choicesOf(axes)) {
    const variant = await plan(project, sources, choice);
    variants.push(variant);
    const values = axes.map(({ name }) => String(choice[name]));
    const cells = [...values, count(variant.cycles), count(variant.peakLmemBytes)];
    table.write(formatRow(axes, cells, remarkOn(variant)));
  }

  const best = bestOf(variants);
  const { id: chip, name } = CHIPS[project.settings.chip];
  table.write(
    best
      ? `Best on ${name}: ${formatChoice(best.choice)}, at ${count(best.cycles)} estimated cycles\n`
      : `No variant runs on ${name}\n`,
  );
  if (changesTheJob(variants)) {
    process.stderr.write('warning: the buffers change size, so the variants do different jobs\n');
  }
  if (options.json) console.log(JSON.stringify({ chip, best: best ?? null, variants }, null, 2));
  process.exitCode = best ? 0 : 1;
}

export function addCommand(program: Command): void {
  addProjectOptions(program.command('tune'))
    .description('plan a program with different values of its macros, and find the quickest')
    .usage('FILE... [options] [-- ARG...]')
    .option(
      '-m, --macro <NAME[=VALUES]>',
      'a macro to vary; may be repeated (default: the first two tile sizes)',
      addWish,
    )
    .option('--json', 'print the variants as JSON')
    .addHelpText(
      'after',
      '\nVALUES: 64,96,128 lists them, 64..512 doubles and 64..512+64 adds. Without them, halves' +
        '\nand doubles of the present value are tried. No file is changed.' +
        '\n\nExit status: 0 if some variant runs, 1 if none does, 2 for a wrong call.',
    )
    .action(tune);
}
