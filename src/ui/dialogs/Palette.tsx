import { Command } from 'cmdk';
import { Search } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { EXAMPLES } from '../../examples';
import { CHIPS } from '../../sim-worker/chip/chips';
import { openView } from '../../state/cursor-store';
import { useLanguage } from '../../state/i18n';
import { openExample } from '../../state/open-example';
import { changeSettings, showFile, useProject } from '../../state/project-store';
import { COMMANDS } from '../commands/commands';
import { Keys } from '../commands/Keys';
import { useMessages as useCommandMessages } from '../commands/messages';
import { useOfferedViews } from '../shell/offered-views';
import { Dialog } from './Dialog';
import { closeDialog } from './dialog-store';
import { matches } from './matches';
import { useMessages } from './messages';

interface Entry {
  /** English, so that it also serves a search in the other language. */
  readonly id: string;
  readonly label: string;
  readonly shortcuts?: readonly string[];
  readonly run: () => void;
}

function useGroups(): [heading: string, entries: Entry[]][] {
  const t = useMessages();
  const labelOf = useCommandMessages();
  const language = useLanguage();
  const files = useProject((state) => state.files);
  const { offered } = useOfferedViews();
  const commands = COMMANDS.filter(
    ({ id, isAvailable }) => id !== 'palette' && (isAvailable?.() ?? true),
  );
  return [
    [t('commands'), commands.map((command) => ({ ...command, label: labelOf(command.id) }))],
    [
      t('views'),
      offered.map(({ id, title }) => ({
        id: `view ${id}`,
        label: title[language],
        run: () => openView(id),
      })),
    ],
    [
      t('files'),
      files.map(({ path }, index) => ({
        id: `file ${index}`,
        label: path,
        run: () => showFile(path),
      })),
    ],
    [
      t('chips'),
      Object.values(CHIPS).map(({ id, name }) => ({
        id: `chip ${id}`,
        label: name,
        run: () => changeSettings({ chip: id }),
      })),
    ],
    [
      t('examples'),
      EXAMPLES.map((example) => ({
        id: `example ${example.id}`,
        label: example.title[language],
        run: () => void openExample(example),
      })),
    ],
  ];
}

function choose({ run }: Entry): void {
  closeDialog();
  run();
}

export function Palette(): ReactElement {
  const t = useMessages();
  const [query, setQuery] = useState('');
  const groups = useGroups()
    .map(([heading, entries]) => ({
      heading,
      entries: entries.filter(({ id, label }) => matches(query, [id, label])),
    }))
    .filter(({ entries }) => entries.length > 0);
  return (
    <Dialog title={t('commands')} className="palette" head={<></>}>
      <Command label={t('searchCommands')} shouldFilter={false} vimBindings={false} loop>
        <div className="dialog-search">
          <Search aria-hidden />
          <Command.Input
            data-autofocus
            placeholder={t('searchCommands')}
            value={query}
            onValueChange={setQuery}
          />
        </div>
        <Command.List label={t('commands')}>
          {groups.map(({ heading, entries }) => (
            <Command.Group key={heading} heading={heading}>
              {entries.map((entry) => (
                <Command.Item key={entry.id} value={entry.id} onSelect={() => choose(entry)}>
                  <span>{entry.label}</span>
                  {entry.shortcuts && <Keys shortcuts={entry.shortcuts} />}
                </Command.Item>
              ))}
            </Command.Group>
          ))}
        </Command.List>
        {groups.length === 0 && <p className="empty">{t('nothingFound')}</p>}
      </Command>
    </Dialog>
  );
}
