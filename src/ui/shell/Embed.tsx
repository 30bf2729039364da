// One view in another site's iframe, with or without the editor.
import { ExternalLink } from 'lucide-react';
import { lazy, Suspense, useEffect, useState, type ReactElement } from 'react';
import { EMBED } from '../../state/address';
import { useCursor } from '../../state/cursor-store';
import { useLanguage } from '../../state/i18n';
import { isEdit, useProject } from '../../state/project-store';
import { titleOf } from '../../state/project-title';
import { useRun } from '../../state/run-store';
import { linkTo, packScreen } from '../../state/share-link';
import { useViewStates } from '../../state/view-state';
import { VIEWS } from '../../visualizers';
import { TIMELINE_VIEW } from '../../visualizers/view';
import { OutputPane } from '../output/OutputPane';
import { GuideColumn } from './extension';
import { useMessages } from './messages';
import { useOfferedViews } from './offered-views';
import { NarrowPanels, WidePanels } from './Panels';
import { RunButton } from './RunButton';
import { CompilerStatus } from './StatusBar';
import { useNarrow } from './use-narrow';
import { ViewHost } from './ViewHost';

const PlayBar = lazy(() => import('./PlayBar'));

/** A true link to the full page, so that it can also be copied or opened with the middle button. */
function WayBack({ view }: { view: string | undefined }): ReactElement {
  const t = useMessages();
  const [payload, setPayload] = useState<string>();
  const refresh = (): void => void packScreen().then((packed) => setPayload(packed.payload));
  useEffect(() => {
    const subscriptions = [
      useProject.subscribe((state, previous) => {
        if (isEdit(state, previous) || state.loadCount !== previous.loadCount) refresh();
      }),
      useViewStates.subscribe(refresh),
    ];
    refresh();
    return () => subscriptions.forEach((unsubscribe) => unsubscribe());
  }, []);
  return (
    <a
      className="button quiet"
      href={payload === undefined ? './' : linkTo({ project: payload }, { view })}
      target="_blank"
      rel="noopener"
      // The cursor changes too often to follow, so it is read when the link is about to be used.
      onPointerEnter={refresh}
      onFocus={refresh}
    >
      {t('wayBack')}
      <ExternalLink aria-hidden />
    </a>
  );
}

export function Embed(): ReactElement {
  const language = useLanguage();
  const isNarrow = useNarrow();
  const isOpen = useProject((state) => state.loadCount > 0);
  const title = useProject(titleOf);
  const wanted = useCursor((state) => state.view);
  const { current } = useOfferedViews();
  const hasFailed = useRun(
    ({ run, interruption }) => run?.exitCode === 2 || interruption !== undefined,
  );
  // The timeline has no tab, but can be embedded like any other view.
  const view = VIEWS.find(({ id }) => id === wanted && id === TIMELINE_VIEW) ?? current;
  const shown = view && <ViewHost view={view} />;
  const Panels = isNarrow ? NarrowPanels : WidePanels;
  return (
    <>
      <header className="top-bar embed-bar">
        <h1>
          <img src="./icon.svg" alt="" />
          <span>
            {!isOpen ? 'TPU Playground' : view?.needsRun === false ? view.title[language] : title}
          </span>
        </h1>
        {EMBED === 'editor' && <RunButton />}
        <span className="spacer" />
        <CompilerStatus />
        <WayBack view={view?.id} />
      </header>
      <main className="workspace">
        <GuideColumn />
        <div className="panels">
          {isOpen && EMBED === 'editor' && <Panels views={shown} />}
          {isOpen && EMBED === 'view' && (hasFailed ? <OutputPane /> : shown)}
        </div>
      </main>
      <Suspense>{view?.needsRun && view.id !== TIMELINE_VIEW && <PlayBar />}</Suspense>
    </>
  );
}
