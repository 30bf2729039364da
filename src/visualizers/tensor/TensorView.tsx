import { useRef, useState, type ReactElement } from 'react';
import { sameDim4 } from '../../sim-worker/chip/layout';
import type { Run } from '../../sim-worker/run/run';
import type { ValueQuery } from '../../sim-worker/run/simulation';
import { storageColor } from '../../state/colors';
import { seek, select, setHover, useCursor } from '../../state/cursor-store';
import { formatCount } from '../../state/format';
import { accessesOf } from '../shared/accesses';
import { useWidth } from '../shared/chart';
import { ZoomButtons } from '../shared/controls';
import { DiagnosticNotice } from '../shared/DiagnosticNotice';
import { diagnosticOf, evidenceOf } from '../shared/focus';
import { follow, useFollowed } from '../shared/follow-store';
import type { Element } from '../shared/regions';
import { clamp } from '../shared/span';
import { playbackKeys } from '../shared/steps';
import { endOf } from '../shared/tracks';
import { arrowKeys, type Gestures } from '../shared/use-gestures';
import type { ViewProps } from '../view';
import { FollowPanel } from './FollowPanel';
import { HeatMap } from './HeatMap';
import { Locator } from './Locator';
import { useMessages } from './messages';
import { ReferencePicker, SlicePicker, SubjectPicker } from './Pickers';
import { cellOf, coordinatesAt, type Cell } from './sheet';
import { StatisticsBar } from './StatisticsBar';
import { boxIn, elementIn, resultsOf } from './subject';
import './tensor.css';
import { TensorFooter } from './TensorFooter';
import { Unwritten } from './Unwritten';
import { useReference } from './use-reference';
import { useSubject, type Shown } from './use-subject';
import { useSurvey } from './use-survey';
import { tableWindow, ValueTable } from './ValueTable';

const MOST_RESULT_BUTTONS = 4;

/** Says which moment the values are of, and leads to each result as the run left it. */
function Moment({ run, shown }: { run: Run; shown: Shown }): ReactElement {
  const t = useMessages();
  const lastWrite = accessesOf(run, shown.subject).writes.at(-1);
  const isFinal =
    shown.cycle >= run.cycles || (lastWrite !== undefined && shown.cycle >= endOf(run, lastWrite));
  const cycle = useCursor((cursor) => Math.floor(cursor.cycle));
  const results = resultsOf(run).slice(-MOST_RESULT_BUTTONS);
  return (
    <div className="tensor-moment">
      <span className="muted">
        {t(isFinal ? 'finalValues' : 'valuesAt', { cycle: formatCount(cycle) })}
      </span>
      <span className="spacer" />
      {results.length > 0 && <span className="muted">{t('finalResults')}</span>}
      {results.map((storage) => (
        <button
          key={storage}
          className="button"
          aria-label={t('finalResult', { name: run.storages[storage].name })}
          onClick={() => {
            seek(run, run.cycles);
            shown.choose({ storage, copy: 0, core: 0 });
          }}
        >
          <span className="swatch" style={{ background: storageColor(run, storage) }} />
          {run.storages[storage].name}
        </button>
      ))}
    </div>
  );
}

