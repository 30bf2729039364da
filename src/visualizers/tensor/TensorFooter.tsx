import type { ReactElement } from 'react';
import type { Run } from '../../sim-worker/run/run';
import { formatValue } from '../../state/format';
import { follow } from '../shared/follow-store';
import { useMessages as useSharedMessages } from '../shared/messages';
import { positionOf, type Element } from '../shared/regions';
import { FactLine } from '../shared/Tooltip';
import { useValue } from '../shared/use-value';
import { elementFacts } from '../shared/words';
import { useMessages } from './messages';
import type { Reference } from './reference';

interface TensorFooterProps {
  readonly run: Run;
  readonly element: Element | undefined;
  readonly reference: Reference | undefined;
  readonly isSelected: boolean;
}

function ElementLine({
  run,
  element,
  reference,
  isSelected,
}: TensorFooterProps & { element: Element }): ReactElement {
  const [t, shared] = [useMessages(), useSharedMessages()];
  const facts = elementFacts(run, element, useValue(run, element));
  const expected = reference?.values[positionOf(element.at, element.region.shape)];
  const rows =
    expected === undefined
      ? facts.rows
      : facts.rows.toSpliced(1, 0, [t('inFile'), formatValue(expected, 7)]);
  return (
    <>
      <FactLine facts={{ ...facts, rows }} />
      {isSelected && (
        <button className="text-button footer-action" onClick={() => follow(run, element)}>
          {shared('follow')}
        </button>
      )}
    </>
  );
}

export function TensorFooter({ element, ...props }: TensorFooterProps): ReactElement {
  const t = useMessages();
  return (
    <div className="view-footer" role="status" aria-label={t('details')} tabIndex={0}>
      {element ? (
        <ElementLine {...props} element={element} />
      ) : (
        <span className="muted">{t('hint')}</span>
      )}
    </div>
  );
}
