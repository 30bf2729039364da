import type { ReactElement } from 'react';
import type { RegisterSnapshot } from '../../sim-worker/sipu/registers';
import { formatAddress } from '../../state/format';
import { useMessages } from './messages';

/** vl and vtype, and the operands that are single numbers. */
export function Settings({
  snapshot,
  vlen,
}: {
  snapshot: RegisterSnapshot;
  vlen: number;
}): ReactElement {
  const t = useMessages();
  const { vector, mask, operands, result } = snapshot;
  const policy = (undisturbed: boolean): string => t(undisturbed ? 'undisturbed' : 'agnostic');
  const items: [id: string, label: string, text: string | number][] = [];
  if (vector) {
    items.push(
      ['vl', 'vl / VLMAX', `${vector.vl} / ${vector.vlmax}`],
      ['sew', 'SEW', vector.sew],
      ['lmul', 'LMUL', vector.lmul < 1 ? `1/${1 / vector.lmul}` : vector.lmul],
      ['vlen', 'VLEN', vlen],
    );
    if (result?.form === 'vector')
      items.push(['tail', t('tailPolicy'), policy(vector.tailUndisturbed)]);
    if (result && result.form !== 'scalar' && mask)
      items.push(['mask', t('maskPolicy'), policy(vector.maskUndisturbed)]);
  }
  for (const value of [...operands, ...(result ? [result] : [])]) {
    const { name, form, expression, texts, values } = value;
    if ((form !== 'scalar' && form !== 'pointer') || name === 'vl') continue;
    const role = value === result ? t('result') : name;
    const isVariable =
      expression !== undefined && expression !== name && /^[A-Za-z_][\w.]{0,15}$/.test(expression);
    items.push([
      name,
      isVariable ? `${role} · ${expression}` : role,
      form === 'pointer' ? formatAddress(values[0]) : texts[0],
    ]);
  }
  return (
    <dl className="registers-settings">
      {items.map(([id, label, text]) => (
        <div key={id} data-setting={id}>
          <dt>{label}</dt>
          <dd>{text}</dd>
        </div>
      ))}
    </dl>
  );
}
