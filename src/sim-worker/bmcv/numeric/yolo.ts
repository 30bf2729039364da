// Turns the raw outputs of YOLOv3 into detections, in float32 as on the chip.
const { fround } = Math;

/** One output of the network for one image: anchors x (5 + classes) x height x width. */
export interface YoloMap {
  readonly values: Float32Array;
  readonly width: number;
  readonly height: number;
  /** Input pixels a cell. */
  readonly scale: number;
  /** Width and height in input pixels. */
  readonly anchors: readonly (readonly [number, number])[];
}

export interface YoloOptions {
  readonly classes: number;
  readonly confidenceThreshold: number;
  readonly nmsThreshold: number;
  readonly keep: number;
}

/** The centre and size are fractions of the input. */
export interface Detection {
  readonly label: number;
  readonly confidence: number;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

function sigmoid(value: number): number {
  return fround(1 / fround(1 + fround(Math.exp(-value))));
}

function candidatesOf(map: YoloMap, { classes, confidenceThreshold }: YoloOptions): Detection[] {
  const { values, width, height, scale, anchors } = map;
  const cells = width * height;
  const found: Detection[] = [];
  for (let cell = 0; cell < cells; cell++) {
    anchors.forEach(([anchorWidth, anchorHeight], anchor) => {
      const field = (index: number): number =>
        values[(anchor * (5 + classes) + index) * cells + cell];
      let label = 0;
      for (let other = 1; other < classes; other++)
        if (field(5 + other) > field(5 + label)) label = other;
      const confidence = fround(sigmoid(field(5 + label)) * sigmoid(field(4)));
      if (!(confidence > confidenceThreshold)) return;
      found.push({
        label,
        confidence,
        x: fround(fround((cell % width) + sigmoid(field(0))) / width),
        y: fround(fround(Math.floor(cell / width) + sigmoid(field(1))) / height),
        width: fround(fround(fround(Math.exp(field(2))) * anchorWidth) / (width * scale)),
        height: fround(fround(fround(Math.exp(field(3))) * anchorHeight) / (height * scale)),
      });
    });
  }
  return found;
}

function overlap(centreA: number, sizeA: number, centreB: number, sizeB: number): number {
  const low = Math.max(fround(centreA - sizeA / 2), fround(centreB - sizeB / 2));
  const high = Math.min(fround(centreA + sizeA / 2), fround(centreB + sizeB / 2));
  return Math.max(0, fround(high - low));
}

function iouOf(a: Detection, b: Detection): number {
  const shared = fround(
    overlap(a.x, a.width, b.x, b.width) * overlap(a.y, a.height, b.y, b.height),
  );
  return fround(
    shared / fround(fround(fround(a.width * a.height) + fround(b.width * b.height)) - shared),
  );
}

/** The detections of one image, most confident first. Suppression ignores the class. */
export function detect(maps: readonly YoloMap[], options: YoloOptions): Detection[] {
  const candidates = maps.flatMap((map) => candidatesOf(map, options));
  const kept: Detection[] = [];
  for (const candidate of candidates.sort((a, b) => b.confidence - a.confidence)) {
    if (kept.length === options.keep) break;
    if (!kept.some((other) => iouOf(other, candidate) >= options.nmsThreshold))
      kept.push(candidate);
  }
  return kept;
}
