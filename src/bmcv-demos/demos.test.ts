// Every demo runs cleanly, and its result fits what the sample picture is known to hold.
import { encode } from 'fast-png';
import { expect, test } from 'vitest';
import { runFiles } from '../../tools/run-source';
import { EXAMPLES, projectOf } from '../examples';
import type { Example } from '../examples/example';
import { samplerOf } from '../sim-worker/bmcv/to-rgba';
import { pictureOfSnapshot } from '../sim-worker/bmlib/snapshots';
import type { Simulation } from '../sim-worker/run/simulation';

const DEMOS = EXAMPLES.filter(({ group }) => group === 'bmcv');

interface Result {
  stdout: string;
  numbers: number[];
  /** The stored components of a pixel of the last image that has this name. */
  at(name: string, x: number, y: number): number[];
}

function resultOf({ run, inspector }: Simulation): Result {
  return {
    stdout: run.stdout,
    numbers: (run.stdout.match(/-?[\d.]+/g) ?? []).map(Number),
    at(name, x, y) {
      const values = run.details.host?.values ?? [];
      const index = values.findLastIndex(({ image }) => image?.name === name);
      const image = values[index]?.image;
      if (!image) throw new Error(`no '${name}' among ${values.map((each) => each.image?.name)}`);
      const picture = pictureOfSnapshot(image, inspector.readPlanes?.(index) ?? []);
      return picture.layout.components.map((component) => samplerOf(picture, component)(x, y));
    },
  };
}

async function runDemo(demo: Example, picture?: Uint8Array): Promise<Result> {
  const { files, settings } = await projectOf(demo);
  const contents = Object.fromEntries(files.map(({ path, content }) => [path, content]));
  const simulation = picture
    ? await runFiles({ ...contents, 'own.png': picture }, { ...settings, args: ['own.png'] })
    : await runFiles(contents, settings);
  expect(simulation.run).toMatchObject({ exitCode: 0, diagnostics: [] });
  return resultOf(simulation);
}

function expectNear(got: number[], want: number[], tolerance: number): void {
  expect(got.map((value, i) => (Math.abs(value - want[i]) <= tolerance ? want[i] : value))).toEqual(
    want,
  );
}

// The large balloon is at (168, 96) in the frame, and its middle stripe is yellow.
const YELLOW = [240, 186, 48];

const CHECKS: Record<string, (result: Result) => void> = {
  letterbox({ at }) {
    expectNear(
      at('tensor', 5, 5),
      [114, 114, 114].map((level) => level / 255),
      1e-6,
    );
    expectNear(
      at('tensor', 109, 83 + 62),
      YELLOW.map((level) => level / 255),
      0.05,
    );
  },
  'nms-boxes'({ stdout }) {
    const centres = [...stdout.matchAll(/\((\d+), (\d+)\)/g)].flatMap((match) =>
      match.slice(1).map(Number),
    );
    expectNear(centres, [168, 100, 318, 114, 506, 69], 6);
  },
  'face-alignment'({ at }) {
    // Each dark pupil is where the recogniser wants it.
    for (const x of [38, 74, 150, 186, 262, 298]) expectNear(at('row', x, 52), [42, 32, 38], 16);
  },
  edges({ at }) {
    // The balloon's left side is an edge; the sky beside it is none.
    expect([at('thick', 122, 96), at('thick', 110, 96)]).toEqual([[255], [0]]);
  },
  'video-wall'({ at }) {
    // The second camera sees that balloon; the gaps keep their dark colour.
    expectNear(at('wall', 800, 80), at('frame', 168, 96), 8);
    expect(at('wall', 640, 100)[0]).toBeLessThan(40);
  },
  'jpeg-round-trip'({ numbers: [bytes, , decibels], at }) {
    expect(bytes).toBeLessThan(12_000);
    expect(decibels).toBeGreaterThan(27);
    expectNear(at('restored', 600, 20), at('frame', 600, 20), 12);
  },
  'optical-flow'({ numbers: [found, , right] }) {
    expect(right).toBeGreaterThan(found / 3);
  },
  'vector-search'({ numbers }) {
    // The query finds itself, then the shore to its left and right.
    expect(numbers.slice(0, 2)).toEqual([117, 1]);
    expect([numbers[2], numbers[4]].sort()).toEqual([116, 118]);
  },
  'custom-kernel'({ at }) {
    for (const [x, y] of [
      [168, 96],
      [34, 330],
      [639, 383],
    ]) {
      const toned = at('frame', x, y).map(
        (level) => 255 * (level / 255) ** 2 * (3 - (2 * level) / 255),
      );
      expectNear(at('result', x, y), toned, 1);
    }
  },
  perspective({ stdout }) {
    expect(stdout).toBe('#.#.#.\n.#.#.#\n#.#.#.\n.#.#.#\n');
  },
  'planes-and-strides'({ stdout, at }) {
    expect(stdout).toContain('256 x 150 256 x 75');
    // Row 10 starts 60 bytes early.
    expect(at('slanted', 100, 10)[0]).toBe(at('nv12', 40, 10)[0]);
  },
};

test.each(DEMOS)('demo $id', async (demo) => {
  CHECKS[demo.id](await runDemo(demo));
});

test.each(DEMOS)('demo $id takes a small, flat picture of odd size', async (demo) => {
  const [width, height] = [51, 77];
  await runDemo(
    demo,
    encode({ width, height, channels: 1, data: new Uint8Array(width * height).fill(90) }),
  );
});
