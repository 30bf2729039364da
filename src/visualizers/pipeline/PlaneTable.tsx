import type { ReactElement } from 'react';
import { formatAddress, formatBytes, formatCount } from '../../state/format';
import { useMessages } from './messages';
import type { LoadedImage } from './surfaces';

interface PlaneTableProps {
  readonly loaded: LoadedImage;
  readonly current: number;
  readonly onChoose: (plane: number) => void;
}

export function PlaneTable({ loaded, current, onChoose }: PlaneTableProps): ReactElement {
  const t = useMessages();
  return (
    <div className="sheet pipeline-planes">
      <table>
        <thead>
          <tr>
            <th>{t('plane')}</th>
            <th>{t('address')}</th>
            {(['rows', 'rowBytes', 'padding', 'strideBytes', 'size'] as const).map((key) => (
              <th key={key} className="number">
                {t(key)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {loaded.image.planes.map(({ address, rows, rowBytes, strideBytes }, plane) => (
            <tr key={plane} aria-current={plane === current} onClick={() => onChoose(plane)}>
              <td>
                <button className="link">
                  {plane} · {loaded.picture.layout.planes[plane].name}
                </button>
              </td>
              <td className="mono">{formatAddress(address)}</td>
              {[rows, rowBytes, strideBytes - rowBytes, strideBytes].map((count, column) => (
                <td key={column} className="number">
                  {formatCount(count)}
                </td>
              ))}
              <td className="number">{formatBytes(strideBytes * rows)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
