import { Search } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { EXAMPLES } from '../../examples';
import type { Example } from '../../examples/example';
import { CHIPS } from '../../sim-worker/chip/chips';
import { DEFAULT_SETTINGS } from '../../sim-worker/project/project';
import { useLanguage } from '../../state/i18n';
import { openExample } from '../../state/open-example';
import { useProject } from '../../state/project-store';
import { Dialog } from './Dialog';
import { closeDialog } from './dialog-store';
import { matches } from './matches';
import { useMessages } from './messages';

function chipOf({ settings }: Example): string {
  return CHIPS[settings?.chip ?? DEFAULT_SETTINGS.chip].name;
}

function open(example: Example): void {
  closeDialog();
  void openExample(example);
}

function Card({ example }: { example: Example }): ReactElement {
  const language = useLanguage();
  const isOpen = useProject(({ exampleId }) => exampleId === example.id);
  return (
    <li>
      <button
        className="card"
        aria-current={isOpen}
        data-example={example.id}
        onClick={() => open(example)}
      >
        <strong>{example.title[language]}</strong>
        <span className="tag">{chipOf(example)}</span>
        <span className="muted">{example.summary[language]}</span>
      </button>
    </li>
  );
}

export function Gallery(): ReactElement {
  const t = useMessages();
  const [query, setQuery] = useState('');
  const found = EXAMPLES.filter((example) => {
    const { id, group, title, summary } = example;
    return matches(query, [
      id,
      t(group),
      chipOf(example),
      ...Object.values(title),
      ...Object.values(summary),
    ]);
  });
  const head = (
    <label className="dialog-search">
      <Search aria-hidden />
      <input
        data-autofocus
        role="searchbox"
        aria-label={t('searchExamples')}
        placeholder={t('searchExamples')}
        value={query}
        onChange={({ target }) => setQuery(target.value)}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' || event.nativeEvent.isComposing || found.length === 0) return;
          event.preventDefault();
          open(found[0]);
        }}
      />
    </label>
  );
  return (
    <Dialog title={t('examples')} className="gallery" head={head}>
      <div className="dialog-body">
        {[...new Set(found.map(({ group }) => group))].map((group) => (
          <section key={group}>
            <h3>{t(group)}</h3>
            <ul className="cards">
              {found
                .filter((example) => example.group === group)
                .map((example) => (
                  <Card key={example.id} example={example} />
                ))}
            </ul>
          </section>
        ))}
        {found.length === 0 && <p className="empty">{t('nothingFound')}</p>}
      </div>
    </Dialog>
  );
}
