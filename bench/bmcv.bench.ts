// The image kernels of bmcv against OpenCV.js doing the same work on a 1080p frame.
import { bandsOf } from '../src/sim-worker/bmcv/pixels/channel';
import { gaussianBlur } from '../src/sim-worker/bmcv/pixels/filters';
import { runVpp } from '../src/sim-worker/bmcv/pixels/vpp';
import { warp } from '../src/sim-worker/bmcv/pixels/warp';
import { matOf, openCv, type OpenCv } from '../src/sim-worker/bmcv/testing/opencv';
import { blank, noise } from '../src/sim-worker/bmcv/testing/pictures';
import type { Figure } from './figure';

const [WIDTH, HEIGHT] = [1920, 1080];
const ROUNDS = 9;

interface Race {
  readonly name: string;
  readonly ours: () => void;
  readonly theirs: () => void;
}

function races(cv: OpenCv): Race[] {
  const [nv12, packed, planar] = (['NV12', 'BGR_PACKED', 'BGR_PLANAR'] as const).map((format) =>
    noise(format, WIDTH, HEIGHT),
  );
  const [nv12Mat, packedMat] = [matOf(cv, nv12), matOf(cv, packed)];
  const [rgb, planarTarget] = [
    blank('RGB_PACKED', WIDTH, HEIGHT),
    blank('BGR_PLANAR', WIDTH, HEIGHT),
  ];
  const [smaller, floats] = [
    blank('BGR_PACKED', 1280, 720),
    blank('BGR_PLANAR', WIDTH, HEIGHT, 'FLOAT32'),
  ];
  const result = new cv.Mat();
  const linear = new Array(3).fill({ alpha: 1 / 255, beta: -0.5 });
  const matrix = [0.9, -0.2, 150, 0.2, 0.9, -100];
  const matrixMat = cv.matFromArray(2, 3, cv.CV_64F, matrix);
  const backwards = cv.INTER_LINEAR | cv.WARP_INVERSE_MAP;
  return [
    {
      name: 'NV12 to RGB',
      ours: () => runVpp({ source: nv12, target: rgb }),
      theirs: () => cv.cvtColor(nv12Mat, result, cv.COLOR_YUV2RGB_NV12),
    },
    {
      name: 'linear resize to 720p',
      ours: () => runVpp({ source: packed, target: smaller }),
      theirs: () => cv.resize(packedMat, result, new cv.Size(1280, 720), 0, 0, cv.INTER_LINEAR),
    },
    {
      name: 'convert_to fp32',
      ours: () => runVpp({ source: planar, target: floats, linear }),
      theirs: () => packedMat.convertTo(result, cv.CV_32F, 1 / 255, -0.5),
    },
    {
      name: 'Gaussian blur 3x3',
      ours: () =>
        gaussianBlur(bandsOf(packed)[0], bandsOf(rgb)[0], {
          width: 3,
          height: 3,
          sigmaX: 1.2,
          sigmaY: 0,
        }),
      theirs: () => cv.GaussianBlur(packedMat, result, new cv.Size(3, 3), 1.2),
    },
    {
      name: 'bilinear affine warp',
      ours: () =>
        warp(planar, planarTarget, [...matrix, 0, 0, 1], { bilinear: true, padded: false }),
      theirs: () =>
        cv.warpAffine(
          packedMat,
          result,
          matrixMat,
          new cv.Size(WIDTH, HEIGHT),
          backwards,
          cv.BORDER_REPLICATE,
        ),
    },
  ];
}

function millisecondsOf(work: () => void): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

export async function measure(): Promise<Figure[]> {
  return races(await openCv()).map(({ name, ours, theirs }) => {
    // Taking turns, and the best of each, keeps a busy machine from favouring either.
    const rounds = Array.from({ length: ROUNDS }, () => [ours, theirs].map(millisecondsOf));
    const [mine, peer] = [0, 1].map((side) => Math.min(...rounds.map((round) => round[side])));
    const detail = `${mine.toFixed(1)} ms; OpenCV.js ${peer.toFixed(1)} ms`;
    return { name: `bmcv 1080p ${name}`, ratio: mine / peer, target: 1, detail };
  });
}
