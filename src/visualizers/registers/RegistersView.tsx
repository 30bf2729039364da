import { useEffect, useRef, useState, type ReactElement } from 'react';
import type { RegisterSnapshot } from '../../sim-worker/sipu/registers';
import { ROW_LAYOUTS } from '../../sim-worker/sipu/tile/layout';
import { query } from '../../state/runner/runner';
import type { Size } from '../shared/use-canvas';
import type { ViewProps } from '../view';
import { useShownInstruction } from './cursor';
import { InstructionBar } from './InstructionBar';
import { Legend } from './Legend';
import { useMessages } from './messages';
import { Product } from './Product';
import { drawnValues } from './Readout';
import { Settings } from './Settings';
import { Tiles } from './Tiles';
import { Vectors } from './Vectors';
import './registers.css';

/** What the padding, the scroll bar and the readout take of the stage, in CSS pixels. */
const RESERVED = { width: 36, height: 44 };

interface Answer {
  readonly index: number;
  readonly snapshot: RegisterSnapshot | undefined;
}

/** One question at a time: during play the cursor moves faster than the worker answers. */
function useAnswer(index: number): Answer | undefined {
  const [answer, setAnswer] = useState<Answer>();
  const isAsking = useRef(false);
  useEffect(() => {
    if (isAsking.current || answer?.index === index) return;
    isAsking.current = true;
    void query('readRegisters', index).then((snapshot) => {
      isAsking.current = false;
      setAnswer({ index, snapshot });
    });
  }, [index, answer]);
  return answer;
}

function Operands({ snapshot, vlen }: { snapshot: RegisterSnapshot; vlen: number }): ReactElement {
  const stage = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<Size>();
  const [layoutRows, setLayoutRows] = useState(ROW_LAYOUTS[0]);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({
        width: contentRect.width - RESERVED.width,
        height: contentRect.height - RESERVED.height,
      }),
    );
    if (stage.current) observer.observe(stage.current);
    return () => observer.disconnect();
  }, []);
  const values = drawnValues(snapshot);
  const Picture = snapshot.isProduct
    ? Product
    : values.some(({ form }) => form === 'tile')
      ? Tiles
      : Vectors;
  return (
    <>
      <header className="registers-head">
        <p className="muted">{snapshot.summary}</p>
        <Settings snapshot={snapshot} vlen={vlen} />
      </header>
      <div className="stage" ref={stage}>
        <div className="fill registers-picture">
          {size && values.length > 0 && (
            <Picture {...size} snapshot={snapshot} vlen={vlen} layoutRows={layoutRows} />
          )}
        </div>
      </div>
      {values.length > 0 && (
        <Legend snapshot={snapshot} layoutRows={layoutRows} onLayout={setLayoutRows} />
      )}
    </>
  );
}

export default function RegistersView({ run }: ViewProps): ReactElement {
  const t = useMessages();
  const answer = useAnswer(useShownInstruction(run));
  const vlen = run.details.sipu?.vlen;
  if (!vlen || run.instructions.count === 0) return <p className="empty">{t('none')}</p>;
  if (!answer) return <div className="pane" />;
  const { index, snapshot } = answer;
  const isBarrier = run.opNames[run.instructions.op[index]].startsWith('__sync');
  return (
    <div className="pane">
      <InstructionBar run={run} index={index} />
      {snapshot ? (
        <Operands snapshot={snapshot} vlen={vlen} />
      ) : (
        <p className="empty">{t(isBarrier ? 'noRegisters' : 'notKept')}</p>
      )}
    </div>
  );
}
