import type { ReactElement } from 'react';
import { COMMANDS } from '../commands/commands';
import { IS_APPLE } from '../commands/key-names';
import { Keys } from '../commands/Keys';
import { useMessages as useCommandMessages } from '../commands/messages';
import { Dialog } from './Dialog';
import { useMessages } from './messages';

type Row = readonly [label: string, shortcuts: readonly string[]];

/** Monaco's own. */
const EDITOR_KEYS = [
  ['complete', ['Ctrl+Space']],
  ['signature', ['Mod+Shift+Space']],
  ['quickFix', ['Mod+.']],
  ['nextProblem', ['F8']],
  ['find', ['Mod+F']],
  ['comment', ['Mod+/']],
  ['tabFocus', [IS_APPLE ? 'Ctrl+Shift+M' : 'Ctrl+M']],
] as const;

/** Those of the timeline; the other views share the ones that make sense for them. */
const VIEW_KEYS = [
  ['play', ['Space']],
  ['stepInstruction', [',', '.']],
  ['stepTurn', ['<', '>']],
  ['ends', ['Home', 'End']],
  ['otherTrack', ['↑', '↓']],
  ['zoom', ['W', 'S', '+', '−']],
  ['pan', ['A', 'D']],
  ['showAll', ['0']],
  ['fit', ['F']],
  ['markRange', ['I', 'O']],
  ['searchInstructions', ['/']],
  ['clearSelection', ['Esc']],
] as const;

function Section({ heading, rows }: { heading: string; rows: readonly Row[] }): ReactElement {
  return (
    <section>
      <h3>{heading}</h3>
      <dl>
        {rows.map(([label, shortcuts]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>
              <Keys shortcuts={shortcuts} />
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

export function KeySheet(): ReactElement {
  const t = useMessages();
  const labelOf = useCommandMessages();
  const pageRows = COMMANDS.flatMap(({ id, shortcuts }): Row[] =>
    shortcuts ? [[labelOf(id), shortcuts]] : [],
  );
  return (
    <Dialog title={labelOf('keys')} className="key-sheet">
      <div className="dialog-body" tabIndex={0} role="group" aria-label={labelOf('keys')}>
        <div className="key-columns">
          <Section heading={t('anywhere')} rows={pageRows} />
          <Section heading={t('inEditor')} rows={EDITOR_KEYS.map(([id, keys]) => [t(id), keys])} />
          <Section heading={t('inViews')} rows={VIEW_KEYS.map(([id, keys]) => [t(id), keys])} />
        </div>
      </div>
    </Dialog>
  );
}
