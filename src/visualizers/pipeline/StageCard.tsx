import type { ReactElement } from 'react';
import type { HostDetails, ImageDescription, PipelineValue } from '../../sim-worker/bmlib/details';
import type { Run } from '../../sim-worker/run/run';
import { locationOf, select, setCycle, useCursor } from '../../state/cursor-store';
import { formatBytes, formatMicroseconds } from '../../state/format';
import { CHIPS } from '../../sim-worker/chip/chips';
import type { GraphNode } from './graph';
import type { Box } from './grid';
import { engineVariable, imageName, shortName, sizeText, typeName } from './labels';
import { useMessages } from './messages';
import { Thumbnail } from './Thumbnail';

const MAX_SHOWN = 6;

interface CardProps {
  readonly run: Run;
  readonly host: HostDetails;
  readonly node: GraphNode;
  readonly box: Box;
  readonly onOpen: (value: number) => void;
  readonly onPoint: (isOver: boolean) => void;
}

export function estimatedTime(run: Run, cycles: number): string {
  return formatMicroseconds(cycles / (CHIPS[run.chip].clockMhz ?? 1));
}

function Heading({ run, host, node }: Pick<CardProps, 'run' | 'host' | 'node'>): ReactElement {
  const t = useMessages();
  const first = node.stages.at(0);
  if (!first) {
    const isView = host.values[node.values[0]].madeFrom.length > 0;
    return <div className="pipeline-heading muted">{t(isView ? 'sameMemory' : 'existing')}</div>;
  }
  const { name, engine, location, instruction, start, note } = first;
  const cycles = node.stages.reduce((sum, stage) => sum + stage.cycles, 0);
  const goThere = (): void => {
    // A kernel's first instruction is in the kernel's file; its card stands for the launch.
    select(
      engine === 'TIU'
        ? { kind: 'line', ...location }
        : { kind: 'instruction', index: instruction },
    );
    setCycle(start);
  };
  const place = `${location.file}, ${t('line', { line: location.line })}`;
  return (
    <button
      className="pipeline-heading"
      title={[name, note, place].filter(Boolean).join('\n')}
      onClick={goThere}
    >
      <span className="pipeline-name mono">
        {shortName(name)}
        {node.stages.length > 1 && <span className="muted"> ×{node.stages.length}</span>}
      </span>
      <span className="pipeline-facts">
        <span className="swatch" style={{ background: engineVariable(engine) }} />
        <b>{engine === 'TIU' ? 'TPU' : engine}</b>
        <span title={t('estimated')}>≈ {estimatedTime(run, cycles)}</span>
        <span className="pipeline-note">{node.stages.length === 1 && note}</span>
      </span>
    </button>
  );
}

function Data({
  value,
  index,
  onOpen,
}: {
  value: PipelineValue;
  index: number;
  onOpen: CardProps['onOpen'];
}): ReactElement {
  const t = useMessages();
  const { image, buffer } = value;
  if (image && value.hasSnapshot) {
    const label = t('open', { name: imageName(image) });
    return (
      <button
        className="pipeline-picture"
        aria-label={label}
        title={label}
        onClick={() => onOpen(index)}
      >
        <Thumbnail value={index} />
      </button>
    );
  }
  return (
    <div className="pipeline-buffer">
      {buffer && <span className="mono">{buffer.name}</span>}
      <span className="muted">
        {buffer ? (buffer.content ?? formatBytes(buffer.size)) : t('noSnapshot')}
      </span>
    </div>
  );
}

function ImageCaption({ image }: { image: ImageDescription }): ReactElement {
  const t = useMessages();
  const isPadded = image.planes.some(({ strideBytes, rowBytes }) => strideBytes > rowBytes);
  const strides = image.planes.map(({ strideBytes }) => strideBytes).join(' · ');
  return (
    <>
      <span>
        <b className="mono">{imageName(image)}</b>
        <span>{sizeText(image)}</span>
      </span>
      <span title={`${image.format} ${typeName(image)}, ${t('stride', { strides })}`}>
        <span>
          {image.format}
          {image.dataType !== '1N_BYTE' && ` ${typeName(image)}`}
        </span>
        <span className={isPadded ? 'pipeline-padded' : undefined}>{t('stride', { strides })}</span>
      </span>
    </>
  );
}

export function StageCard({ run, host, node, box, onOpen, onPoint }: CardProps): ReactElement {
  const t = useMessages();
  const first = node.stages.at(0);
  const isSelected = useCursor(({ selection }) => {
    const location = locationOf(run, selection);
    if (selection?.kind === 'instruction' && first?.engine !== 'TIU') {
      return node.stages.some(({ instruction }) => instruction === selection.index);
    }
    return (
      first !== undefined &&
      location?.file === first.location.file &&
      location.line === first.location.line
    );
  });
  const isRunning = useCursor(({ cycle }) =>
    node.stages.some(({ start, cycles }) => cycle >= start && cycle < start + cycles),
  );
  const values = node.values.map((index) => host.values[index]);
  const image = values.find((value) => value.image)?.image;
  const isDownload = first?.outputs.length === 0 && first.engine === 'CDMA';
  const bytes = values.reduce((sum, { buffer }) => sum + (buffer?.size ?? 0), 0);
  const rest = values.length - MAX_SHOWN;
  return (
    <article
      className="pipeline-card"
      data-stage={first?.name ?? 'memory'}
      data-running={isRunning}
      aria-current={isSelected}
      style={{ ...box, color: first && engineVariable(first.engine) }}
      onPointerEnter={() => onPoint(true)}
      onPointerLeave={() => onPoint(false)}
    >
      <Heading run={run} host={host} node={node} />
      <div className="pipeline-data" data-count={Math.min(values.length, MAX_SHOWN)}>
        {node.values.slice(0, MAX_SHOWN).map((index) => (
          <Data key={index} value={host.values[index]} index={index} onOpen={onOpen} />
        ))}
        {(isDownload || rest > 0) && (
          <span className="pipeline-badge">{rest > 0 ? t('more', { rest }) : t('toHost')}</span>
        )}
      </div>
      <div className="pipeline-caption">
        {image ? <ImageCaption image={image} /> : bytes > 0 && <span>{formatBytes(bytes)}</span>}
      </div>
    </article>
  );
}
