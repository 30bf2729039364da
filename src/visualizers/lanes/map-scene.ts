import { CHIPS, type Chip } from '../../sim-worker/chip/chips';
import type { Run } from '../../sim-worker/run/run';
import type { ValueQuery } from '../../sim-worker/run/simulation';
import { useCursor, type Selection } from '../../state/cursor-store';
import { diagnosticOf, evidenceOf } from '../shared/focus';
import { heldBlocks, shownCycle, type HeldBlock } from './content';
import type { MapGeometry } from './map-geometry';

/** All that one frame of the map shows. */
export interface MapScene {
  readonly run: Run;
  readonly chip: Chip;
  readonly core: number;
  readonly geometry: MapGeometry;
  readonly blocks: readonly HeldBlock[];
  readonly selection: Selection | undefined;
  readonly hover: Selection | undefined;
  readonly evidence: ValueQuery | undefined;
}

/** At the cursor as it is now. */
export function mapScene(run: Run, core: number, geometry: MapGeometry): MapScene {
  const { cycle, selection, hover } = useCursor.getState();
  const cited = evidenceOf(run, diagnosticOf(run, selection));
  const evidence = cited?.core === core ? cited : undefined;
  const blocks = heldBlocks(run, core, shownCycle(run, core, cycle), evidence?.storage);
  return { run, chip: CHIPS[run.chip], core, geometry, blocks, selection, hover, evidence };
}
