// What a file that is not text holds.
import { useEffect, useMemo, useState, type ReactElement } from 'react';
import { npzMembers, parseNpy, parseNpz, type NpyArray } from '../../sim-worker/formats/npy';
import { messageOf } from '../../sim-worker/run/diagnostic';
import { formatBytes } from '../../state/format';
import { useMessages } from './messages';

interface DataFile {
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** Never SVG, which may hold scripts. */
const PICTURE_FILE = /\.(png|jpe?g|bmp|gif|webp)$/i;
const SHOWN_ARRAYS = 24;
const SHOWN_VALUES = 6;
const SHOWN_BYTES = 256;
const ROW_BYTES = 8;
/** Larger arrays are only listed: reading them would hold up the page. */
const MAX_READ_BYTES = 2 ** 24;
const TYPE_NAMES: Readonly<Record<string, string>> = { f: 'float', i: 'int', u: 'uint' };

function Picture({ path, bytes }: DataFile): ReactElement {
  const t = useMessages();
  const [url, setUrl] = useState<string>();
  const [caption, setCaption] = useState('');
  useEffect(() => {
    const created = URL.createObjectURL(
      new Blob([bytes as BlobPart], { type: 'application/octet-stream' }),
    );
    setUrl(created);
    return () => URL.revokeObjectURL(created);
  }, [bytes]);
  return (
    <figure>
      <img
        src={url}
        alt={path}
        onLoad={({ currentTarget: image }) =>
          setCaption(`${image.naturalWidth} × ${image.naturalHeight}`)
        }
        onError={() => setCaption(t('notPicture'))}
      />
      <figcaption className="muted">{caption}</figcaption>
    </figure>
  );
}

function cellsOf(name: string, bytes: number, read: () => NpyArray): string[] {
  if (bytes > MAX_READ_BYTES) return [name, '', formatBytes(bytes), ''];
  const { type, shape, values } = read();
  const first = [...values.subarray(0, SHOWN_VALUES)].map((value) =>
    Number.isInteger(value) ? value : Number(value.toPrecision(4)),
  );
  return [
    name,
    type === 'b1' ? 'bool' : TYPE_NAMES[type[0]] + 8 * Number(type[1]),
    `(${shape.join(', ')})`,
    [...first, ...(values.length > SHOWN_VALUES ? ['…'] : [])].join(', '),
  ];
}

function readArrays({
  path,
  bytes,
}: DataFile): { rows: string[][]; count: number } | { cause: string } {
  try {
    if (/\.npy$/i.test(path))
      return { rows: [cellsOf(path, bytes.length, () => parseNpy(bytes, path))], count: 1 };
    const members = [...npzMembers(bytes, path)];
    const rows = members
      .slice(0, SHOWN_ARRAYS)
      .map(([key, member]) => cellsOf(key, member.bytes, () => parseNpz(bytes, path, key)));
    return { rows, count: members.length };
  } catch (error) {
    return { cause: messageOf(error) };
  }
}

function Arrays({ path, bytes }: DataFile): ReactElement {
  const t = useMessages();
  const arrays = useMemo(() => readArrays({ path, bytes }), [path, bytes]);
  if ('cause' in arrays) {
    return (
      <p className="interruption" role="alert">
        {arrays.cause}
      </p>
    );
  }
  return (
    <table>
      <thead>
        <tr>
          {(['array', 'type', 'shape', 'firstValues'] as const).map((key) => (
            <th key={key}>{t(key)}</th>
          ))}
        </tr>
      </thead>
      <tbody className="mono">
        {arrays.rows.map((cells) => (
          <tr key={cells[0]}>
            {cells.map((cell, index) => (
              <td key={index}>{cell}</td>
            ))}
          </tr>
        ))}
        {arrays.count > SHOWN_ARRAYS && (
          <tr>
            <td colSpan={4}>{t('moreArrays', { count: arrays.count - SHOWN_ARRAYS })}</td>
          </tr>
        )}
      </tbody>
    </table>
  );
}

function HexDump({ bytes }: DataFile): ReactElement {
  const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, '0');
  const rows: string[] = [];
  for (let at = 0; at < Math.min(bytes.length, SHOWN_BYTES); at += ROW_BYTES) {
    const row = [...bytes.subarray(at, at + ROW_BYTES)];
    const digits = row.map((byte) => hex(byte, 2)).join(' ');
    const text = String.fromCharCode(...row).replace(/[^ -~]/g, '·');
    rows.push(`${hex(at, 4)}  ${digits.padEnd(3 * ROW_BYTES)} ${text}`);
  }
  return <pre>{[...rows, ...(bytes.length > SHOWN_BYTES ? ['…'] : [])].join('\n')}</pre>;
}

export default function DataPreview({ path, bytes }: DataFile): ReactElement {
  const t = useMessages();
  const Content = PICTURE_FILE.test(path) ? Picture : /\.np[yz]$/i.test(path) ? Arrays : HexDump;
  return (
    <section className="data-preview" aria-label={path} tabIndex={0}>
      <p className="muted">
        {formatBytes(bytes.length)} · {t('readable', { path })}
      </p>
      <Content key={path} path={path} bytes={bytes} />
    </section>
  );
}
