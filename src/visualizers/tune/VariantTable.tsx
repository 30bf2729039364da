import type { ReactElement } from 'react';
import { formatChoice, type Variant } from '../../sim-worker/analysis/tune/sweep';
import { formatBytes, formatCount } from '../../state/format';
import { Change } from '../shared/Change';
import { useMessages } from './messages';
import type { ShownVariants } from './shown-variants';
import { applyChoice } from './sweep-store';

function Remark({
  variant,
  isBest,
  isPresent,
}: {
  variant: Variant;
  isBest: boolean;
  isPresent: boolean;
}): ReactElement {
  const t = useMessages();
  const { outcome, diagnostic } = variant;
  const headline = diagnostic?.message.split('\n')[0];
  return (
    <td className="elastic sweep-remark" title={diagnostic?.message}>
      {isBest && <strong className="better">{t('bestMark')}</strong>}
      {outcome !== 'fits' && <span className="worse">{t(outcome)}</span>}
      {isPresent && <span>{t('present')}</span>}
      {outcome !== 'overflows' && headline && <span className="muted">{headline}</span>}
    </td>
  );
}

export function VariantTable({
  axes,
  variants,
  best,
  present,
  pointed,
  onPoint,
}: ShownVariants): ReactElement {
  const t = useMessages();
  const quickestFirst = variants.toSorted(
    (a, b) => (a.cycles ?? Number.MAX_VALUE) - (b.cycles ?? Number.MAX_VALUE),
  );
  return (
    <table className="sweep-table">
      <thead>
        <tr>
          {axes.map(({ name }) => (
            <th key={name} className="number">
              {name}
            </th>
          ))}
          <th className="number">{t('cyclesHead')}</th>
          <th className="number wide-only">{t('changeHead')}</th>
          <th className="number">LMEM</th>
          <td />
          <td />
        </tr>
      </thead>
      <tbody onPointerLeave={() => onPoint(undefined)} onBlur={() => onPoint(undefined)}>
        {quickestFirst.map((variant) => {
          const { choice, outcome, cycles, peakLmemBytes } = variant;
          const name = formatChoice(choice);
          return (
            <tr
              key={name}
              data-variant={name}
              data-outcome={outcome}
              aria-current={variant === pointed}
              onPointerEnter={() => onPoint(variant)}
              onFocus={() => onPoint(variant)}
            >
              {axes.map((axis) => (
                <td key={axis.name} className="number mono">
                  {choice[axis.name]}
                </td>
              ))}
              <td className="number" data-cell="cycles">
                {cycles === undefined ? '–' : formatCount(cycles)}
              </td>
              <td className="number wide-only">
                {cycles !== undefined && present?.cycles !== undefined && variant !== present && (
                  <Change before={present.cycles} after={cycles} />
                )}
              </td>
              <td className={outcome === 'overflows' ? 'number worse' : 'number'} data-cell="lmem">
                {peakLmemBytes === undefined ? '–' : formatBytes(peakLmemBytes)}
              </td>
              <Remark variant={variant} isBest={variant === best} isPresent={variant === present} />
              <td>
                <button
                  className="link"
                  aria-label={`${t('apply')} ${name}`}
                  onClick={() => applyChoice(choice)}
                >
                  {t('apply')}
                </button>
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
