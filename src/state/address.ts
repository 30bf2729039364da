// Keeps the address bar true. An example or a link shows its own address. The user's project shows
// none, since no one else could open it; its id lies in the tab's history, and survives a reload.
import { fragmentOf, parsePresentation } from '../sim-worker/formats/link';

/** Fixed for the life of the page. */
export const EMBED = parsePresentation(location.hash).embed;

export type Place = { readonly exampleId: string } | { readonly projectId: string | undefined };

/** The site's own address, without a fragment. */
export function siteAddress(): string {
  return location.href.replace(/[?#].*/s, '');
}

export function projectIdInHistory(): string | undefined {
  const id: unknown = history.state?.projectId;
  return typeof id === 'string' ? id : undefined;
}

/** With `push`, the Back button returns to what was open before. */
export function showPlace(place: Place, how: 'push' | 'replace'): void {
  // An embed shares its history with the page around it.
  if (EMBED) return;
  const fragment = 'exampleId' in place ? fragmentOf({ example: place.exampleId }) : '';
  const isThere = fragment !== '' && location.hash === fragment;
  const method = how === 'push' && !isThere ? 'pushState' : 'replaceState';
  history[method](
    'projectId' in place ? place : null,
    '',
    siteAddress() + location.search + fragment,
  );
}
