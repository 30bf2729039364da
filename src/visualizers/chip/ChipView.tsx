import { range } from 'd3';
import { useMemo, useState, type ReactElement } from 'react';
import { create } from 'zustand';
import { CorePicker } from '../shared/controls';
import type { ViewProps } from '../view';
import './chip.css';
import { useMessages } from './messages';
import { Board } from './model/board';
import { NowPanel } from './NowPanel';
import { presetsOf, shotOf, type Preset } from './shots';
import { hasWebGl, Stage } from './Stage';

interface Outlook {
  readonly preset: Preset;
  readonly core: number;
}

/** It outlasts the view, so that a new run is seen as the last one was. */
const useOutlook = create<Outlook>(() => ({ preset: 'overview', core: 0 }));

export default function ChipView({ run }: ViewProps): ReactElement {
  const t = useMessages();
  const board = useMemo(() => new Board(run), [run]);
  const { plan, index } = board;
  const outlook = useOutlook();
  const preset = presetsOf(plan).includes(outlook.preset) ? outlook.preset : 'overview';
  const core = outlook.core < index.coreCount ? outlook.core : 0;
  const [isFree, setFree] = useState(false);
  const [onFreeMove] = useState(() => () => setFree(true));
  const [attempt, setAttempt] = useState(0);
  const shot = useMemo(() => shotOf(plan, preset, core), [plan, preset, core]);

  const look = (changes: Partial<Outlook>): void => {
    useOutlook.setState(changes);
    setFree(false);
  };
  const chooseCore = (chosen: number, comesCloser: boolean): void => {
    if (chosen >= index.coreCount) return;
    if (comesCloser) look({ core: chosen, preset: 'closeUp' });
    else useOutlook.setState({ core: chosen });
  };
  const restart = (): void => {
    setAttempt(attempt + 1);
    setFree(false);
  };
  const isUnplaced = run.diagnostics.some(({ code }) => code === 'lmem-overflow');
  return (
    <>
      <div className="toolbar chip-bar">
        <div role="group" aria-label={t('camera')}>
          {presetsOf(plan).map((each) => (
            <button
              key={each}
              className="button quiet"
              aria-pressed={each === preset && !isFree}
              disabled={!hasWebGl()}
              onClick={() => look({ preset: each })}
            >
              {t(each)}
            </button>
          ))}
        </div>
        <CorePicker
          cores={range(index.coreCount)}
          core={core}
          onChoose={(chosen = 0) => chooseCore(chosen, preset === 'closeUp')}
        />
        {hasWebGl() && (
          <span className="muted chip-hint" title={t('controls')}>
            {t('hint')}
          </span>
        )}
      </div>
      {isUnplaced && <p className="chip-note">{t('unplaced')}</p>}
      {hasWebGl() ? (
        <Stage
          key={attempt}
          board={board}
          shot={isFree ? undefined : shot}
          onFreeMove={onFreeMove}
          onChooseCore={chooseCore}
          onReset={() => look({ preset: 'overview' })}
          onRestart={restart}
        />
      ) : (
        <p className="empty" role="status">
          {t('noWebGl')}
        </p>
      )}
      <NowPanel board={board} core={core} />
    </>
  );
}
