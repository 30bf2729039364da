import type { ReactElement } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { lineKey } from '../../sim-worker/analysis/line-costs';
import { ENGINES, type Engine } from '../../sim-worker/run/run';
import { select, useCursor } from '../../state/cursor-store';
import { activeAt } from '../shared/tracks';
import { shortOpName } from '../shared/words';
import { useMessages } from './messages';
import type { Board } from './model/board';
import { describeInstruction } from './model/describe';

function Row({
  board,
  engine,
  index,
}: {
  board: Board;
  engine: Engine | undefined;
  index: number | undefined;
}): ReactElement {
  const t = useMessages();
  const { instructions, sites } = board.run;
  const text = index === undefined ? '' : describeInstruction(board, index);
  return (
    <li data-engine={engine}>
      {engine && (
        <span className="swatch" style={{ background: `var(--engine-${engine.toLowerCase()})` }} />
      )}
      <strong>{engine}</strong>
      {index === undefined ? (
        <span className="muted">{engine && t('idle')}</span>
      ) : (
        <button title={text} onClick={() => select({ kind: 'instruction', index })}>
          <code>{shortOpName(board.run, index)}</code>
          <span>{text}</span>
          <span className="muted">{lineKey(sites[instructions.site[index]])}</span>
        </button>
      )}
    </li>
  );
}

/** What each engine of one core is doing at the cursor, in words. */
export function NowPanel({ board, core }: { board: Board; core: number }): ReactElement {
  const t = useMessages();
  const { instructions } = board.run;
  const active = useCursor(
    useShallow(({ cycle }) => activeAt(board.run, cycle, core).map(({ index }) => index)),
  );
  const engineOf = (index: number): Engine => ENGINES[instructions.engine[index]];
  // A host program has many engines, but only a kernel keeps two of them busy at once.
  const rowCount = board.plan.cores.length > 0 ? 2 : 1;
  const busy = Array.from({ length: rowCount }, (_, row) => active.map(engineOf).at(row));
  const engines = board.hasHost ? busy : board.index.engines;
  return (
    <ul className="chip-now" aria-label={t('now')}>
      {engines.map((engine, row) => (
        <Row
          key={row}
          board={board}
          engine={engine}
          index={active.find((index) => engineOf(index) === engine)}
        />
      ))}
    </ul>
  );
}
