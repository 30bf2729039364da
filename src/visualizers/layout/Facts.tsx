// The parts under the pictures, which both modes share.
import { Check, Copy } from 'lucide-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import type { Formula } from './formulas';
import { useMessages } from './messages';

export function Fact({
  id,
  name,
  children,
}: {
  id: string;
  name: string;
  children: ReactNode;
}): ReactElement {
  return (
    <div data-fact={id}>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </div>
  );
}

interface FormulaProps {
  readonly id: string;
  readonly name: ReactNode;
  readonly formula: Formula;
  readonly unit?: string;
}

export function FormulaRow({ id, name, formula, unit = '' }: FormulaProps): ReactElement {
  return (
    <div className="layout-formula" data-formula={id}>
      <span>{name}</span>
      <span className="muted">{formula.symbols}</span>
      <span>
        = {formula.numbers} = <b>{`${formula.result} ${unit}`.trim()}</b>
      </span>
    </div>
  );
}

export function Code({ code }: { code: string }): ReactElement {
  const t = useMessages();
  const [copied, setCopied] = useState<string>();
  const copy = (): void => {
    // Where the clipboard is refused, the text can still be selected.
    navigator.clipboard?.writeText(code).then(
      () => setCopied(code),
      () => setCopied(undefined),
    );
  };
  return (
    <div className="layout-code">
      <pre>{code}</pre>
      <button className="button quiet icon" title={t('copy')} aria-label={t('copy')} onClick={copy}>
        {copied === code ? <Check /> : <Copy />}
      </button>
    </div>
  );
}
