import { ImagePlus } from 'lucide-react';
import { useCallback, useEffect, useRef, useState, type ReactElement } from 'react';
import { z } from 'zod';
import type { HostDetails } from '../../sim-worker/bmlib/details';
import { messageOf } from '../../sim-worker/run/diagnostic';
import type { Run } from '../../sim-worker/run/run';
import { useProject } from '../../state/project-store';
import { useViewState } from '../../state/view-state';
import type { ViewProps } from '../view';
import { ImageInspector, MODES } from './ImageInspector';
import { engineVariable } from './labels';
import { useMessages } from './messages';
import { addPicture, runOnAddedPictures, takesPicture } from './own-picture';
import { estimatedTime } from './StageCard';
import { StageGraph } from './StageGraph';
import './pipeline.css';

/** The open image stays open from run to run, as long as the same call still makes it. */
const OPENED = z
  .object({ value: z.number().int(), maker: z.string(), mode: z.enum(MODES) })
  .nullable();

function makerOf({ stages, values }: HostDetails, value: number): string {
  const stage = stages.find(({ outputs }) => outputs.includes(value));
  return `${stage?.name} ${values[value]?.image?.name} ${values[value]?.image?.format}`;
}

/** Where the estimated time goes, by engine. */
function TimeShares({ run, host }: { run: Run; host: HostDetails }): ReactElement {
  const engineOf = ({ engine }: HostDetails['stages'][number]): typeof engine =>
    engine === 'TIU' ? 'TPU' : engine;
  const engines = [...new Set(host.stages.map(engineOf))];
  return (
    <ul className="chart-key">
      {engines.map((engine) => {
        const cycles = host.stages.reduce(
          (sum, stage) => sum + (engineOf(stage) === engine ? stage.cycles : 0),
          0,
        );
        return (
          <li key={engine}>
            <span className="swatch" style={{ background: engineVariable(engine) }} />
            {engine} {estimatedTime(run, cycles)}
          </li>
        );
      })}
    </ul>
  );
}

function Pipeline({ run, host }: { run: Run; host: HostDetails }): ReactElement {
  const t = useMessages();
  const picker = useRef<HTMLInputElement>(null);
  const canTakePicture = useProject(({ files }) => takesPicture(files));
  const [opened, setOpened] = useViewState('pipeline', null, OPENED);
  const [failure, setFailure] = useState<string>();
  const isOpen =
    opened !== null &&
    host.values[opened.value]?.hasSnapshot &&
    makerOf(host, opened.value) === opened.maker;
  const open = (value: number, mode = opened?.mode ?? 'picture'): void =>
    setOpened({ value, mode, maker: makerOf(host, value) });

  const take = useCallback((file: File | undefined): void => {
    setFailure(undefined);
    if (file) addPicture(file).catch((error: unknown) => setFailure(messageOf(error)));
  }, []);

  useEffect(runOnAddedPictures, []);
  useEffect(() => {
    const onPaste = ({ clipboardData }: ClipboardEvent): void => {
      const file = clipboardData?.files[0];
      // Text that was copied from a document may come with a picture of itself.
      if (canTakePicture && file && !clipboardData.types.includes('text/rtf')) take(file);
    };
    window.addEventListener('paste', onPaste, true);
    return () => window.removeEventListener('paste', onPaste, true);
  }, [canTakePicture, take]);

  return (
    <div className="pane pipeline">
      <div className="pane" inert={isOpen}>
        <div className="toolbar">
          <span>
            {t('summary', {
              calls: host.stages.length + host.omittedStageCount,
              time: estimatedTime(run, run.cycles),
            })}
          </span>
          <TimeShares run={run} host={host} />
          <span className="spacer" />
          {canTakePicture && (
            <button
              className="button"
              title={t('pictureHint')}
              onClick={() => picker.current?.click()}
            >
              <ImagePlus aria-hidden="true" />
              {t('useMyPicture')}
            </button>
          )}
          <input
            ref={picker}
            type="file"
            hidden
            onChange={(event) => {
              take(event.target.files?.[0]);
              event.target.value = '';
            }}
          />
        </div>
        {failure && (
          <p role="alert" className="pipeline-failure">
            {t('unreadable', { cause: failure })}
          </p>
        )}
        {host.stages.length > 0 ? (
          <div className="pipeline-scroll">
            <StageGraph run={run} host={host} onOpen={(value) => open(value, 'picture')} />
          </div>
        ) : (
          <p className="empty">{t('nothing')}</p>
        )}
      </div>
      {isOpen && (
        <ImageInspector host={host} {...opened} onChange={open} onClose={() => setOpened(null)} />
      )}
    </div>
  );
}

export default function PipelineView({ run }: ViewProps): ReactElement | undefined {
  return run.details.host && <Pipeline run={run} host={run.details.host} />;
}
