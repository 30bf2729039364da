import { useEffect, type ReactElement } from 'react';
import * as z from 'zod/mini';
import { operandsOf, type Run } from '../../sim-worker/run/run';
import { useCursor, type Selection } from '../../state/cursor-store';
import { useViewState, useViewStates } from '../../state/view-state';
import { CorePicker } from '../shared/controls';
import { DiagnosticNotice } from '../shared/DiagnosticNotice';
import { diagnosticOf } from '../shared/focus';
import { coresOf, launchAt } from '../shared/tracks';
import type { ViewProps } from '../view';
import { overflows } from './blocks';
import { LaneMap } from './LaneMap';
import './lanes.css';
import { Lifetimes } from './Lifetimes';
import { useMessages } from './messages';
import { MODES } from './mode';

const STATE = z.object({ mode: z.enum(MODES), core: z.int(), toScale: z.boolean() });
const INITIAL: z.infer<typeof STATE> = { mode: 'map', core: 0, toScale: false };

/** The core whose LMEM a selection is about. */
function coreOf(run: Run, selection: Selection | undefined): number | undefined {
  const isLocal = ({ storage }: { storage: number }): boolean =>
    run.storages[storage]?.space === 'lmem';
  if (selection?.kind === 'instruction') {
    return operandsOf(run, selection.index).some(isLocal)
      ? run.instructions.core[selection.index]
      : undefined;
  }
  const place = selection?.kind === 'element' ? selection : diagnosticOf(run, selection)?.evidence;
  return place && isLocal(place) ? place.core : undefined;
}

function showSelection(run: Run, selection: Selection | undefined): void {
  const core = coreOf(run, selection);
  if (core === undefined) return;
  const state = STATE.safeParse(useViewStates.getState().lanes).data ?? INITIAL;
  const mode = selection?.kind === 'diagnostic' ? 'map' : state.mode;
  if (core !== state.core || mode !== state.mode)
    useViewStates.setState({ lanes: { ...state, core, mode } });
}

export default function LanesView({ run }: ViewProps): ReactElement {
  const t = useMessages();
  const [state, setState] = useViewState('lanes', INITIAL, STATE);
  const selection = useCursor((cursor) => cursor.selection);
  const hasOverflowed = useCursor(({ cycle }) => overflows(run, launchAt(run, cycle)));
  useEffect(() => showSelection(run, selection), [run, selection]);

  const cores = coresOf(run);
  const core = cores.includes(state.core) ? state.core : (cores.at(0) ?? 0);
  const selected = diagnosticOf(run, selection);
  const cited = coreOf(run, selection) === core ? selected : undefined;
  const overflow = hasOverflowed
    ? run.diagnostics.find(({ code }) => code === 'lmem-overflow')
    : undefined;
  const diagnostic = cited ?? overflow;
  const Mode = state.mode === 'map' ? LaneMap : Lifetimes;
  const controls = (
    <>
      <span className="button-row">
        {MODES.map((mode) => (
          <button
            key={mode}
            className="button quiet"
            aria-pressed={mode === state.mode}
            onClick={() => setState({ ...state, mode })}
          >
            {t(mode)}
          </button>
        ))}
      </span>
      <CorePicker
        cores={cores}
        core={core}
        onChoose={(chosen) => setState({ ...state, core: chosen ?? 0 })}
      />
      <span className="spacer" />
      <label className="lanes-to-scale" title={t('toScaleHint')}>
        <input
          type="checkbox"
          checked={state.toScale}
          onChange={({ target }) => setState({ ...state, toScale: target.checked })}
        />
        {t('toScale')}
      </label>
    </>
  );
  return (
    <div className="pane canvas-view lanes">
      <Mode
        run={run}
        core={core}
        toScale={state.toScale}
        controls={controls}
        notice={
          diagnostic && (
            <DiagnosticNotice
              diagnostic={diagnostic}
              caption={t(cited ? 'evidenceCaption' : 'overflowCaption')}
            />
          )
        }
      />
    </div>
  );
}
