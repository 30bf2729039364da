// An embed has no timeline, so this is how its reader moves through the run.
import type { ReactElement } from 'react';
import { useCursor } from '../../state/cursor-store';
import { formatCount } from '../../state/format';
import { useLanguage } from '../../state/i18n';
import { useRun } from '../../state/run-store';
import { cyclesLabel } from '../../visualizers/timeline/facts';
import { Scrubber } from '../../visualizers/timeline/Scrubber';
import '../../visualizers/timeline/timeline.css';
import { Transport } from '../../visualizers/timeline/Transport';

export default function PlayBar(): ReactElement | null {
  useLanguage();
  const run = useRun((state) => state.run);
  const cycle = useCursor((state) => Math.floor(state.cycle));
  if (!run || run.instructions.count === 0) return null;
  const total = formatCount(run.cycles);
  return (
    <footer className="toolbar play-bar">
      <Transport run={run} core={undefined} />
      <Scrubber run={run} span={{ from: 0, to: run.cycles }} />
      <span className="timeline-readout">
        <strong style={{ minWidth: `${total.length}ch` }}>{formatCount(cycle)}</strong>
        <span className="muted">{` / ${total} ${cyclesLabel(run)}`}</span>
      </span>
    </footer>
  );
}
