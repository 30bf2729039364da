// Short messages about the page itself: a link that did not open, a file that was deleted.
import { create } from 'zustand';

export interface NoticeAction {
  readonly label: string;
  readonly run: () => void;
}

export interface Notice {
  /** A notice replaces an earlier one of the same topic. */
  readonly topic: string;
  /** A `passing` notice goes by itself; the others stay until they are dismissed. */
  readonly kind: 'passing' | 'lasting' | 'error';
  readonly text: string;
  readonly action?: NoticeAction;
}

export const useNotices = create<{ readonly notices: readonly Notice[] }>(() => ({ notices: [] }));

export function dismissNotice(topic: string): void {
  useNotices.setState(({ notices }) => ({
    notices: notices.filter((notice) => notice.topic !== topic),
  }));
}

export function notify(notice: Notice): void {
  dismissNotice(notice.topic);
  useNotices.setState(({ notices }) => ({ notices: [...notices, notice] }));
}
