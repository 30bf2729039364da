// Generates docs/reference/bmcv.md, and fails if that page is out of date.
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { HOST_FUNCTIONS, type HostFunction } from '../bmlib/functions';
import { STATUS, STATUS_NAMES } from '../bmlib/status';
import { CHIPS } from '../chip/chips';
import { IMAGE_FORMATS, imageLayout } from './image-layout';
import INTRODUCTION from './reference-introduction.md?raw';

const PAGE = `${import.meta.dirname}/../../../docs/reference/bmcv.md`;

/** By the name of the file that defines them. */
const SECTIONS: Record<string, string> = {
  images: 'Images',
  'image-memory': 'Memory of images',
  'image-files': 'Images in files',
  'post-processor': 'Post-processor calls',
  conversion: 'Formats and data types',
  geometry: 'Crop, resize and turn',
  warps: 'Warps',
  drawing: 'Drawing',
  pointwise: 'Pixel by pixel',
  filters: 'Filters and morphology',
  'optical-flow': 'Optical flow',
  codecs: 'JPEG and base64',
  spectra: 'DCT and FFT',
  statistics: 'Sorting and histograms',
  detection: 'Detections',
  matrices: 'Matrices',
  'vector-search': 'Vector search',
  bm1682: 'The BM1682 interface',
};

function planesTable(): string {
  const times = (factor: number, unit: string) =>
    factor === 0.5 ? `${unit}/2` : `${factor === 1 ? '' : factor}${unit}`;
  const rows = IMAGE_FORMATS.filter((each) => each !== 'COMPRESSED').map((each) => {
    const { planes } = imageLayout({ format: each, dataType: '1N_BYTE', width: 2, height: 2 });
    const sizes = planes.map(
      ({ name, rowBytes, rows }) =>
        `${name}: ${times(rowBytes / 2, 'W')} × ${times(rows / 2, 'H')}`,
    );
    return `| ${each} | ${sizes.join('; ')} |`;
  });
  return ['| Format | Planes, as width × rows; halves round up |', '| --- | --- |', ...rows].join(
    '\n',
  );
}

function entryOf({
  name,
  signature,
  summary,
  modelled,
  chips,
  statusElsewhere = STATUS.noFeature,
}: HostFunction): string {
  const where =
    chips.length > 1
      ? 'Both chips.'
      : `${CHIPS[chips[0]].name} only; the other returns \`${STATUS_NAMES[statusElsewhere]}\`.`;
  const declaration = signature.replace(/(.{1,92})(?:, |$)/g, '$1,\n    ').replace(/,\n +$/, ';');
  return `### ${name}\n\n\`\`\`c\n${declaration}\n\`\`\`\n\n${summary} ${where}${modelled ? `\n\n${modelled}` : ''}`;
}

test('the reference page says what the definitions say', async () => {
  const functions = HOST_FUNCTIONS.filter(({ library }) => library === 'bmcv');
  expect(new Set(functions.map(({ group }) => group))).toEqual(new Set(Object.keys(SECTIONS)));
  const sections = Object.entries(SECTIONS).flatMap(([group, title]) => [
    `## ${title}`,
    ...functions.filter((each) => each.group === group).map(entryOf),
  ]);
  const page = [INTRODUCTION.replace('PLANES', planesTable()), ...sections].join('\n\n');
  await expect(
    await format(page, { ...(await resolveConfig(PAGE)), parser: 'markdown' }),
  ).toMatchFileSnapshot(PAGE);
});
