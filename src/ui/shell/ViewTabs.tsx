import type { ReactElement } from 'react';
import { openView } from '../../state/cursor-store';
import { useLanguage } from '../../state/i18n';
import { ExportMenu } from '../../visualizers/export/ExportMenu';
import { useMessages } from './messages';
import { useOfferedViews } from './offered-views';
import { Tabs } from './Tabs';
import { ViewHost } from './ViewHost';

export function ViewTabs(): ReactElement {
  const t = useMessages();
  const language = useLanguage();
  const { offered, current } = useOfferedViews();
  return (
    <div className="pane" data-tour="views">
      <div className="tab-bar">
        <Tabs
          label={t('views')}
          tabs={offered.map(({ id, title }) => ({ id, title: title[language] }))}
          current={current?.id}
          onChoose={openView}
        />
        {current && <ExportMenu view={current.id} />}
      </div>
      {current && <ViewHost view={current} />}
    </div>
  );
}
