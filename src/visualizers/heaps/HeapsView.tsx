import { useMemo, type ReactElement } from 'react';
import { z } from 'zod';
import type { HostDetails } from '../../sim-worker/bmlib/details';
import type { Run } from '../../sim-worker/run/run';
import { formatAddress, formatBytes, formatCount } from '../../state/format';
import { useViewState } from '../../state/view-state';
import type { ViewProps } from '../view';
import { BlockTable } from './BlockTable';
import { HeapChart } from './HeapChart';
import { useMessages } from './messages';
import { peakBytes, usedHeaps } from './usage';

const AXIS = z.enum(['steps', 'cycles']);

function Heaps({ run, host }: { run: Run; host: HostDetails }): ReactElement {
  const t = useMessages();
  const [axis, setAxis] = useViewState('heaps', 'steps', AXIS);
  const heaps = useMemo(() => usedHeaps(host.blocks), [host]);
  const leaked = host.blocks.filter(({ freed }) => !freed);
  const leakedBytes = leaked.reduce((sum, { bytes }) => sum + bytes, 0);
  const heading = heaps.some(({ device }) => device > 0) ? 'deviceHeap' : 'heap';
  return (
    <div className="pane">
      <div className="toolbar">
        <span>
          {t('summary', {
            blocks: formatCount(host.blocks.length),
            peak: formatBytes(peakBytes(host.blocks)),
          })}
        </span>
        {leaked.length > 0 && (
          <span style={{ color: 'var(--error)' }}>
            {t('leaks', { blocks: formatCount(leaked.length), bytes: formatBytes(leakedBytes) })}
          </span>
        )}
        <span className="spacer" />
        {AXIS.options.map((each) => (
          <button
            key={each}
            className="button quiet"
            aria-pressed={each === axis}
            onClick={() => setAxis(each)}
          >
            {t(each)}
          </button>
        ))}
      </div>
      <div className="sheet-scroll">
        <div className="sheet">
          {heaps.map((use) => {
            const { device, heap, blocks } = use;
            const { address, bytes } = host.heaps[heap];
            const facts = {
              address: formatAddress(address),
              peak: formatBytes(peakBytes(blocks)),
              size: formatBytes(bytes),
            };
            return (
              <section key={`${device} ${heap}`}>
                <h2>
                  {t(heading, { device, heap })}{' '}
                  <span className="muted" style={{ fontWeight: 400 }}>
                    {t('heapFacts', facts)}
                  </span>
                </h2>
                <HeapChart
                  run={run}
                  host={host}
                  use={use}
                  axis={axis}
                  height={Math.min(90 + 30 * blocks.length, 280)}
                />
              </section>
            );
          })}
          <BlockTable run={run} blocks={host.blocks} />
        </div>
      </div>
    </div>
  );
}

export default function HeapsView({ run }: ViewProps): ReactElement | undefined {
  return run.details.host && <Heaps run={run} host={run.details.host} />;
}
