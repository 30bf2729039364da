// The arguments that describe a project, for every command that takes one.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { CHIP_IDS, type ChipId } from '../sim-worker/chip/chips';
import { DEFAULT_SETTINGS, type Project, type Settings } from '../sim-worker/project/project';
import { openFolder } from './folder';

export interface ProjectOptions {
  readonly chip: ChipId;
  readonly define?: string[];
  readonly seed: number;
  readonly hostMode: Settings['hostMode'];
  readonly test?: string;
  readonly gen_ref?: boolean;
  readonly disable_pipeline?: boolean;
}

function addDefine(text: string, earlier: string[] = []): string[] {
  if (/^[A-Za-z_]\w*(\([\w, .]*\))?(=.*)?$/.test(text)) return [...earlier, text];
  throw new InvalidArgumentError('Write NAME or NAME=VALUE.');
}

function parseSeed(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 2 ** 32) return Number(text);
  throw new InvalidArgumentError('Write a whole number from 0 to 4294967295.');
}

export function addProjectOptions(command: Command): Command {
  return command
    .argument('<FILE...>', "source files; the program can read only the first one's folder")
    .addOption(
      new Option('--chip <NAME>', 'the chip to simulate')
        .choices(CHIP_IDS)
        .default(DEFAULT_SETTINGS.chip),
    )
    .option('-D, --define <NAME[=VALUE]>', 'define a macro; may be repeated', addDefine)
    .option('--test <NAME>', 'the __TEST__ function to run (default: the first)')
    .option('--seed <NUMBER>', 'the seed of ppl::rand', parseSeed, DEFAULT_SETTINGS.seed)
    .addOption(
      new Option('--host-mode <MODE>', 'how a host program reaches the device')
        .choices(['pcie', 'soc'])
        .default(DEFAULT_SETTINGS.hostMode),
    )
    .option('--disable_pipeline', 'ignore enable_pipeline()')
    .option('--gen_ref', 'also run without overlap or reuse of LMEM, and compare the buffers');
}

/** `operands` are all the words that are not options: the files, then whatever followed `--`. */
export function projectFrom(
  operands: string[],
  options: ProjectOptions,
): Project & { folder: string } {
  const separator = process.argv.indexOf('--');
  const args = separator < 0 ? [] : process.argv.slice(separator + 1);
  const paths = operands.slice(0, operands.length - args.length);
  if (paths.length === 0) throw new Error('give a source file before --');
  return {
    ...openFolder(paths),
    settings: {
      ...DEFAULT_SETTINGS,
      chip: options.chip,
      defines: options.define ?? [],
      args,
      seed: options.seed,
      hostMode: options.hostMode,
      test: options.test ?? '',
      disablePipeline: options.disable_pipeline ?? false,
      genRef: options.gen_ref ?? false,
    },
  };
}