export default function TensorView({ run }: ViewProps): ReactElement {
  const t = useMessages();
  const shown = useSubject(run);
  const { sheet, cycle, selected } = shown;
  const { query, laneCount } = sheet;
  const info = run.storages[query.storage];
  const compared = useReference(info.name, query.region.shape);
  const source = { sheet, cycle, reference: compared.reference };
  const whole = useSurvey(source, {
    rows: { from: 0, to: sheet.rows },
    columns: { from: 0, to: sheet.columns },
  });
  const [measure, width] = useWidth();
  const heatMap = useRef<Gestures>(null);

  const followed = useFollowed((state) =>
    state.followed?.run === run ? state.followed : undefined,
  );
  const [contribution, setContribution] = useState<ValueQuery>();
  const diagnostic = useCursor(({ selection }) => diagnosticOf(run, selection));
  const cited = evidenceOf(run, diagnostic);
  const evidence = cited?.storage === query.storage ? cited : undefined;
  const part = evidence ?? (followed && contribution);
  const box = part && boxIn(run, query, part, laneCount);

  const hover = useCursor((cursor) =>
    cursor.hover?.kind === 'element' ? cursor.hover : undefined,
  );
  const hovered = hover && elementIn(run, query, hover, laneCount);
  const selectedCell = selected && cellOf(sheet, selected.at);
  const elementOf = (cell: Cell): Element & { kind: 'element' } => ({
    ...query,
    kind: 'element',
    at: coordinatesAt(sheet, cell),
  });
  const cells = {
    source,
    selected: selectedCell,
    onHover: (cell: Cell | undefined) => setHover(cell && elementOf(cell)),
    onSelect: (cell: Cell) => select(elementOf(cell)),
  };
  const move = (across: number, down: number): void => {
    const { row, column } = selectedCell ?? { row: -down, column: -across };
    cells.onSelect({
      row: clamp(row + down, 0, sheet.rows - 1),
      column: clamp(column + across, 0, sheet.columns - 1),
    });
  };
  const keys = {
    ...playbackKeys(run),
    ...arrowKeys(move),
    enter: () => selected && follow(run, selected),
  };
  const table = tableWindow(sheet, selectedCell, width);
  const hasNoValues = whole.isCurrent && !whole.value;

  return (
    <div className="pane canvas-view tensor">
      <div className="toolbar">
        <SubjectPicker run={run} subject={shown.subject} onChoose={shown.choose} />
        <SlicePicker shape={query.region.shape} slice={shown.slice} onChange={shown.setSlice} />
        <span className="spacer" />
        <ReferencePicker name={compared.fileName} onChoose={compared.choose} />
        <ZoomButtons
          gestures={{
            zoom: (factor) => heatMap.current?.zoom(factor),
            showAll: () => heatMap.current?.showAll(),
          }}
        />
      </div>
      {diagnostic && evidence && (
        <DiagnosticNotice diagnostic={diagnostic} caption={t('evidenceCaption')} />
      )}
      {compared.problem && (
        <p className="view-notice" role="alert">
          {compared.problem}
        </p>
      )}
      <div className="tensor-body">
        <div className="tensor-values" ref={measure}>
          <Moment run={run} shown={shown} />
          <StatisticsBar
            statistics={whole.value?.statistics}
            isCurrent={whole.isCurrent}
            isDifference={source.reference !== undefined}
          />
          <div className="stage">
            <HeatMap
              key={`${query.storage} ${sheet.rows} ${sheet.columns}`}
              {...cells}
              handle={heatMap}
              keys={keys}
              whole={whole.value}
              tableWindow={table}
              hovered={hovered && cellOf(sheet, hovered.at)}
              marked={box && { box, isError: evidence !== undefined }}
            />
            {!evidence && (
              <Unwritten run={run} shown={shown} statistics={whole.value?.statistics} />
            )}
            {hasNoValues && (
              <p className="empty fill">
                {t(
                  info.space !== 'global' && info.addresses.length === 0
                    ? 'neverPlaced'
                    : 'noValues',
                )}
              </p>
            )}
          </div>
          {!hasNoValues && <ValueTable {...cells} window={table} />}
          <Locator
            run={run}
            sheet={sheet}
            at={(hovered ?? selected)?.at}
            evidence={evidence?.region}
          />
        </div>
        {followed && <FollowPanel followed={followed} onMark={setContribution} />}
      </div>
      <TensorFooter
        run={run}
        element={hovered ?? selected}
        reference={source.reference}
        isSelected={selected !== undefined && (!hovered || sameDim4(hovered.at, selected.at))}
      />
    </div>
  );
}
