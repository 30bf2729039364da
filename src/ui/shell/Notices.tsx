import { CircleAlert, Info, X } from 'lucide-react';
import { useEffect, type ReactElement } from 'react';
import { dismissNotice, useNotices, type Notice } from '../../state/notices';
import { IconButton } from './IconButton';
import { useMessages } from './messages';

const PASSING_MS = 6000;

function NoticeCard({ notice }: { notice: Notice }): ReactElement {
  const t = useMessages();
  const { topic, kind, text, action } = notice;
  useEffect(() => {
    if (notice.kind !== 'passing') return;
    const timer = setTimeout(() => dismissNotice(notice.topic), PASSING_MS);
    return () => clearTimeout(timer);
  }, [notice]);
  const act = (): void => {
    dismissNotice(topic);
    action?.run();
  };
  return (
    <div
      className={`notice ${kind}`}
      role={kind === 'error' ? 'alert' : undefined}
      data-notice={topic}
    >
      {kind === 'error' ? <CircleAlert aria-hidden /> : <Info aria-hidden />}
      <p>{text}</p>
      {action && (
        <button className="button" onClick={act}>
          {action.label}
        </button>
      )}
      <IconButton icon={X} label={t('dismiss')} onClick={() => dismissNotice(topic)} />
    </div>
  );
}

export function Notices(): ReactElement {
  const notices = useNotices((state) => state.notices);
  return (
    <div className="notices" aria-live="polite">
      {notices.map((notice) => (
        <NoticeCard key={notice.topic} notice={notice} />
      ))}
    </div>
  );
}
