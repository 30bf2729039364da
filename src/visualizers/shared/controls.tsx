// Controls that several views have in their toolbars.
import { Maximize, ZoomIn, ZoomOut, type LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import { useMessages } from './messages';
import { ZOOM_STEP, type Gestures } from './use-gestures';
import './views.css';

interface IconButtonProps {
  readonly icon: LucideIcon;
  readonly label: string;
  /** The key that does the same. */
  readonly shortcut?: string;
  readonly className?: string;
  readonly disabled?: boolean;
  readonly onClick: () => void;
}

export function IconButton(props: IconButtonProps): ReactElement {
  const { icon: Icon, label, shortcut, className = 'quiet', disabled, onClick } = props;
  return (
    <button
      className={`button icon ${className}`}
      aria-label={label}
      title={shortcut ? `${label} (${shortcut})` : label}
      disabled={disabled}
      onClick={onClick}
    >
      <Icon aria-hidden />
    </button>
  );
}

export function ZoomButtons({
  gestures,
}: {
  gestures: Pick<Gestures, 'zoom' | 'showAll'>;
}): ReactElement {
  const t = useMessages();
  const factor = ZOOM_STEP ** 2;
  return (
    <span className="button-row zoom-buttons">
      <IconButton
        icon={ZoomOut}
        label={t('zoomOut')}
        shortcut="S"
        onClick={() => gestures.zoom(1 / factor)}
      />
      <IconButton
        icon={ZoomIn}
        label={t('zoomIn')}
        shortcut="W"
        onClick={() => gestures.zoom(factor)}
      />
      <IconButton
        icon={Maximize}
        label={t('showAll')}
        shortcut="0"
        onClick={() => gestures.showAll()}
      />
    </span>
  );
}

interface CorePickerProps {
  readonly cores: readonly number[];
  /** Undefined for all cores. */
  readonly core: number | undefined;
  readonly offersAll?: boolean;
  readonly onChoose: (core: number | undefined) => void;
}

export function CorePicker({
  cores,
  core,
  offersAll,
  onChoose,
}: CorePickerProps): ReactElement | null {
  const t = useMessages();
  if (cores.length < 2) return null;
  return (
    <select
      className="field"
      aria-label={t('core')}
      value={core ?? ''}
      onChange={({ target }) => onChoose(target.value === '' ? undefined : Number(target.value))}
    >
      {offersAll && <option value="">{t('allCores')}</option>}
      {cores.map((each) => (
        <option key={each} value={each}>
          {t('coreNumber', { core: each })}
        </option>
      ))}
    </select>
  );
}
