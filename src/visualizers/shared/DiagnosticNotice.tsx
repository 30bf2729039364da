import type { ReactElement } from 'react';
import type { Diagnostic } from '../../sim-worker/run/diagnostic';
import './views.css';

/** Says what the marked bytes are: the first line of a diagnostic, and a word on the picture. */
export function DiagnosticNotice({
  diagnostic,
  caption,
}: {
  diagnostic: Diagnostic;
  caption: string;
}): ReactElement {
  return (
    <p className="view-notice" role="note" tabIndex={0}>
      <strong>{diagnostic.code}</strong> {diagnostic.message.split('\n')[0].replace(/\.?$/, '.')}{' '}
      <span className="muted">{caption}</span>
    </p>
  );
}
