import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { messageOf } from '../sim-worker/run/diagnostic';

const WRONG_CALL = 2;

const program = new Command('tpu-playground')
  .description(description)
  .version(version)
  .showHelpAfterError('(add --help for usage)')
  .exitOverride();
// A file named `*-command.ts` joins by exporting `addCommand`.
const commands = import.meta.glob<(program: Command) => void>('./*-command.ts', {
  eager: true,
  import: 'addCommand',
});
for (const addCommand of Object.values(commands)) addCommand(program);

// A reader that has gone, as `head` does, is no reason to fail.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) console.error(`error: ${messageOf(error)}`);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : WRONG_CALL;
}
