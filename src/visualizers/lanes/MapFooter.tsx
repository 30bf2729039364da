import { memo, type ReactElement } from 'react';
import type { Run } from '../../sim-worker/run/run';
import { openView, useCursor } from '../../state/cursor-store';
import { follow } from '../shared/follow-store';
import { Legend } from '../shared/Legend';
import { useMessages as useSharedMessages } from '../shared/messages';
import type { Element } from '../shared/regions';
import { FactLine } from '../shared/Tooltip';
import { useValue } from '../shared/use-value';
import { elementFacts } from '../shared/words';
import { blocksByLaunch } from './blocks';
import { blockFacts } from './facts';
import { useMessages } from './messages';

function ElementLine({ run, element }: { run: Run; element: Element }): ReactElement {
  const t = useSharedMessages();
  return (
    <>
      <FactLine facts={elementFacts(run, element, useValue(run, element))} />

      <button className="text-button footer-action" onClick={() => follow(run, element)}>
        {t('follow')}
      </button>
    </>
  );
}

function Content({ run }: { run: Run }): ReactElement {
  const t = useMessages();
  const selection = useCursor((state) => state.selection);
  if (selection?.kind === 'element') return <ElementLine run={run} element={selection} />;
  const block =
    selection?.kind === 'storage' &&
    blocksByLaunch(run)[run.storages[selection.storage]?.launch]?.find(
      ({ storage }) => storage === selection.storage,
    );
  if (block) {
    return (
      <>
        <FactLine facts={blockFacts(run, block)} />

        <button className="text-button footer-action" onClick={() => openView('tensor')}>
          {t('showValues')}
        </button>
      </>
    );
  }
  const color = 'var(--tensor-3)';
  return (
    <Legend
      entries={[
        { label: t('data'), color },
        { label: t('oldData'), color, look: 'faded' },
        { label: t('reserved'), color, look: 'faint' },
        { label: t('padding'), color, look: 'hatched' },
        { label: t('inUse'), color: 'var(--engine-tiu)', look: 'outlined' },
      ]}
    />
  );
}

/** The selected element or tensor, or else the legend. */
export const MapFooter = memo(function MapFooter({ run }: { run: Run }): ReactElement {
  const t = useMessages();
  return (
    <div className="view-footer" role="status" aria-label={t('details')} tabIndex={0}>
      <Content run={run} />
    </div>
  );
});
