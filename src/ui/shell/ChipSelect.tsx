import type { ReactElement } from 'react';
import { CHIPS, isChipId } from '../../sim-worker/chip/chips';
import { changeSettings, useProject } from '../../state/project-store';
import { useMessages } from './messages';

export function ChipSelect({ id }: { id?: string }): ReactElement {
  const t = useMessages();
  const chip = useProject((state) => state.settings.chip);
  return (
    <select
      id={id}
      className="field"
      aria-label={t('chip')}
      value={chip}
      onChange={({ target: { value } }) => isChipId(value) && changeSettings({ chip: value })}
    >
      {Object.values(CHIPS).map((each) => (
        <option key={each.id} value={each.id}>
          {each.name}
        </option>
      ))}
    </select>
  );
}
