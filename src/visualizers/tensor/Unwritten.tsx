import type { ReactElement } from 'react';
import type { Run } from '../../sim-worker/run/run';
import { seek } from '../../state/cursor-store';
import { formatCount } from '../../state/format';
import { accessesOf } from '../shared/accesses';
import { endOf } from '../shared/tracks';
import { useMessages } from './messages';
import type { Statistics } from './survey';
import type { Shown } from './use-subject';

interface UnwrittenProps {
  readonly run: Run;
  readonly shown: Shown;
  readonly statistics: Statistics | undefined;
}

/** Says why a tensor is blank or garbage before its first write, and leads to that write. */
export function Unwritten({ run, shown, statistics }: UnwrittenProps): ReactElement | null {
  const t = useMessages();
  const { name, space } = run.storages[shown.subject.storage];
  const firstWrite = accessesOf(run, shown.subject).writes.at(0);
  if (firstWrite === undefined || !statistics) return null;
  const cycle = endOf(run, firstWrite);
  // A global buffer may hold the test's data.
  const holdsData = space === 'global' && statistics.zeros < statistics.count;
  if (shown.cycle >= cycle || holdsData) return null;
  return (
    <div className="tensor-unwritten">
      <p>{t(space === 'global' ? 'notYetWritten' : 'leftOver', { name })}</p>
      <button className="button" onClick={() => seek(run, cycle)}>
        {t('toFirstWrite', { cycle: formatCount(cycle) })}
      </button>
    </div>
  );
}
