import { Check, Copy, Download, TriangleAlert } from 'lucide-react';
import { useCallback, useEffect, useRef, useState, type ReactElement } from 'react';
import {
  MAX_PAYLOAD_CHARACTERS,
  type EmbedMode,
  type PackedProject,
} from '../../sim-worker/formats/link';
import { sizeOfFile } from '../../sim-worker/project/files';
import { formatBytes, formatCount } from '../../state/format';
import { useLanguage } from '../../state/i18n';
import { currentNamedProject } from '../../state/project-store';
import { downloadProject } from '../../state/project-zip';
import { useRun } from '../../state/run-store';
import { linkTo, packScreen, unchangedExampleId } from '../../state/share-link';
import { VIEWS } from '../../visualizers';
import { TIMELINE_VIEW } from '../../visualizers/view';
import { useOfferedViews } from '../shell/offered-views';
import { Dialog } from './Dialog';
import { useMessages } from './messages';

interface CopyRowProps {
  readonly label: string;
  readonly text: string;
  readonly copiesAtOnce?: boolean;
}

function CopyRow({ label, text, copiesAtOnce = false }: CopyRowProps): ReactElement {
  const t = useMessages();
  const field = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState<string>();
  const copy = useCallback(async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(text);
    } catch {
      // Plain HTTP has no clipboard API. If the old way fails too, the text is at least selected.
      field.current?.select();
      if (document.execCommand('copy')) setCopied(text);
    }
  }, [text]);
  useEffect(() => {
    if (copiesAtOnce) void copy();
  }, [copiesAtOnce, copy]);
  return (
    <div className="copy-row">
      <input
        ref={field}
        className="field mono"
        aria-label={label}
        readOnly
        value={text}
        onFocus={({ target }) => target.select()}
      />
      <button
        className={copiesAtOnce ? 'button primary' : 'button'}
        aria-live="polite"
        onClick={copy}
      >
        {copied === text ? <Check aria-hidden /> : <Copy aria-hidden />}
        {t(copied === text ? 'copied' : 'copy')}
      </button>
    </div>
  );
}

function iframeOf(link: string): string {
  const source = link.replaceAll('&', '&amp;');
  return `<iframe src="${source}" title="TPU Playground" width="100%" height="560" loading="lazy" style="border: 1px solid #8884"></iframe>`;
}

function EmbedSection({ payload }: { payload: string }): ReactElement {
  const t = useMessages();
  const language = useLanguage();
  const run = useRun((state) => state.run);
  const { offered, current } = useOfferedViews();
  const timeline = VIEWS.filter(({ id }) => run && id === TIMELINE_VIEW);
  const [view, setView] = useState(current?.id);
  const [embed, setEmbed] = useState<EmbedMode>('view');
  return (
    <section>
      <div className="section-head">
        <h3>{t('embed')}</h3>
        <select
          className="field"
          aria-label={t('embeddedView')}
          value={view}
          onChange={({ target }) => setView(target.value)}
        >
          {[...offered, ...timeline].map(({ id, title }) => (
            <option key={id} value={id}>
              {title[language]}
            </option>
          ))}
        </select>
        <label className="switch">
          <input
            type="checkbox"
            role="switch"
            checked={embed === 'editor'}
            onChange={({ target }) => setEmbed(target.checked ? 'editor' : 'view')}
          />
          {t('withEditor')}
        </label>
      </div>
      <CopyRow
        label={t('embedCode')}
        text={iframeOf(linkTo({ project: payload }, { view, embed }))}
      />
    </section>
  );
}

function TooLarge({ payload, tooLarge }: PackedProject): ReactElement {
  const t = useMessages();
  const names = tooLarge
    .map((file) => `${file.path} (${formatBytes(sizeOfFile(file))})`)
    .join(', ');
  const limit = formatCount(MAX_PAYLOAD_CHARACTERS);
  return (
    <p className="callout" role="alert">
      <TriangleAlert aria-hidden />
      {t(payload === undefined ? 'sourceTooLarge' : 'dataTooLarge', { names, limit })}
    </p>
  );
}

export function ShareDialog(): ReactElement {
  const t = useMessages();
  const view = useOfferedViews().current?.id;
  const [packed, setPacked] = useState<PackedProject>();
  useEffect(() => void packScreen().then(setPacked), []);
  const example = unchangedExampleId();
  const payload = packed?.payload;
  const isIncomplete =
    packed !== undefined && (payload === undefined || packed.tooLarge.length > 0);
  return (
    <Dialog title={t('share')} className="share">
      <div className="dialog-body">
        {isIncomplete && <TooLarge {...packed} />}
        {payload !== undefined && (
          <section>
            <CopyRow
              label={t('link')}
              text={linkTo({ project: payload }, { view })}
              copiesAtOnce={!isIncomplete}
            />
            <p className="note">{t('linkNote')}</p>
          </section>
        )}
        {example !== undefined && (
          <section>
            <h3>{t('shortLink')}</h3>
            <CopyRow label={t('shortLink')} text={linkTo({ example }, { view })} />
          </section>
        )}
        {payload !== undefined && <EmbedSection payload={payload} />}
      </div>
      <footer>
        <span className="note">{t('zipNote')}</span>
        <button
          className={isIncomplete ? 'button primary' : 'button'}
          onClick={() => downloadProject(currentNamedProject())}
        >
          <Download aria-hidden />
          {t('downloadZip')}
        </button>
      </footer>
    </Dialog>
  );
}
