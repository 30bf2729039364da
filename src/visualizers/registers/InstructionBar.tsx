import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useMemo, type ReactElement } from 'react';
import { ENGINES, type Run } from '../../sim-worker/run/run';
import { useCursor } from '../../state/cursor-store';
import { formatCount } from '../../state/format';
import { instructionAt, neighbourOf } from './cursor';
import { useMessages } from './messages';

/** Names the instruction, and steps through its thread. */
export function InstructionBar({ run, index }: { run: Run; index: number }): ReactElement {
  const t = useMessages();
  const { instructions } = run;
  const cores = useMemo(
    () => [...new Set(instructions.core)].sort((a, b) => a - b),
    [instructions],
  );
  const start = instructions.start[index];
  const show = (other: number, cycle = instructions.start[other]): void =>
    useCursor.setState({ selection: { kind: 'instruction', index: other }, cycle, playing: false });
  const stepper = (step: 1 | -1): ReactElement => {
    const neighbour = neighbourOf(run, index, step);
    const label = t(step < 0 ? 'previous' : 'next');
    return (
      <button
        className="button icon"
        aria-label={label}
        title={label}
        disabled={neighbour === undefined}
        onClick={() => show(neighbour ?? index)}
      >
        {step < 0 ? <ChevronLeft /> : <ChevronRight />}
      </button>
    );
  };
  const showCore = (core: number): void => {
    const { cycle } = useCursor.getState();
    show(instructionAt(run, core, cycle), cycle);
  };
  return (
    <div className="toolbar registers-bar">
      {stepper(-1)}
      {stepper(1)}
      {cores.length > 1 && (
        <select
          className="field"
          aria-label={t('thread')}
          value={instructions.core[index]}
          onChange={({ target }) => showCore(Number(target.value))}
        >
          {cores.map((core) => (
            <option key={core} value={core}>
              {t('threadOption', { core })}
            </option>
          ))}
        </select>
      )}
      <i
        className="swatch"
        style={{ background: `var(--engine-${ENGINES[instructions.engine[index]].toLowerCase()})` }}
      />
      <h2 className="mono">{run.opNames[instructions.op[index]]}</h2>
      <button className="button quiet" onClick={() => show(index)}>
        {t('line', { line: run.sites[instructions.site[index]].line })}
      </button>
      <span className="spacer" />
      <span className="muted" title={t('nominal')}>
        {t('cycles', {
          start: formatCount(start),
          end: formatCount(start + instructions.cycles[index]),
        })}
      </span>
    </div>
  );
}
