import type { ReactElement } from 'react';
import { ENGINES, type Run } from '../../sim-worker/run/run';
import { useCursor } from '../../state/cursor-store';
import { activeAt, tracksOf } from '../shared/tracks';
import { dataFlow, shortOpName } from '../shared/words';
import { useMessages } from './messages';

/** What each engine of a core is doing at the cursor. */
export function Activity({ run, core }: { run: Run; core: number }): ReactElement {
  const t = useMessages();
  const active = activeAt(
    run,
    useCursor((state) => state.cycle),
    core,
  );
  const engines = tracksOf(run).flatMap((track) => (track.core === core ? track.engine : []));
  return (
    <ul className="lanes-activity" aria-label={t('activity')}>
      {engines.map((engine) => {
        const now = active.find(({ index }) => ENGINES[run.instructions.engine[index]] === engine);
        const color = `var(--engine-${engine.toLowerCase()})`;
        return (
          <li key={engine}>
            <span
              className="lanes-progress"
              style={{ background: color, scale: `${now?.progress ?? 0} 1` }}
            />
            <span className="swatch" style={{ background: color }} />
            <strong>{engine}</strong>{' '}
            <span className={now ? 'lanes-doing' : 'lanes-doing muted'}>
              {now ? `${shortOpName(run, now.index)}  ${dataFlow(run, now.index)}` : t('idle')}
            </span>{' '}
            {now && <span className="muted">{Math.floor(100 * now.progress)}%</span>}
          </li>
        );
      })}
    </ul>
  );
}
