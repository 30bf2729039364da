import { lazy, Suspense, type ReactElement } from 'react';
import { useProject } from '../../state/project-store';
import { ErrorBoundary } from './ErrorBoundary';
import { useMessages } from './messages';
import { Tabs } from './Tabs';

const Editor = lazy(() => import('../../editor/Editor'));

export function EditorPane(): ReactElement {
  const t = useMessages();
  const files = useProject((state) => state.files);
  const activePath = useProject((state) => state.activePath);
  return (
    <div className="pane">
      <Tabs
        label={t('files')}
        tabs={files.map(({ path }) => ({ id: path, title: path }))}
        current={activePath}
        onChoose={(path) => useProject.setState({ activePath: path })}
      />
      <ErrorBoundary>
        <Suspense>
          <Editor />
        </Suspense>
      </ErrorBoundary>
    </div>
  );
}
