// The service worker keeps the site for use offline. The compiler has a cache of its own.
import { notify } from '../state/notices';
import { useMessages } from './shell/messages';

function offerReload(run: () => void): void {
  const t = useMessages.now;
  notify({
    topic: 'release',
    kind: 'lasting',
    text: t('newRelease'),
    action: { label: t('reload'), run },
  });
}

/** A new release waits until it is whole in the cache and the user asks, or closes every tab. */
function watchForRelease(registration: ServiceWorkerRegistration): void {
  const container = navigator.serviceWorker;
  let isWanted = false;
  let controller = container.controller;
  const offerIfWaiting = (): void => {
    if (!registration.waiting || !container.controller) return;
    offerReload(() => {
      isWanted = true;
      registration.waiting?.postMessage({ type: 'SKIP_WAITING' });
    });
  };
  const watchInstall = (): void =>
    registration.installing?.addEventListener('statechange', offerIfWaiting);
  offerIfWaiting();
  watchInstall();
  registration.addEventListener('updatefound', watchInstall);
  container.addEventListener('controllerchange', () => {
    if (isWanted) location.reload();
    // Another tab took the release, and the files of this tab's are gone from the cache.
    else if (controller) offerReload(() => location.reload());
    controller = container.controller;
  });
}

export async function installOffline(): Promise<void> {
  if (import.meta.env.DEV) return;
  try {
    watchForRelease(await navigator.serviceWorker.register('./sw.js'));
  } catch {
    // Plain HTTP and some private windows have no service workers. The page works without.
  }
}
