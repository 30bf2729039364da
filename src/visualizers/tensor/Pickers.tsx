// The toolbar's controls: which tensor, which slice of it, and what to compare it with.
import { FileDiff, X } from 'lucide-react';
import { memo, useRef, type ReactElement } from 'react';
import { formatDim4, type Dim4 } from '../../sim-worker/chip/layout';
import { NONE, type Run } from '../../sim-worker/run/run';
import { useCursor } from '../../state/cursor-store';
import { CorePicker, IconButton } from '../shared/controls';
import { wholeRegion } from '../shared/regions';
import { clamp } from '../shared/span';
import { coresOf, launchAt } from '../shared/tracks';
import { copyName } from '../shared/words';
import { useMessages } from './messages';
import { ROW_AXES, type Slice } from './sheet';
import { resultsOf, subjectOf, type Subject } from './subject';

function labelOf(run: Run, storage: number): string {
  const { dtype, shape } = wholeRegion(run, storage);
  return `${run.storages[storage].name} · ${dtype} ${formatDim4(shape)}`;
}

interface SubjectPickerProps {
  readonly run: Run;
  readonly subject: Subject;
  readonly onChoose: (subject: Subject) => void;
}

/** It offers the buffers, and the tensors of the launch at the cursor. */
export const SubjectPicker = memo(function SubjectPicker({
  run,
  subject,
  onChoose,
}: SubjectPickerProps): ReactElement {
  const t = useMessages();
  const launch = useCursor(({ cycle }) => launchAt(run, cycle));
  const results = new Set(resultsOf(run));
  const offered = [...run.storages.entries()].filter(
    ([storage, info]) =>
      storage === subject.storage ||
      info.launch === NONE ||
      (info.launch === launch && info.lifetimes.length > 0),
  );
  const groups = (['results', 'global', 'l2', 'lmem'] as const).map((group) => ({
    group,
    members: offered.filter(
      ([storage, { space }]) => group === (results.has(storage) ? 'results' : space),
    ),
  }));
  const { space, addresses } = run.storages[subject.storage];
  const { storage, copy, core } = subject;
  return (
    <>
      <select
        className="field tensor-picker"
        aria-label={t('tensor')}
        value={storage}
        onChange={({ target }) =>
          onChoose(subjectOf(run, Number(target.value), core, useCursor.getState().cycle))
        }
      >
        {groups.map(
          ({ group, members }) =>
            members.length > 0 && (
              <optgroup key={group} label={t(`group-${group}`)}>
                {members.map(([index]) => (
                  <option key={index} value={index}>
                    {labelOf(run, index)}
                  </option>
                ))}
              </optgroup>
            ),
        )}
      </select>
      {addresses.length > 1 && (
        <select
          className="field"
          aria-label={t('copy')}
          value={copy}
          onChange={({ target }) => onChoose({ storage, core, copy: Number(target.value) })}
        >
          {addresses.map((_, each) => (
            <option key={each} value={each}>
              {copyName(each)}
            </option>
          ))}
        </select>
      )}
      {space === 'lmem' && (
        <CorePicker
          cores={coresOf(run)}
          core={core}
          onChoose={(chosen) => onChoose({ storage, copy, core: chosen ?? 0 })}
        />
      )}
    </>
  );
});

interface SlicePickerProps {
  readonly shape: Dim4;
  readonly slice: Slice;
  readonly onChange: (slice: Slice) => void;
}

/** An empty field shows the whole axis. */
export function SlicePicker({ shape, slice, onChange }: SlicePickerProps): ReactElement {
  const t = useMessages();
  return (
    <>
      {ROW_AXES.filter((axis) => shape[axis] > 1).map((axis) => (
        <label
          key={axis}
          className="tensor-slice"
          title={t('sliceHint', { last: shape[axis] - 1 })}
        >
          {axis}
          <input
            className="field"
            type="number"
            aria-label={t('slice', { axis: axis.toUpperCase() })}
            placeholder={t('all')}
            max={shape[axis] - 1}
            value={slice[axis] === undefined ? '' : Math.min(slice[axis], shape[axis] - 1)}
            onChange={({ target: { valueAsNumber: index } }) =>
              onChange({
                ...slice,
                [axis]: index >= 0 ? clamp(Math.floor(index), 0, shape[axis] - 1) : undefined,
              })
            }
          />
        </label>
      ))}
    </>
  );
}

interface ReferencePickerProps {
  readonly name: string | undefined;
  readonly onChoose: (file: File | undefined) => void;
}

export function ReferencePicker({ name, onChoose }: ReferencePickerProps): ReactElement {
  const t = useMessages();
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      {name === undefined ? (
        <IconButton icon={FileDiff} label={t('compare')} onClick={() => input.current?.click()} />
      ) : (
        <button
          className="button tensor-reference"
          aria-pressed
          title={t('stopComparing')}
          onClick={() => onChoose(undefined)}
        >
          <span>{t('minus', { name })}</span>
          <X aria-hidden />
        </button>
      )}
      <input
        ref={input}
        type="file"
        accept=".npy"
        hidden
        onChange={({ target }) => {
          if (target.files?.length) onChoose(target.files[0]);
          target.value = '';
        }}
      />
    </>
  );
}
