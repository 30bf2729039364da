import { useDeferredValue, useMemo, type ReactElement } from 'react';
import { CHIPS } from '../../sim-worker/chip/chips';
import { findMismatch } from '../../sim-worker/project/mismatch';
import { mendMismatch } from '../../state/file-actions';
import { useProject } from '../../state/project-store';
import { runProject } from '../../state/runner/runner';
import { useMessages } from './messages';

/** Offers the file name and the chip that the code needs. */
export function MismatchBanner(): ReactElement | null {
  const t = useMessages();
  const project = useDeferredValue(useProject());
  const mismatch = useMemo(() => findMismatch(project), [project]);
  if (!mismatch) return null;
  const { kind, path, newPath, chip } = mismatch;
  const remedy = newPath && chip ? 'renameAndSwitch' : chip ? 'switchTo' : 'renameTo';
  const mend = (): void => {
    mendMismatch(mismatch);
    void runProject();
  };
  return (
    <p className="mismatch">
      {t(kind, { path })}
      <button className="button" onClick={mend}>
        {t(remedy, { path: newPath ?? '', chip: chip ? CHIPS[chip].name : '' })}
      </button>
    </p>
  );
}
