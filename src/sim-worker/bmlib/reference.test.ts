// Generates docs/reference/bmlib.md, and fails if that page is out of date.
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { HOST_FUNCTIONS, type HostFunction } from './functions';

const PAGE = `${import.meta.dirname}/../../../docs/reference/bmlib.md`;

const INTRODUCTION = `# bmlib reference

Every function is declared by \`bmlib_runtime.h\` and compiles for BM1684X and BM1684.
[Host programs](../host-programs.md) describes the simulated board and how mistakes are reported.
A function is modelled as its summary says, unless a note follows.

This page is generated from the definitions: \`npx vitest run src/sim-worker/bmlib/reference -u\`.`;

/** By the name of the file that defines them. */
const SECTIONS: Record<string, string> = {
  handles: 'Devices and handles',
  descriptors: 'Memory descriptors',
  allocation: 'Allocation',
  'host-copies': 'Copies between host and device',
  'device-copies': 'Copies within and between devices',
  mapping: 'Mapping, in SoC mode',
  sync: 'Synchronisation',
  kernels: 'Kernels',
  cpu: "The device's ARM processor",
  statistics: 'Statistics and profile',
  board: 'Management',
  logging: 'Logging',
  playground: 'Pictures',
  'older-names': 'Older names',
};

function entryOf({ name, signature, summary, modelled }: HostFunction): string {
  const declaration = signature.replace(/(.{1,92})(?:, |$)/g, '$1,\n    ').replace(/,\n +$/, ';');
  const text = [summary, modelled ?? ''].join('\n\n').replace(/__\w+__|\b\w+\(void.*?\)/g, '`$&`');
  return `### ${name}\n\n\`\`\`c\n${declaration}\n\`\`\`\n\n${text}`;
}

test('the reference page says what the definitions say', async () => {
  const functions = HOST_FUNCTIONS.filter(({ library }) => library === 'bmlib');
  expect(new Set(functions.map(({ group }) => group))).toEqual(new Set(Object.keys(SECTIONS)));
  const sections = Object.entries(SECTIONS).flatMap(([group, title]) => {
    const members = functions.filter((each) => each.group === group);
    const list = members.map(({ name, summary }) => `- \`${name}\`: ${summary}`).join('\n');
    return [`## ${title}`, ...(group === 'older-names' ? [list] : members.map(entryOf))];
  });
  const options = { ...(await resolveConfig(PAGE)), parser: 'markdown' };
  await expect(await format([INTRODUCTION, ...sections].join('\n\n'), options)).toMatchFileSnapshot(
    PAGE,
  );
});
