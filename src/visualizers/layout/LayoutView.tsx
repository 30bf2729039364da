// The layout explorer: where each element of a tensor, or sample of an image, lies. It runs no code.
import type { ReactElement } from 'react';
import { useViewState } from '../../state/view-state';
import { ImageExplorer } from './ImageExplorer';
import './layout.css';
import { useMessages } from './messages';
import { DEFAULT_EXPLORER, explorerSchema } from './settings';
import { TensorExplorer } from './TensorExplorer';

export default function LayoutView(): ReactElement {
  const t = useMessages();
  const [settings, setSettings] = useViewState('layout', DEFAULT_EXPLORER, explorerSchema);
  const { mode, tensor, image } = settings;
  const modeSwitch = (
    <div className="layout-modes" role="group" aria-label={t('mode')}>
      {(['tensor', 'image'] as const).map((each) => (
        <button
          key={each}
          className="button quiet"
          aria-pressed={each === mode}
          onClick={() => setSettings({ ...settings, mode: each })}
        >
          {t(each)}
        </button>
      ))}
    </div>
  );
  return (
    <div className="layout-scroller">
      <div className="layout-explorer" data-picture>
        {mode === 'tensor' ? (
          <TensorExplorer
            settings={tensor}
            modeSwitch={modeSwitch}
            onChange={(changes) => setSettings({ ...settings, tensor: { ...tensor, ...changes } })}
          />
        ) : (
          <ImageExplorer
            settings={image}
            modeSwitch={modeSwitch}
            onChange={(changes) => setSettings({ ...settings, image: { ...image, ...changes } })}
          />
        )}
      </div>
    </div>
  );
}
