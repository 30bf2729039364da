// A small card in a corner. It never takes the focus, and the page works as usual beside it.
import { X } from 'lucide-react';
import { useEffect, useRef, type ReactElement } from 'react';
import { useProject } from '../../state/project-store';
import { LESSONS, PUZZLES } from '../catalog';
import { openGuide } from '../guide/guide-store';
import { useMessages } from './messages';
import { endTour, moveTour, TOUR_STOPS, useTour } from './tour-store';
import './tour.css';

/** Follows a part of the page, which moves when panels are resized. */
function Ring({ part }: { part: string }): ReactElement {
  const ring = useRef<HTMLDivElement>(null);
  useEffect(() => {
    let frame = 0;
    const follow = (): void => {
      const box = document.querySelector(`[data-tour="${part}"]`)?.getBoundingClientRect();
      const place =
        box && `left:${box.x}px;top:${box.y}px;width:${box.width}px;height:${box.height}px`;
      ring.current?.setAttribute('style', place ?? 'display:none');
      frame = requestAnimationFrame(follow);
    };
    follow();
    return () => cancelAnimationFrame(frame);
  }, [part]);
  return <div ref={ring} className="tour-ring" />;
}

function startCourse(): void {
  endTour();
  openGuide(LESSONS[0].example);
}

export function Tour(): ReactElement | null {
  const t = useMessages();
  const at = useTour((state) => state.at);
  const isLearning = useProject(({ exampleId }) =>
    [...LESSONS, ...PUZZLES].some(({ example }) => example.id === exampleId),
  );
  if (at === undefined || (at === 'offer' && isLearning)) return null;
  const stop = at === 'offer' ? undefined : TOUR_STOPS[at];
  const next = at === 'offer' ? 0 : at + 1;
  const isLast = next === TOUR_STOPS.length;
  // One card serves the offer and every stop, so that its button keeps the focus.
  return (
    <>
      {stop && <Ring part={stop} />}
      <aside
        className={stop ? 'tour' : 'tour offer'}
        aria-label={t('tour')}
        onKeyDown={({ key }) => key === 'Escape' && endTour()}
      >
        <p aria-live="polite">
          <b>{t(stop ?? 'offer')}</b>
          {stop && t(`${stop}Text`)}
        </p>
        {stop && <span className="muted spacer">{`${next} / ${TOUR_STOPS.length}`}</span>}
        <button
          className={stop ? 'button primary' : 'button'}
          onClick={isLast ? startCourse : () => moveTour(next)}
        >
          {t(!stop ? 'start' : isLast ? 'firstLesson' : 'next')}
        </button>
        <button
          className="button quiet icon"
          title={t('end')}
          aria-label={t('end')}
          onClick={endTour}
        >
          <X />
        </button>
      </aside>
    </>
  );
}
