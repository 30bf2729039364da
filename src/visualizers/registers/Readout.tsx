import type { ReactElement, ReactNode } from 'react';
import type { RegisterSnapshot, RegisterValue } from '../../sim-worker/sipu/registers';
import { useMessages } from './messages';

/** What every picture of an instruction is given. `width` and `height` are its room in CSS pixels. */
export interface PictureProps {
  readonly snapshot: RegisterSnapshot;
  readonly vlen: number;
  readonly width: number;
  readonly height: number;
}

/** The operands that are drawn, and then the result. */
export function drawnValues({ operands, result }: RegisterSnapshot): RegisterValue[] {
  return [...operands, ...(result ? [result] : [])].filter(
    ({ form }) => form !== 'scalar' && form !== 'pointer',
  );
}

export function Reading({
  name,
  text,
  note,
}: {
  name: string;
  text: string;
  note?: string;
}): ReactElement {
  const t = useMessages();
  return (
    <span>
      <span className="muted">{name === 'result' ? t('result') : name}</span> <code>{text}</code>
      {note && <span className="muted"> ({note})</span>}
    </span>
  );
}

/** The exact values of the element under the pointer. */
export function Readout({
  title,
  children,
}: {
  title?: string;
  children?: ReactNode;
}): ReactElement {
  const t = useMessages();
  return (
    <p className="registers-readout" role="status">
      {title ? <strong>{title}</strong> : <span className="muted">{t('hint')}</span>}
      {children}
    </p>
  );
}
