import type { ReactElement } from 'react';
import type { BlockInfo, Moment } from '../../sim-worker/bmlib/details';
import type { Run } from '../../sim-worker/run/run';
import { storageColor } from '../../state/colors';
import { select, setCycle, setHover, useCursor } from '../../state/cursor-store';
import { formatAddress, formatBytes } from '../../state/format';
import { useCssColor } from '../shared/chart';
import { useMessages } from './messages';

const MAX_ROWS = 200;

function MomentLink({ moment: { location, cycle } }: { moment: Moment }): ReactElement {
  const goThere = (): void => {
    select({ kind: 'line', file: location.file, line: location.line });
    setCycle(cycle);
  };
  return (
    <button className="link" onClick={goThere}>
      {location.file}:{location.line}
    </button>
  );
}

export function BlockTable({
  run,
  blocks,
}: {
  run: Run;
  blocks: readonly BlockInfo[];
}): ReactElement {
  const t = useMessages();
  useCssColor();
  const marked = useCursor(
    ({ hover, selection }) => [hover, selection].find((each) => each?.kind === 'storage')?.storage,
  );
  const isCut = blocks.length > MAX_ROWS;
  const rows = isCut
    ? blocks
        .toSorted((a, b) => Number(!b.freed) - Number(!a.freed) || b.bytes - a.bytes)
        .slice(0, MAX_ROWS)
    : blocks;
  return (
    <section>
      <h2>{t('blocks')}</h2>
      {isCut && <p className="muted">{t('shown', { shown: MAX_ROWS, blocks: blocks.length })}</p>}
      <table>
        <thead>
          <tr>
            <th className="elastic">{t('name')}</th>
            <th className="number">{t('size')}</th>
            <th className="wide-only">{t('address')}</th>
            <th className="wide-only">{t('allocatedBy')}</th>
            <th>{t('allocated')}</th>
            <th>{t('freed')}</th>
          </tr>
        </thead>
        <tbody onMouseLeave={() => setHover(undefined)}>
          {rows.map(({ storage, bytes, address, allocatedBy, allocated, freed }) => (
            <tr
              key={storage}
              aria-current={storage === marked}
              onMouseEnter={() => setHover({ kind: 'storage', storage })}
            >
              <td className="elastic mono">
                <span className="swatch" style={{ background: storageColor(run, storage) }} />{' '}
                {run.storages[storage].name}
              </td>
              <td className="number">{formatBytes(bytes)}</td>
              <td className="wide-only mono">{formatAddress(address)}</td>
              <td className="wide-only mono">{allocatedBy}</td>
              <td>
                <MomentLink moment={allocated} />
              </td>
              <td>
                {freed ? (
                  <MomentLink moment={freed} />
                ) : (
                  <span className="worse">{t('never')}</span>
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
