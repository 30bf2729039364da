// What the Run knows about the tensor that a word in the source names.
import { bankBytes, CHIPS } from '../../sim-worker/chip/chips';
import {
  continuousStride,
  formatDim4,
  localStride,
  sameDim4,
  type Dim4,
} from '../../sim-worker/chip/layout';
import { operandsOf, type OperandInfo, type Run, type StorageInfo } from '../../sim-worker/run/run';
import { formatAddress, formatCount } from '../../state/format';
import { messages } from './messages';

/** A word in the text that was run. */
export interface Mention {
  readonly word: string;
  readonly file: string;
  readonly line: number;
  readonly source: string;
}

/** The operands of the first instruction of each call on the given lines, by line. */
function operandsByLine(
  run: Run,
  file: string,
  lines: readonly number[],
): Map<number, OperandInfo[]> {
  const wanted = new Set(
    run.sites.flatMap((site, index) =>
      site.file === file && lines.includes(site.line) ? [index] : [],
    ),
  );
  const found = new Map<number, OperandInfo[]>();
  for (let index = 0; index < run.instructions.count && wanted.size > 0; index++) {
    const site = run.instructions.site[index];
    if (!wanted.delete(site)) continue;
    const { line } = run.sites[site];
    found.set(line, [...(found.get(line) ?? []), ...operandsOf(run, index)]);
  }
  return found;
}

/** The lines of the top-level block, usually a function, that holds a line. */
function blockAround(lines: readonly string[], line: number): { first: number; last: number } {
  const isEnd = (text: string): boolean => text.startsWith('}');
  const last = lines.findIndex((text, index) => index >= line - 1 && isEnd(text)) + 1;
  return { first: lines.slice(0, line - 1).findLastIndex(isEnd) + 2, last: last || lines.length };
}

/** A gtensor goes by another name than its buffer, which is what all its lines have in common. */
function bufferBehind(run: Run, file: string, lines: readonly number[]): number | undefined {
  const lists = [...operandsByLine(run, file, lines).values()].map((operands) =>
    operands.map(({ storage }) => storage).filter((index) => run.storages[index].space !== 'lmem'),
  );
  const common = new Set(
    lists.at(0)?.filter((index) => lists.every((list) => list.includes(index))),
  );
  return common.size === 1 ? [...common][0] : undefined;
}

function findStorage(run: Run, mention: Mention): number | undefined {
  const { word, file } = mention;
  const lines = mention.source.split('\n');
  const { first, last } = blockAround(lines, mention.line);
  const linesWith = (pattern: string): number[] => {
    const wanted = new RegExp(pattern);
    return lines
      .slice(first - 1, last)
      .flatMap((text, index) => (wanted.test(text) ? [first + index] : []));
  };

  let best: number | undefined;
  run.storages.forEach(({ name, declaredAt }, index) => {
    const isInScope =
      declaredAt.file === file && declaredAt.line >= first && declaredAt.line <= mention.line;
    const isNearer = best === undefined || declaredAt.line > run.storages[best].declaredAt.line;
    if (name === word && isInScope && isNearer) best = index;
  });
  if (best !== undefined) return best;

  const view = `\\b${word}\\s*=\\s*(\\w+)\\.(?:template )?(?:sub_)?view\\b`;
  const viewLine = linesWith(view).findLast((line) => line <= mention.line);
  const base = viewLine && new RegExp(view).exec(lines[viewLine - 1])?.[1];
  const viewed = base
    ? findStorage(run, { ...mention, word: base, line: viewLine - 1 })
    : undefined;
  if (viewed !== undefined) return viewed;

  const isGlobal =
    linesWith(`\\b${word}\\s*=[^=;]*gtensor|gtensor<[^;=]*> *&? *${word}\\b`).length > 0;
  return isGlobal || base ? bufferBehind(run, file, linesWith(`\\b${word}\\b`)) : undefined;
}

function banksOf(run: Run, { addresses, bytes }: StorageInfo): string {
  const size = bankBytes(CHIPS[run.chip]);
  const spans = addresses.map((address) => {
    const [first, last] = [address, address + Math.max(bytes, 1) - 1].map((at) =>
      Math.floor(at / size),
    );
    return first === last ? `${first}` : `${first}–${last}`;
  });
  return spans.join(', ');
}

function strideOf(run: Run, { space, layout, dtype, shape }: StorageInfo): Dim4 {
  return space === 'lmem'
    ? localStride(CHIPS[run.chip], layout, dtype, shape)
    : continuousStride(shape);
}

function rowsOf(run: Run, storage: StorageInfo, operand: OperandInfo | undefined): string[][] {
  const t = messages.now;
  const isLocal = storage.space === 'lmem';
  const stride = strideOf(run, storage);
  const size = t(isLocal ? 'bytesPerLane' : 'bytesInAll', { bytes: formatCount(storage.bytes) });
  const rows = [
    [t(isLocal ? 'blockShape' : 'shape'), formatDim4(storage.shape)],
    [t('strides'), t('elements', { values: formatDim4(stride) })],
    [t('address'), storage.addresses.map(formatAddress).join(', ') || t('unplaced')],
    ...(isLocal && storage.addresses.length > 0 ? [[t('banks'), banksOf(run, storage)]] : []),
    [t('bytes'), storage.addresses.length > 1 ? `${size}, ${t('pingPong')}` : size],
  ];
  if (operand && !(sameDim4(operand.shape, storage.shape) && sameDim4(operand.stride, stride))) {
    const strides = `${t('strides').toLowerCase()} ${formatDim4(operand.stride)}`;
    rows.push([t('onThisLine'), `${formatDim4(operand.shape)}, ${strides}`]);
  }
  return rows;
}

/** Markdown, or undefined if the word is no tensor of the Run's. */
export function describeTensor(run: Run, mention: Mention): string | undefined {
  const index = /^\w+$/.test(mention.word) ? findStorage(run, mention) : undefined;
  if (index === undefined) return undefined;
  const t = messages.now;
  const storage = run.storages[index];
  const operands = operandsByLine(run, mention.file, [mention.line]).get(mention.line);
  const operand = operands?.find((each) => each.storage === index);
  // A storage's name comes from the user's text, so it may not carry Markdown.
  const owner = `\`${storage.name.replace(/[^\w.[\] ]/g, '')}\``;
  const title = [
    `${storage.dtype} ${t(storage.space)}`,
    storage.space === 'lmem' && storage.layout,
    storage.name !== mention.word && t('viewOf', { name: owner }),
  ];
  return [
    `**\`${mention.word}\`** · ${title.filter(Boolean).join(' · ')}`,
    '',
    '| | |',
    '| :-- | :-- |',
    ...rowsOf(run, storage, operand).map(([label, value]) => `| ${label} | ${value} |`),
  ].join('\n');
}
