import { Component, type ReactNode } from 'react';
import { messageOf } from '../../sim-worker/run/diagnostic';
import { useMessages } from './messages';

interface State {
  readonly cause: string | undefined;
}

/** Keeps a part that fails to load or draw from taking the page, and the user's text, with it. */
export class ErrorBoundary extends Component<{ children: ReactNode }, State> {
  override state: State = { cause: undefined };

  static getDerivedStateFromError(error: unknown): State {
    return { cause: messageOf(error) };
  }

  override render(): ReactNode {
    const { cause } = this.state;
    if (cause === undefined) return this.props.children;
    return (
      <p className="empty" role="alert">
        {useMessages.now('viewFailed', { cause })}
      </p>
    );
  }
}
