import { useMemo, useState, type ReactElement } from 'react';
import type { HostDetails } from '../../sim-worker/bmlib/details';
import type { Run } from '../../sim-worker/run/run';
import { useCssColor, useWidth } from '../shared/chart';
import { buildGraph } from './graph';
import { Grid } from './grid';
import { useMessages } from './messages';
import { StageCard } from './StageCard';

interface GraphProps {
  readonly run: Run;
  readonly host: HostDetails;
  readonly onOpen: (value: number) => void;
}

export function StageGraph({ run, host, onOpen }: GraphProps): ReactElement {
  const t = useMessages();
  const color = useCssColor();
  const [ref, width] = useWidth();
  const [pointed, setPointed] = useState<number>();
  const nodes = useMemo(() => buildGraph(host), [host]);
  const grid = new Grid(width, nodes.length);
  const wires = nodes.flatMap(({ sources }, to) => [...sources].map((from) => ({ from, to })));
  const layers = [
    { id: 'pipeline-plain', stroke: color('--engine-cpu'), wires },
    {
      id: 'pipeline-lit',
      stroke: color('--accent'),
      wires: wires.filter(({ from, to }) => from === pointed || to === pointed),
    },
  ];
  return (
    <div ref={ref} className="pipeline-graph" style={{ height: grid.height }}>
      <svg className="fill" aria-hidden="true">
        {layers.map(({ id, stroke, wires }) => (
          <g key={id} fill="none" stroke={stroke} strokeWidth={1.5}>
            <marker
              id={id}
              markerWidth={7}
              markerHeight={8}
              refX={6.5}
              refY={4}
              orient="auto"
              markerUnits="userSpaceOnUse"
            >
              <path d="M0,0L7,4L0,8Z" fill={stroke} stroke="none" />
            </marker>
            {wires.map(({ from, to }) => (
              <g key={`${from} ${to}`}>
                {/* A wire cuts a gap in those that it crosses. */}
                <path d={grid.wire(from, to)} stroke={color('--surface-sunken')} strokeWidth={5} />
                <path d={grid.wire(from, to)} markerEnd={`url(#${id})`} />
              </g>
            ))}
          </g>
        ))}
      </svg>
      {width > 0 &&
        nodes.map((node, index) => (
          <StageCard
            key={index}
            run={run}
            host={host}
            node={node}
            box={grid.boxOf(index)}
            onOpen={onOpen}
            onPoint={(isOver) => setPointed(isOver ? index : undefined)}
          />
        ))}
      {host.omittedStageCount > 0 && (
        <p className="pipeline-omitted muted">{t('omitted', { calls: host.omittedStageCount })}</p>
      )}
    </div>
  );
}
