import { memo, type ReactElement } from 'react';
import { NONE, STAGES, type Run } from '../../sim-worker/run/run';
import { isNominal } from '../../sim-worker/run/summary';
import { useCursor } from '../../state/cursor-store';
import { Legend, type LegendEntry } from '../shared/Legend';
import { perRun } from '../shared/per-run';
import type { Span } from '../shared/span';
import { FactLine } from '../shared/Tooltip';
import { tracksOf } from '../shared/tracks';
import { instructionFacts, rangeFacts } from './facts';
import { useMessages } from './messages';

interface FooterProps {
  readonly run: Run;
  readonly core: number | undefined;
  readonly range: Span | undefined;
}

/** The tracks with an instruction outside any pipelined loop, which takes its engine's colour. */
const plainEnginesOf = perRun((run) => {
  const tracks = tracksOf(run).filter(({ rows }) =>
    rows.some((row) => run.instructions.stage[row] === NONE),
  );
  return [...new Set(tracks.map(({ engine }) => engine))];
});

const stagesOf = perRun((run) =>
  STAGES.filter((_, index) => run.instructions.stage.includes(index)),
);

function Key({ run }: { run: Run }): ReactElement {
  const t = useMessages();
  const stages = stagesOf(run);
  const isPipelined = stages.length > 0;
  const entries: LegendEntry[] = [
    ...stages.map((stage) => ({
      label: t(stage),
      color: `var(--stage-${stage})`,
    })),
    ...plainEnginesOf(run).map((engine) => ({
      label: engine,
      color: `var(--engine-${engine.toLowerCase()})`,
    })),
  ];
  return (
    <>
      <Legend entries={entries} />
      {isPipelined && <span className="muted timeline-shades">{t('shades')}</span>}
      {isNominal(run) && <span className="muted">{t('nominalModel')}</span>}
      <span className="spacer" />
      <span className="muted timeline-hint">{t('hint')}</span>
    </>
  );
}

/** The totals of a range, or the selected instruction, or else the legend. */
export const Footer = memo(function Footer({ run, core, range }: FooterProps): ReactElement {
  const t = useMessages();
  const index = useCursor(({ selection }) =>
    selection?.kind === 'instruction' ? selection.index : NONE,
  );
  const tracks = tracksOf(run).filter((track) => core === undefined || track.core === core);
  const facts = range
    ? rangeFacts(run, tracks, range)
    : index !== NONE && instructionFacts(run, index);
  return (
    <div className="view-footer" role="status" aria-label={t('details')} tabIndex={0}>
      {facts ? <FactLine facts={facts} /> : <Key run={run} />}
    </div>
  );
});
