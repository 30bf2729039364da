// Moves the cursor while `playing` is set, whoever set it.
import { create } from 'zustand';
import type { Run } from '../sim-worker/run/run';
import { useCursor } from './cursor-store';
import { useRun } from './run-store';

export const SPEEDS = [0.001, 0.01, 0.1, 0.25, 0.5, 1, 2, 4] as const;

const SECONDS_AN_INSTRUCTION = 0.4;
const [SHORTEST_SECONDS, LONGEST_SECONDS] = [4, 40];
/** A hidden tab gets no frames, and must not leap when it is shown again. */
const LONGEST_FRAME_MS = 250;
/** With reduced motion the cursor moves in still pictures, this far apart. */
const STILL_PICTURE_MS = 700;

export const usePlayback = create<{ speed: number }>(() => ({ speed: 1 }));

/** At speed 1: slow enough to follow each instruction, unless there are very many. */
function cyclesPerSecond(run: Run): number {
  const seconds = run.instructions.count * SECONDS_AN_INSTRUCTION;
  return run.cycles / Math.min(Math.max(seconds, SHORTEST_SECONDS), LONGEST_SECONDS);
}

/** Play from the end starts again. */
export function togglePlay(run: Run): void {
  useCursor.setState(({ playing, cycle }) => ({
    playing: !playing,
    cycle: !playing && cycle >= run.cycles ? 0 : cycle,
  }));
}

let frame = 0;

function play(): void {
  const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
  let previousMs: number | undefined;
  let owedMs = 0;
  const advance = (nowMs: number): void => {
    frame = requestAnimationFrame(advance);
    owedMs += Math.min(nowMs - (previousMs ?? nowMs), LONGEST_FRAME_MS);
    previousMs = nowMs;
    const { run } = useRun.getState();
    if (!run || (reducedMotion.matches && owedMs < STILL_PICTURE_MS)) return;
    const cycles = (cyclesPerSecond(run) * usePlayback.getState().speed * owedMs) / 1000;
    const cycle = Math.min(useCursor.getState().cycle + cycles, run.cycles);
    owedMs = 0;
    useCursor.setState({ cycle, playing: cycle < run.cycles });
  };
  frame = requestAnimationFrame(advance);
}

useCursor.subscribe(({ playing }, before) => {
  if (playing === before.playing) return;
  cancelAnimationFrame(frame);
  if (playing) play();
});
if (useCursor.getState().playing) play();
