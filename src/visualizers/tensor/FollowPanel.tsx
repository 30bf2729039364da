// The path back from an element: each step is an element, and the instruction that wrote it.
import { X } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { AXES, elementCount } from '../../sim-worker/chip/layout';
import { ENGINES, type Run } from '../../sim-worker/run/run';
import type { ValueQuery } from '../../sim-worker/run/simulation';
import { storageColor } from '../../state/colors';
import { seek, select } from '../../state/cursor-store';
import { formatCoordinates, formatCount, formatValue } from '../../state/format';
import { query } from '../../state/runner/runner';
import { IconButton } from '../shared/controls';
import { stopFollowing, type Followed } from '../shared/follow-store';
import type { Element } from '../shared/regions';
import { endOf } from '../shared/tracks';
import { useQuery } from '../shared/use-query';
import { readElement } from '../shared/use-value';
import { addressRows, opName, placeName } from '../shared/words';
import { useMessages } from './messages';
import { firstElementOf, originOf, regionOf, type Contribution, type Origin } from './origin';

/** A long chain, such as a running sum, goes on when asked. */
const STEPS_AT_ONCE = 8;

interface StepProps {
  readonly run: Run;
  readonly element: Element;
  readonly cycle: number;
  readonly depth: number;
  /** Called with the contributing region that a step stands for, if it is one. */
  readonly onMark: (region: ValueQuery | undefined) => void;
}

/** Such as `(0, 5, 0, 0–63)`. One element of a buffer goes by the buffer's own coordinates. */
function describe(run: Run, source: Contribution): string {
  const { at, shape } = source;
  if (elementCount(shape) === 1) return formatCoordinates(firstElementOf(run, source).at);
  return `(${AXES.map((axis) => (shape[axis] > 1 ? `${at[axis]}–${at[axis] + shape[axis] - 1}` : at[axis])).join(', ')})`;
}

function Writer({
  run,
  depth,
  onMark,
  origin,
}: Omit<StepProps, 'element' | 'cycle'> & { origin: Origin }): ReactElement {
  const t = useMessages();
  const [chosen, setChosen] = useState(0);
  const [goesOn, setGoesOn] = useState((depth + 1) % STEPS_AT_ONCE !== 0);
  const { instruction, relation, sources } = origin;
  const { site, engine, start } = run.instructions;
  const source = sources.at(chosen);
  const show = (index: number): void => {
    const { storage, copy, core } = sources[index];
    setChosen(index);
    seek(run, start[instruction]);
    select({ ...firstElementOf(run, sources[index]), kind: 'element' });
    onMark({ storage, copy, core, region: regionOf(run, sources[index]) });
  };
  return (
    <>
      <li className="follow-writer">
        <button
          className="text-button"
          onClick={() => {
            seek(run, endOf(run, instruction));
            select({ kind: 'instruction', index: instruction });
          }}
        >
          {opName(run, instruction)}
        </button>{' '}
        <span className="muted">
          {t('writerPlace', {
            line: run.sites[site[instruction]].line,
            engine: ENGINES[engine[instruction]],
            cycle: formatCount(start[instruction]),
          })}
        </span>
        <p className="muted">{t(`relation-${relation}`)}</p>
        {(sources.length > 1 || (source && elementCount(source.shape) > 1)) && (
          <div className="follow-sources">
            {sources.map((each, index) => (
              <button
                key={index}
                className="button"
                aria-pressed={index === chosen}
                onClick={() => show(index)}
              >
                {`${run.storages[each.storage].name} ${describe(run, each)}`}
              </button>
            ))}
          </div>
        )}
        {source && elementCount(source.shape) > 1 && (
          <p className="muted">
            {t(source.isWholeOperand ? 'wholeOperand' : 'firstOfRegion', {
              number: formatCount(elementCount(source.shape)),
            })}
          </p>
        )}
        {source && !goesOn && (
          <button className="text-button" onClick={() => setGoesOn(true)}>
            {t('goOn')}
          </button>
        )}
      </li>
      {source && goesOn && (
        <Step
          key={chosen}
          run={run}
          element={firstElementOf(run, source)}
          cycle={start[instruction]}
          depth={depth + 1}
          onMark={onMark}
        />
      )}
    </>
  );
}

function Step({ element, cycle, ...props }: StepProps): ReactElement {
  const t = useMessages();
  const { run, onMark } = props;
  const { value: found } = useQuery('', async () => ({
    value: await readElement(run, cycle, element),
    origin: await originOf(run, element, cycle, (...args) => query('findSources', ...args)),
  }));
  const show = (): void => {
    seek(run, cycle);
    select({ ...element, kind: 'element' });
    onMark(undefined);
  };
  const { space } = run.storages[element.storage];
  const core =
    space === 'lmem' && run.launches.some(({ coreCount }) => coreCount > 1)
      ? [[t('core'), element.core]]
      : [];
  return (
    <>
      <li className="follow-element" aria-busy={!found}>
        <span className="swatch" style={{ background: storageColor(run, element.storage) }} />
        <button onClick={show}>
          <strong>{`${placeName(run, element)} ${formatCoordinates(element.at)}`}</strong>
          {found?.value !== undefined && ` = ${formatValue(found.value, 7)}`}
        </button>
        <p className="muted">
          {[...core, ...addressRows(run, element, element.at).slice(0, 3)]
            .map((row) => row.join(' '))
            .join(' · ')}
        </p>
      </li>
      {found?.origin && <Writer {...props} origin={found.origin} />}
      {found && !found.origin && (
        <li className="follow-end muted">
          {t(space === 'global' ? 'fromTheProgram' : 'neverWritten')}
        </li>
      )}
    </>
  );
}

export function FollowPanel({
  followed,
  onMark,
}: {
  followed: Followed;
  onMark: StepProps['onMark'];
}): ReactElement {
  const t = useMessages();
  const { run, element, cycle } = followed;
  return (
    <section className="follow" aria-label={t('origin')}>
      <header>
        <strong>{t('origin')}</strong>
        <IconButton icon={X} label={t('close')} onClick={stopFollowing} />
      </header>
      <ol>
        <Step
          key={JSON.stringify([element, cycle])}
          run={run}
          element={element}
          cycle={cycle}
          depth={0}
          onMark={onMark}
        />
      </ol>
    </section>
  );
}
