import { useId, useState, type ReactElement, type ReactNode } from 'react';
import { isDefine, MAX_NAME_LENGTH, MAX_SEED } from '../../sim-worker/project/schema';
import { setAutoRun, useAutoRun } from '../../state/auto-run';
import { changeSettings, useProject } from '../../state/project-store';
import { titleOf } from '../../state/project-title';
import { runProject } from '../../state/runner/runner';
import { ChipSelect } from '../shell/ChipSelect';
import { Dialog } from './Dialog';
import { closeDialog } from './dialog-store';
import { useMessages } from './messages';
import { joinWords, splitWords } from './words';

interface RowProps {
  readonly label: string;
  readonly note?: string;
  readonly problem?: string;
  readonly children: (id: string) => ReactNode;
}

function Row({ label, note, problem, children }: RowProps): ReactElement {
  const id = useId();
  return (
    <>
      <label htmlFor={id}>{label}</label>
      <div>
        {children(id)}
        {(problem ?? note) && (
          <p className={problem ? 'note problem' : 'note'} aria-live="polite">
            {problem ?? note}
          </p>
        )}
      </div>
    </>
  );
}

interface TextRowProps {
  readonly label: string;
  readonly note: string;
  readonly initial: string;
  readonly placeholder?: string;
  readonly isMultiline?: boolean;
  /** Applies the text, or says what is wrong with it. */
  readonly apply: (text: string) => string | void;
}

/** The project keeps its last good value while the text is wrong. */
function TextRow({
  label,
  note,
  initial,
  placeholder,
  isMultiline,
  apply,
}: TextRowProps): ReactElement {
  const [text, setText] = useState(initial);
  const [problem, setProblem] = useState<string>();
  const Field = isMultiline ? 'textarea' : 'input';
  return (
    <Row label={label} note={note} problem={problem}>
      {(id) => (
        <Field
          id={id}
          className="field mono"
          spellCheck={false}
          autoCapitalize="off"
          placeholder={placeholder}
          aria-invalid={problem !== undefined}
          value={text}
          onChange={({ target: { value } }) => {
            setText(value);
            setProblem(apply(value) ?? undefined);
          }}
        />
      )}
    </Row>
  );
}

interface SwitchProps {
  readonly label: string;
  readonly note: string;
  readonly isOn: boolean;
  readonly onChange: (isOn: boolean) => void;
}

function Switch({ label, note, isOn, onChange }: SwitchProps): ReactElement {
  return (
    <label className="switch">
      <input
        type="checkbox"
        role="switch"
        checked={isOn}
        onChange={({ target }) => onChange(target.checked)}
      />
      <span>
        {label}
        <span className="note">{note}</span>
      </span>
    </label>
  );
}

function applyDefines(text: string): string | void {
  const lines = text.split('\n').map((line) => line.trim().replace(/^-D\s*/, ''));
  const defines = lines.filter(Boolean).map((line) => line.replace(/^(\w+)\s*=\s*/, '$1='));
  const wrong = defines.find((define) => !isDefine(define));
  if (wrong !== undefined) return useMessages.now('badMacro', { text: wrong });
  changeSettings({ defines });
}

function applyArguments(text: string): string | void {
  const args = splitWords(text);
  if (!args) return useMessages.now('openQuote');
  changeSettings({ args });
}

function applySeed(text: string): string | void {
  if (!/^\s*\d+\s*$/.test(text) || Number(text) > MAX_SEED)
    return useMessages.now('badSeed', { limit: MAX_SEED });
  changeSettings({ seed: Number(text) });
}

function runNow(): void {
  closeDialog();
  void runProject();
}

export function SettingsDialog(): ReactElement {
  const t = useMessages();
  const { name, exampleId, settings } = useProject();
  const isAutoRun = useAutoRun((state) => state.isOn);
  return (
    <Dialog title={t('settings')} className="settings">
      <div className="dialog-body form">
        <Row label={t('name')}>
          {(id) => (
            <input
              id={id}
              className="field"
              maxLength={MAX_NAME_LENGTH}
              placeholder={titleOf({ name: '', exampleId })}
              value={name}
              onChange={({ target }) => useProject.setState({ name: target.value })}
            />
          )}
        </Row>
        <Row label={t('chip')}>{(id) => <ChipSelect id={id} />}</Row>
        <TextRow
          label={t('macros')}
          note={t('macrosNote')}
          placeholder="TILE_W=1024"
          isMultiline
          initial={settings.defines.join('\n')}
          apply={applyDefines}
        />

        <h3>{t('ppl')}</h3>
        <TextRow
          label={t('seed')}
          note={t('seedNote')}
          initial={String(settings.seed)}
          apply={applySeed}
        />
        <Switch
          label={t('disablePipeline')}
          note={t('disablePipelineNote')}
          isOn={settings.disablePipeline}
          onChange={(disablePipeline) => changeSettings({ disablePipeline })}
        />
        <Switch
          label={t('genRef')}
          note={t('genRefNote')}
          isOn={settings.genRef}
          onChange={(genRef) => changeSettings({ genRef })}
        />

        <h3>{t('withMain')}</h3>
        <TextRow
          label={t('arguments')}
          note={t('argumentsNote')}
          initial={joinWords(settings.args)}
          apply={applyArguments}
        />
        <Row label={t('hostMode')}>
          {(id) => (
            <select
              id={id}
              className="field"
              value={settings.hostMode}
              onChange={({ target }) =>
                changeSettings({ hostMode: target.value === 'soc' ? 'soc' : 'pcie' })
              }
            >
              <option value="pcie">{t('pcie')}</option>
              <option value="soc">{t('soc')}</option>
            </select>
          )}
        </Row>
      </div>
      <footer>
        <Switch
          label={t('autoRun')}
          note={t('autoRunNote')}
          isOn={isAutoRun}
          onChange={setAutoRun}
        />
        <button className="button primary" onClick={runNow}>
          {t('closeAndRun')}
        </button>
      </footer>
    </Dialog>
  );
}
