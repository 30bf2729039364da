import type { Run } from '../../run/run';
import { groupBy } from '../collections';
import { lineKey } from '../line-costs';
import type { Place } from './advice';

/** The executions of one loop of the source. */
export interface Executions {
  readonly place: Place;
  /** Indexes into `Run.loops`. */
  readonly indexes: readonly number[];
}

export function loopsOfSource({ loops }: Run): Executions[] {
  // Comparing objects first spares a string for each of what may be a million executions.
  const byObject = groupBy([...loops.keys()], (index) => loops[index].location);
  const byLine = groupBy([...byObject], ([location]) => lineKey(location));
  return [...byLine.values()].map((entries) => ({
    place: { file: entries[0][0].file, line: entries[0][0].line },
    indexes: entries.flatMap(([, indexes]) => indexes),
  }));
}
