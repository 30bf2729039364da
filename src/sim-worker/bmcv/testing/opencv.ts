// OpenCV.js under Node: the independent reference of the tests, and the peer of the benchmark.
import { createRequire } from 'node:module';
import type * as Cv from '@techstark/opencv-js';
import type { Picture } from '../image-layout';

export type OpenCv = typeof Cv;
type Loading = OpenCv & { then?: (ready: () => void) => void };

let loaded: Promise<OpenCv> | undefined;

function load(): Promise<OpenCv> {
  const events = ['uncaughtException', 'unhandledRejection'];
  const emitter: NodeJS.EventEmitter = process;
  const before = events.map((event) => emitter.listeners(event));
  const cv = createRequire(import.meta.url)('@techstark/opencv-js') as Loading;
  // Its handlers would end the whole process on anyone's error.
  events.forEach((event, index) => {
    const added = emitter.listeners(event).filter((listener) => !before[index].includes(listener));
    for (const listener of added) emitter.off(event, listener as () => void);
  });
  return new Promise((resolve) => {
    cv.then?.(() => {
      // A promise would otherwise wait on this `then` for ever.
      delete cv.then;
      resolve(cv);
    });
  });
}

export function openCv(): Promise<OpenCv> {
  return (loaded ??= load());
}

/** Of a picture of bytes without padding. Planar formats become one tall grey matrix. */
export function matOf(cv: OpenCv, { layout, planes }: Picture): Cv.Mat {
  const channels = layout.planes[0].rowBytes / layout.width;
  const type = [cv.CV_8UC1, cv.CV_8UC2, cv.CV_8UC3, cv.CV_8UC4][channels - 1];
  const mat = new cv.Mat(layout.bytes / layout.planes[0].rowBytes, layout.width, type);
  planes.forEach((plane, index) => mat.data.set(plane, layout.planes[index].offsetBytes));
  return mat;
}
