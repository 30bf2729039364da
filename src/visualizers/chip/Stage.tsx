import { Canvas, type RootState } from '@react-three/fiber';
import {
  useRef,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
  type ReactElement,
} from 'react';
import { select, setHover, useCursor } from '../../state/cursor-store';
import { Tooltip, type Facts } from '../shared/Tooltip';
import type { CameraRig, Shot } from './gl/camera-rig';
import { Scene } from './gl/Scene';
import { useMessages } from './messages';
import type { Board } from './model/board';
import { pickAt, type Picked } from './model/describe';
import { RESTING_TOP } from './model/draw-tensors';

const CAMERA = { fov: 24, near: 2, far: 900 };
// The drawing buffer is kept so that the view can be saved as a picture.
const GL = { antialias: true, preserveDrawingBuffer: true };
/** A press that moves further than this is a drag. */
const CLICK_PIXELS = 4;

let knownSupport: boolean | undefined;

export function hasWebGl(): boolean {
  if (knownSupport === undefined) {
    const context = document.createElement('canvas').getContext('webgl2');
    context?.getExtension('WEBGL_lose_context')?.loseContext();
    knownSupport = context !== null;
  }
  return knownSupport;
}

export interface StageProps {
  readonly board: Board;
  readonly shot: Shot | undefined;
  readonly onFreeMove: () => void;
  readonly onChooseCore: (core: number, comesCloser: boolean) => void;
  readonly onReset: () => void;
  /** The browser has taken the WebGL context, and the user asks for another. */
  readonly onRestart: () => void;
}

export function Stage({
  board,
  shot,
  onFreeMove,
  onChooseCore,
  onReset,
  onRestart,
}: StageProps): ReactElement {
  const t = useMessages();
  const rigRef = useRef<CameraRig>(undefined);
  const sceneRef = useRef<HTMLDivElement>(null);
  const pressedAt = useRef({ x: 0, y: 0 });
  const [labelLayer, setLabelLayer] = useState<HTMLElement | null>(null);
  const [pointed, setPointed] = useState<{
    storage?: number;
    facts: Facts;
    x: number;
    y: number;
  }>();
  const [isLost, setLost] = useState(false);

  const watchContext = ({ gl, invalidate }: RootState): void => {
    gl.domElement.addEventListener('webglcontextlost', () => setLost(true));
    gl.domElement.addEventListener('webglcontextrestored', () => {
      setLost(false);
      invalidate();
    });
  };
  const pick = ({ clientX, clientY }: MouseEvent): Picked | undefined => {
    const point = rigRef.current?.pointAt(clientX, clientY, RESTING_TOP);
    return point && pickAt(board, useCursor.getState().cycle, point);
  };
  const point = (event: MouseEvent | undefined): void => {
    const { storage, facts } = (event && pick(event)) ?? {};
    if (storage !== pointed?.storage) {
      setHover(storage === undefined ? undefined : { kind: 'storage', storage });
    }
    setPointed(
      event &&
        facts && { storage, facts, x: event.nativeEvent.offsetX, y: event.nativeEvent.offsetY },
    );
  };
  const onPointerDown = ({ clientX, clientY }: PointerEvent): void => {
    pressedAt.current = { x: clientX, y: clientY };
  };
  const onClick = (event: MouseEvent): void => {
    const { x, y } = pressedAt.current;
    if (Math.hypot(event.clientX - x, event.clientY - y) > CLICK_PIXELS) return;
    const { storage, core } = pick(event) ?? {};
    select(storage === undefined ? undefined : { kind: 'storage', storage });
    if (core !== undefined) onChooseCore(core, event.detail > 1);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === '0') onReset();
    else if (!rigRef.current?.pressKey(event.key, event.shiftKey)) return;
    event.preventDefault();
    event.stopPropagation();
  };

  return (
    <div className="stage chip-stage">
      <div
        ref={sceneRef}
        className="fill chip-scene"
        role="application"
        aria-label={`${t('scene', { chip: board.chip.name })} ${t('controls')}`}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onPointerDown={onPointerDown}
        onPointerMove={(event) => point(event.buttons === 0 ? event : undefined)}
        onPointerLeave={() => point(undefined)}
        onClick={onClick}
      >
        <Canvas frameloop="demand" flat camera={CAMERA} gl={GL} onCreated={watchContext}>
          {labelLayer && (
            <Scene
              board={board}
              shot={shot}
              labelLayer={labelLayer}
              rigRef={rigRef}
              onFreeMove={onFreeMove}
            />
          )}
        </Canvas>
        <div ref={setLabelLayer} className="fill chip-labels" />
      </div>
      {pointed && <Tooltip within={sceneRef} point={pointed} facts={pointed.facts} />}
      {isLost && (
        <div className="fill empty chip-lost" role="alert">
          {t('contextLost')}
          <button className="button" onClick={onRestart}>
            {t('drawAgain')}
          </button>
        </div>
      )}
    </div>
  );
}
