import { Play, Plus, Square, X } from 'lucide-react';
import { useId, type ReactElement, type SyntheticEvent } from 'react';
import type { Macro } from '../../sim-worker/analysis/tune/macros';
import type { Axis } from '../../sim-worker/analysis/tune/sweep';
import { MOST_VARIANTS, parseValues, proposeValues } from '../../sim-worker/analysis/tune/values';
import { useMessages } from './messages';
import { startSweep, stopSweep, useSweep, type Draft } from './sweep-store';

const MOST_AXES = 2;

type Row = Required<Draft>;

/** The drafts whose macros still exist, or else the first macro; each with its values. */
function rowsOf(drafts: readonly Draft[], macros: readonly Macro[]): Row[] {
  const known = drafts.filter((draft) => macros.some(({ name }) => name === draft.name));
  const shown: readonly Draft[] = known.length > 0 ? known : macros.slice(0, 1);
  return shown.map(({ name, text }) => {
    const value = macros.find((macro) => macro.name === name)?.value ?? 0;
    return { name, text: text ?? proposeValues(value, shown.length > 1 ? 2 : 3).join(', ') };
  });
}

export interface SweepFormProps {
  readonly macros: readonly Macro[];
  readonly isRunning: boolean;
}

export function SweepForm({ macros, isRunning }: SweepFormProps): ReactElement {
  const t = useMessages();
  const problemId = useId();
  const drafts = useSweep((state) => state.drafts);
  const rows = rowsOf(drafts, macros);
  const typed = rows.map(({ name }) => drafts.find((draft) => draft.name === name) ?? { name });
  const setDrafts = (changed: readonly Draft[]): void => useSweep.setState({ drafts: changed });
  const unused = macros.filter((macro) => rows.every(({ name }) => name !== macro.name));

  const parsed = rows.map(({ text }) => parseValues(text));
  const axes = parsed.flatMap((values, index): Axis[] =>
    Array.isArray(values) ? [{ name: rows[index].name, values }] : [],
  );
  const total = axes.reduce((product, { values }) => product * values.length, 1);
  const [problem] = [
    ...parsed.flatMap((each) =>
      Array.isArray(each) ? [] : t(each.kind, { item: each.item, most: MOST_VARIANTS }),
    ),
    ...(total > MOST_VARIANTS ? [t('tooManyVariants', { total, most: MOST_VARIANTS })] : []),
  ];

  const submit = (event: SyntheticEvent): void => {
    event.preventDefault();
    if (isRunning || problem !== undefined) return;
    // The proposals follow the present values, and should not shift when one is applied.
    setDrafts(rows);
    void startSweep(axes);
  };
  return (
    <form className="sweep-form" onSubmit={submit}>
      <div className="sweep-rows">
        {rows.map(({ name, text }, index) => (
          <div key={index} className="sweep-row">
            <select
              className="field mono"
              aria-label={t('macro', { number: index + 1 })}
              value={name}
              onChange={({ target }) => setDrafts(typed.with(index, { name: target.value }))}
            >
              {macros
                .filter((macro) => macro.name === name || unused.includes(macro))
                .map((macro) => (
                  <option key={macro.name}>{macro.name}</option>
                ))}
            </select>
            <input
              className="field mono"
              aria-label={t('valuesOf', { name })}
              aria-invalid={!Array.isArray(parsed[index])}
              aria-describedby={problemId}
              title={t('valuesHelp')}
              spellCheck={false}
              value={text}
              onChange={({ target }) => setDrafts(typed.with(index, { name, text: target.value }))}
            />
            {rows.length === MOST_AXES ? (
              <button
                type="button"
                className="button quiet icon"
                aria-label={t('remove', { name })}
                title={t('remove', { name })}
                onClick={() => setDrafts(typed.toSpliced(index, 1))}
              >
                <X aria-hidden />
              </button>
            ) : (
              unused.length > 0 && (
                <button
                  type="button"
                  className="button icon"
                  aria-label={t('add')}
                  title={t('add')}
                  onClick={() => setDrafts([...typed, { name: unused[0].name }])}
                >
                  <Plus aria-hidden />
                </button>
              )
            )}
          </div>
        ))}
      </div>
      {/* One button, so that the focus stays on it. */}
      <button
        className={isRunning ? 'button' : 'button primary'}
        disabled={!isRunning && problem !== undefined}
        type="button"
        onClick={isRunning ? stopSweep : submit}
      >
        {isRunning ? <Square aria-hidden /> : <Play aria-hidden />}
        {isRunning ? t('stop') : t('start', { total })}
      </button>
      <input type="submit" hidden />
      <p id={problemId} className="worse" role="alert">
        {problem}
      </p>
    </form>
  );
}
