import { FilePlus, Pencil, Trash2, Upload } from 'lucide-react';
import { lazy, Suspense, type ReactElement } from 'react';
import { EMBED } from '../../state/address';
import { deleteFile } from '../../state/file-actions';
import { currentLanguage } from '../../state/i18n';
import { showFile, useProject } from '../../state/project-store';
import { openDialog } from '../dialogs/dialog-store';
import { ErrorBoundary } from '../shell/ErrorBoundary';
import { IconButton } from '../shell/IconButton';
import { Tabs } from '../shell/Tabs';
import './files.css';
import { useMessages } from './messages';
import { MismatchBanner } from './MismatchBanner';
import { pickFiles } from './pick-files';

const Editor = lazy(async () => {
  // Monaco reads the texts of its own menus once, as it loads.
  if (currentLanguage() === 'zh') await import('monaco-editor/nls/lang/zh-cn');
  return import('../../editor/Editor');
});
const DataPreview = lazy(() => import('./DataPreview'));

function FileButtons({ path }: { path: string }): ReactElement {
  const t = useMessages();
  const disabled = path === '';
  return (
    <>
      <IconButton icon={FilePlus} label={t('newFile')} onClick={() => openDialog('newFile')} />
      <IconButton icon={Upload} label={t('upload')} onClick={pickFiles} />
      <IconButton
        icon={Pencil}
        label={t('rename')}
        disabled={disabled}
        onClick={() => openDialog('renameFile')}
      />
      <IconButton
        icon={Trash2}
        label={t('delete')}
        disabled={disabled}
        onClick={() => deleteFile(path)}
      />
    </>
  );
}

export function EditorPane(): ReactElement {
  const t = useMessages();
  const { files, activePath, loadCount } = useProject();
  const content = files.find(({ path }) => path === activePath)?.content;
  return (
    <div className="pane" data-tour="editor">
      <div className="tab-bar file-bar">
        <Tabs
          label={t('files')}
          tabs={files.map(({ path }) => ({ id: path, title: path }))}
          current={activePath}
          onChoose={showFile}
        />
        {!EMBED && <FileButtons path={activePath} />}
      </div>
      <MismatchBanner />
      <ErrorBoundary>
        <Suspense>
          {typeof content === 'string' && <Editor />}
          {content instanceof Uint8Array && <DataPreview path={activePath} bytes={content} />}
          {content === undefined && loadCount > 0 && <p className="empty">{t('noFiles')}</p>}
        </Suspense>
      </ErrorBoundary>
    </div>
  );
}
