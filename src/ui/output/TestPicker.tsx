import type { ReactElement } from 'react';
import type { Run } from '../../sim-worker/run/run';
import { changeSettings, useProject } from '../../state/project-store';
import { runProject } from '../../state/runner/runner';
import { useMessages } from './messages';

/** Shown when there is a choice, or when the chosen test is gone. */
export function TestPicker({ run }: { run: Run }): ReactElement | null {
  const t = useMessages();
  const chosen = useProject((state) => state.settings.test);
  const names = [...new Set(run.tests.map(({ name }) => name))];
  const isGone = chosen !== '' && !names.includes(chosen);
  if (names.length < (isGone ? 1 : 2)) return null;
  const choose = (test: string): void => {
    changeSettings({ test });
    void runProject();
  };
  return (
    <label>
      {t('test')}
      <select
        className="field mono"
        value={chosen || names[0]}
        onChange={({ target }) => choose(target.value)}
      >
        {isGone && <option disabled>{chosen}</option>}
        {names.map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    </label>
  );
}
