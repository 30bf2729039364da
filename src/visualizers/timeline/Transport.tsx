import { ChevronLeft, ChevronRight, ChevronsLeft, ChevronsRight, Pause, Play } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import type { Run } from '../../sim-worker/run/run';
import { useCursor } from '../../state/cursor-store';
import { SPEEDS, togglePlay, usePlayback } from '../../state/playback';
import { IconButton } from '../shared/controls';
import { stepInstruction, stepTurn } from '../shared/steps';
import { useMessages } from './messages';

/** Play, the steps and the speed. With a core, steps heed only that one. */
export const Transport = memo(function Transport({
  run,
  core,
}: {
  run: Run;
  core: number | undefined;
}): ReactElement {
  const t = useMessages();
  const playing = useCursor((state) => state.playing);
  const speed = usePlayback((state) => state.speed);
  const hasNoLoop = run.loops.length === 0;
  return (
    <span className="button-row transport">
      <IconButton
        icon={ChevronsLeft}
        label={t('previousTurn')}
        shortcut="<"
        disabled={hasNoLoop}
        onClick={() => stepTurn(run, -1, core)}
      />
      <IconButton
        icon={ChevronLeft}
        label={t('previousInstruction')}
        shortcut=","
        onClick={() => stepInstruction(run, -1, core)}
      />
      <IconButton
        icon={playing ? Pause : Play}
        label={t(playing ? 'pause' : 'play')}
        shortcut={t('spaceKey')}
        className="primary"
        onClick={() => togglePlay(run)}
      />
      <IconButton
        icon={ChevronRight}
        label={t('nextInstruction')}
        shortcut="."
        onClick={() => stepInstruction(run, 1, core)}
      />
      <IconButton
        icon={ChevronsRight}
        label={t('nextTurn')}
        shortcut=">"
        disabled={hasNoLoop}
        onClick={() => stepTurn(run, 1, core)}
      />
      <select
        className="field"
        aria-label={t('speed')}
        title={t('speed')}
        value={speed}
        onChange={({ target }) => usePlayback.setState({ speed: Number(target.value) })}
      >
        {SPEEDS.map((each) => (
          <option key={each} value={each}>
            {each}×
          </option>
        ))}
      </select>
    </span>
  );
});
