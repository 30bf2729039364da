import { useFrame, useThree } from '@react-three/fiber';
import { useEffect, useMemo, useRef, type ReactElement, type RefObject } from 'react';
import type { PerspectiveCamera } from 'three';
import { useCursor } from '../../../state/cursor-store';
import { useLanguage } from '../../../state/i18n';
import { useTheme } from '../../../state/theme';
import type { Board } from '../model/board';
import { drawHardware } from '../model/draw-hardware';
import { drawResidents, drawSelection, residentsAt, type Resident } from '../model/draw-tensors';
import { drawWork } from '../model/draw-work';
import type { Drawing } from '../model/drawing';
import { Boxes } from './boxes';
import { CameraRig, reducedMotion, type Shot } from './camera-rig';
import { Labels } from './labels';
import { Strands } from './strands';

/** The tensors in place, which stay the same for many frames. */
interface Resting extends Drawing {
  readonly key: string;
}

function drawResting(board: Board, residents: Resident[], before: Resting | undefined): Resting {
  const key = JSON.stringify(residents);
  if (before?.key === key) return before;
  const resting: Resting = { key, boxes: [], strands: [], labels: [] };
  drawResidents(board, residents, resting);
  return resting;
}

function drawMoment(board: Board, residents: Resident[]): Drawing {
  const { cycle, selection, hover } = useCursor.getState();
  const drawing: Drawing = { boxes: [], strands: [], labels: [] };
  drawWork(board, { cycle, reducesMotion: reducedMotion.matches }, drawing);
  for (const each of [selection, hover]) drawSelection(board, each, residents, cycle, drawing);
  return drawing;
}

export interface SceneProps {
  readonly board: Board;
  /** Undefined while the user has the camera. */
  readonly shot: Shot | undefined;
  readonly labelLayer: HTMLElement;
  /** Receives the rig, for the keys and the pointer. */
  readonly rigRef: RefObject<CameraRig | undefined>;
  readonly onFreeMove: () => void;
}

function useRig({ shot, rigRef, onFreeMove }: SceneProps): void {
  const { camera, gl, size, invalidate } = useThree();
  const framed = useRef<Shot | 'nothing' | undefined>('nothing');
  useEffect(() => {
    const rig = new CameraRig(camera as PerspectiveCamera, gl.domElement, {
      onChange: () => invalidate(),
      onFreeMove,
    });
    rigRef.current = rig;
    return () => rig.release();
  }, [camera, gl, invalidate, onFreeMove, rigRef]);
  useEffect(() => {
    // A new shot is flown to; the first, and a new size, take effect at once.
    if (shot) rigRef.current?.frame(shot, framed.current !== 'nothing' && framed.current !== shot);
    framed.current = shot;
  }, [shot, size, rigRef]);
}

/** Draws a frame only when the cursor, the camera, the theme or the language has changed. */
export function Scene(props: SceneProps): ReactElement {
  const { board, labelLayer, rigRef } = props;
  const invalidate = useThree((state) => state.invalidate);
  const theme = useTheme((state) => state.theme);
  const language = useLanguage();
  const parts = useMemo(
    () => ({
      fixed: new Boxes(),
      resting: new Boxes(),
      moving: new Boxes(),
      strands: new Strands(Math.sqrt(board.plan.scale)),
    }),
    [board],
  );
  const labels = useMemo(() => new Labels(labelLayer), [labelLayer]);
  const hardware = useRef<Drawing>(undefined);
  const resting = useRef<Resting>(undefined);
  const moment = useRef<Drawing>(undefined);

  useRig(props);
  useEffect(() => () => Object.values(parts).forEach((part) => part.release()), [parts]);
  useEffect(() => () => labelLayer.replaceChildren(), [labelLayer]);
  useEffect(() => {
    const redraw = (): void => {
      moment.current = undefined;
      invalidate();
    };
    hardware.current = resting.current = undefined;
    redraw();
    return useCursor.subscribe(redraw);
  }, [invalidate, theme, language]);

  useFrame(({ camera, size }) => {
    rigRef.current?.advance();
    if (!hardware.current) {
      hardware.current = drawHardware(board);
      parts.fixed.show(hardware.current.boxes);
    }
    if (!moment.current || !resting.current) {
      const residents = residentsAt(board, useCursor.getState().cycle);
      const before = resting.current;
      resting.current = drawResting(board, residents, before);
      if (resting.current !== before) parts.resting.show(resting.current.boxes);
      moment.current = drawMoment(board, residents);
      parts.moving.show(moment.current.boxes);
      parts.strands.show(moment.current.strands);
    }
    camera.updateMatrixWorld();
    labels.show(
      [...hardware.current.labels, ...resting.current.labels, ...moment.current.labels],
      camera as PerspectiveCamera,
      size,
    );
  });

  return (
    <>
      <primitive object={parts.fixed} />
      <primitive object={parts.resting} />
      <primitive object={parts.moving} />
      <primitive object={parts.strands} />
    </>
  );
}
