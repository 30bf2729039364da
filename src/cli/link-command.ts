import { writeFileSync } from 'node:fs';
import { InvalidArgumentError, Option, type Command } from 'commander';
import {
  fragmentOf,
  MAX_PAYLOAD_CHARACTERS,
  packForLink,
  type Presentation,
} from '../sim-worker/formats/link';
import { packProject } from '../sim-worker/formats/project-zip';
import { sizeOfFile } from '../sim-worker/project/files';
import { gatherFiles } from '../sim-worker/project/gather';
import { DEFAULT_PORT, localAddress } from './address';
import { addProjectOptions, projectFrom, type ProjectOptions } from './project-options';

interface LinkOptions extends ProjectOptions, Presentation {
  readonly base: string;
  readonly zip?: string;
}

function parseBase(text: string): string {
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text)) {
    throw new InvalidArgumentError('Write an address that starts with http:// or https://.');
  }
  return new URL(text).href.replace(/#.*/s, '');
}

function link(operands: string[], options: LinkOptions): void {
  const folder = projectFrom(operands, options);
  const files = gatherFiles(folder);
  const project = { name: '', exampleId: undefined, files, settings: folder.settings };
  if (options.zip !== undefined) {
    writeFileSync(options.zip, packProject(project));
  } else {
    const { payload, tooLarge } = packForLink(project);
    if (payload === undefined || tooLarge.length > 0) {
      const names = tooLarge.map((file) => `${file.path} (${sizeOfFile(file)} bytes)`).join(', ');
      throw new Error(
        `too large for a link, whose limit is ${MAX_PAYLOAD_CHARACTERS} characters: ${names}. ` +
          'Add --zip FILE to write a zip that the page opens instead [limit]',
      );
    }
    console.log(options.base + fragmentOf({ project: payload }, options));
  }
  // The user is about to hand these to someone else.
  console.error(`It holds: ${files.map(({ path }) => path).join(', ')}`);
}

export function addCommand(program: Command): void {
  addProjectOptions(program.command('link'))
    .description('print a link that opens the files in the page; nothing is uploaded')
    .usage('FILE... [options] [-- ARG...]')
    .option('--base <URL>', 'where the site is', parseBase, localAddress(DEFAULT_PORT))
    .option('--view <ID>', 'the view to open')
    .addOption(
      new Option('--embed <MODE>', 'show only the view, or it and the editor').choices([
        'view',
        'editor',
      ]),
    )
    .option('--zip <FILE>', 'write a zip instead, for data that is too large for a link')
    .action(link);
}
