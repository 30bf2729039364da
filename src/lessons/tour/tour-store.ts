import { create } from 'zustand';
import { readPreference, writePreference } from '../../state/preferences';

/** Each is the `data-tour` of a part of the page. */
export const TOUR_STOPS = ['editor', 'views', 'timeline', 'share', 'learn'] as const;

/** An index into `TOUR_STOPS`, the offer of a first visit, or nothing. */
export const useTour = create<{ readonly at: number | 'offer' | undefined }>(() => ({
  at: readPreference('tour') === undefined ? 'offer' : undefined,
}));

export function moveTour(at: number | undefined): void {
  writePreference('tour', 'seen');
  useTour.setState({ at });
}

export function startTour(): void {
  moveTour(0);
}

export function endTour(): void {
  moveTour(undefined);
}
