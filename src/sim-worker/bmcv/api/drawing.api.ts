import type { FunctionDefinition } from '../../bmlib/definition';
import { DEVICE_MEM, type DeviceMem } from '../../bmlib/device/descriptor';
import type { Call } from '../../bmlib/runtime/call';
import { STATUS } from '../../bmlib/status';
import { DataArray } from '../calls/arrays';
import {
  countText,
  intIn,
  isBm1684,
  needBytes,
  needFormat,
  needInside,
  needOneOf,
  needSidesIn,
  PACKED_RGB,
  PLANAR_RGB,
  PLANAR_YUV,
  refuse,
  YUV_420,
} from '../calls/checks';
import type { ImageEngine } from '../calls/cost';
import { needMemory, operand, operands, pictureIn, type Operand } from '../calls/images';
import { runStage } from '../calls/stage';
import { COLOUR, POINT, RECT } from '../calls/structs';
import { BM1684X_SIDES, IN_PLACE_FORMATS, MAX_VPP_OUTPUTS } from '../calls/vpp-limits';
import type { Picture } from '../image-layout';
import { clipRect, type Rect } from '../pixels/channel';
import type { Triple } from '../pixels/colour';
import {
  drawFrame,
  drawLines,
  drawMosaic,
  drawOverlay,
  drawWatermark,
  fillClipped,
  growRect,
  MOSAIC_BLOCK,
  type Segment,
} from '../pixels/draw';
import { isPrintable, textStrokes } from '../pixels/text';

const BM1684_FORMATS = [...YUV_420, 'NV16', 'NV61', ...PLANAR_RGB, ...PACKED_RGB] as const;

function checkCanvas(call: Call, canvas: Operand): Operand {
  needBytes([canvas], STATUS.data);
  needMemory([canvas]);
  needFormat([canvas], isBm1684(call) ? BM1684_FORMATS : IN_PLACE_FORMATS, STATUS.data);
  if (!isBm1684(call)) needSidesIn(canvas.label, canvas.layout, BM1684X_SIDES, STATUS.param);
  return canvas;
}

function rgbOf(call: Call): Triple {
  return [call.int('r'), call.int('g'), call.int('b')];
}

function paint(
  call: Call,
  engine: ImageEngine,
  canvas: Operand,
  note: string,
  work: (picture: Picture) => void,
): void {
  runStage(call, { engine, inputs: [canvas], outputs: [canvas], note }, () =>
    work(pictureIn(call, canvas)),
  );
}

/** Draws each of `rects` on the engine that the chip has for it; its time follows their area. */
function paintRects(
  call: Call,
  canvas: Operand,
  rects: readonly Rect[],
  noun: string,
  draw: (picture: Picture, rect: Rect) => void,
): void {
  if (rects.length === 0) return;
  const { layout } = canvas;
  const pixels = rects
    .map((rect) => clipRect(rect, layout))
    .reduce((sum, { width, height }) => sum + width * height, 0);
  const bytes = (2 * pixels * layout.bytes) / (layout.width * layout.height);
  const stage = {
    inputs: [canvas],
    outputs: [canvas],
    note: countText(rects.length, noun),
    workload: { pixels, elements: pixels, bytes },
  };
  runStage(call, { engine: isBm1684(call) ? 'TPU' : 'VPP', ...stage }, () => {
    const picture = pictureIn(call, canvas);
    for (const rect of rects) draw(picture, rect);
  });
}

const evenUp = (value: number): number => value + (value & 1);

function drawRectangles(call: Call): void {
  const rects = call.values('rects', RECT, intIn(call, 'rect_num', 0));
  if (rects.length === 0) return;
  const canvas = checkCanvas(call, operand(call, 'image'));
  const inPairs = canvas.layout.components.some((component) => component.shiftX > 0);
  const given = intIn(call, 'line_width', isBm1684(call) ? 0 : 1);
  const lineWidth = inPairs ? evenUp(given) : given;
  const outers = rects.map((rect) => {
    if (!isBm1684(call)) needInside('the rectangle', rect, canvas, STATUS.param);
    const outside = isBm1684(call) ? lineWidth >> 1 : lineWidth;
    const { x, y, width, height } = growRect(rect, outside);
    return inPairs
      ? { x: x & ~1, y: y & ~1, width: evenUp(width), height: evenUp(height) }
      : { x, y, width, height };
  });
  paintRects(call, canvas, outers, 'rectangle', (picture, outer) =>
    drawFrame(picture, outer, lineWidth, rgbOf(call)),
  );
}

function fillRectangles(call: Call): void {
  const rects = call.values('rects', RECT, intIn(call, 'rect_num', 0));
  if (rects.length === 0) return;
  const canvas = checkCanvas(call, operand(call, 'image'));
  for (const rect of isBm1684(call) ? [] : rects) {
    needInside('the corner', { ...rect, width: 1, height: 1 }, canvas, STATUS.param);
    needSidesIn(
      'the rectangle, inside the image,',
      clipRect(rect, canvas.layout),
      BM1684X_SIDES,
      STATUS.param,
    );
  }
  paintRects(call, canvas, rects, 'rectangle', (picture, rect) =>
    fillClipped(picture, rect, rgbOf(call)),
  );
}

function drawPoints(call: Call): void {
  const corners = call.values('coord', POINT, intIn(call, 'point_num', 0));
  if (corners.length === 0) return;
  const canvas = checkCanvas(call, operand(call, 'image'));
  const length = intIn(call, 'length', 1, 510);
  // The post-processor works on at least 8x8 pixels, which must all be in the image.
  const reach = Math.max(length, BM1684X_SIDES[0]);
  for (const corner of corners)
    needInside(
      "the point's block",
      { ...corner, width: reach, height: reach },
      canvas,
      STATUS.param,
    );
  const side = YUV_420.includes(canvas.layout.format) ? evenUp(length) : length;
  const squares = corners.map((corner) => ({ ...corner, width: side, height: side }));
  paintRects(call, canvas, squares, 'point', (picture, square) =>
    fillClipped(picture, square, rgbOf(call)),
  );
}

/** Along one axis: whole blocks, moved back from the far edge until they fit. */
function mosaicSpan(start: number, length: number, limit: number): [number, number] {
  const first = Math.max(start, 0);
  const rounded = Math.ceil((start + length - first) / MOSAIC_BLOCK) * MOSAIC_BLOCK;
  const excess = Math.max(first + rounded - limit, 0);
  return [first - (excess % MOSAIC_BLOCK), rounded - excess + (excess % MOSAIC_BLOCK)];
}

function mosaic(call: Call): void {
  const margin = MOSAIC_BLOCK * needOneOf('is_expand', call.int('is_expand'), [0, 1]);
  const given = call.values('mosaic_rect', RECT, intIn(call, 'mosaic_num', 1, MAX_VPP_OUTPUTS));
  const canvas = checkCanvas(call, operand(call, 'input'));
  const rects = given.map((each) => {
    const grown = growRect(each, margin);
    const [x, width] = mosaicSpan(grown.x, grown.width, canvas.layout.width);
    const [y, height] = mosaicSpan(grown.y, grown.height, canvas.layout.height);
    const rect = { x, y, width, height };
    needInside('the mosaic', width > 0 && height > 0 ? rect : each, canvas, STATUS.param);
    needSidesIn('the mosaic', rect, BM1684X_SIDES, STATUS.param);
    return rect;
  });
  paintRects(call, canvas, rects, 'area', drawMosaic);
}

function watermark(call: Call, canvases: readonly Operand[], mems: readonly DeviceMem[]): void {
  const rects = call.values('rects', RECT, canvases.length);
  const binary = needOneOf('bitmap_type', call.int('bitmap_type'), [0, 1]) === 1;
  const bitmaps = rects.map((rect, index) => {
    needInside('the watermark', rect, checkCanvas(call, canvases[index]), STATUS.param);
    const pitchBytes = intIn(call, 'pitch', binary ? Math.ceil(rect.width / 8) : rect.width);
    return new DataArray(call, call.sourceName('bitmap_mem') ?? 'bitmap', mems[index], 'uint8', [
      rect.height,
      pitchBytes,
    ]);
  });
  const stage = {
    inputs: [...canvases, ...bitmaps],
    outputs: canvases,
    note: countText(rects.length, 'watermark'),
  };
  runStage(call, { engine: 'VPP', ...stage }, () => {
    rects.forEach((rect, index) => {
      const bitmap = { bytes: bitmaps[index].bytes, pitchBytes: call.int('pitch'), binary };
      drawWatermark(pictureIn(call, canvases[index]), rect, bitmap, call.value('color', COLOUR));
    });
  });
}

function overlay(call: Call): void {
  const canvas = checkCanvas(call, operand(call, 'image'));
  const rects = call.values('overlay_info', RECT, intIn(call, 'overlay_num', 1, MAX_VPP_OUTPUTS));
  const overlays = operands(call, 'overlay_image', rects.length);
  needFormat(overlays, ['ARGB_PACKED', 'ABGR_PACKED'], STATUS.data);
  needBytes(overlays, STATUS.data);
  rects.forEach((rect, index) => {
    needInside('the overlay', rect, canvas, STATUS.param);
    needInside('the overlay', { ...rect, x: 0, y: 0 }, overlays[index], STATUS.param);
  });
  runStage(call, { inputs: [canvas, ...overlays], outputs: [canvas] }, () =>
    rects.forEach((rect, index) =>
      drawOverlay(pictureIn(call, canvas), rect, pictureIn(call, overlays[index])),
    ),
  );
}

function stroke(call: Call, segments: readonly Segment[], note: string): void {
  const canvas = operand(call, 'image');
  const thickness = intIn(call, 'thickness', 1, Infinity, STATUS.failure);
  needFormat([canvas], [...PLANAR_YUV, 'GRAY'], STATUS.failure);
  needBytes([canvas], STATUS.failure);
  needMemory([canvas], STATUS.failure);
  paint(call, 'CPU', canvas, note, (picture) =>
    drawLines(picture, segments, call.value('color', COLOUR), thickness),
  );
}

function putText(call: Call): void {
  const text = call.string('text');
  const bytes = new TextEncoder().encode(text);
  const scale = call.float('fontScale');
  if (!Number.isFinite(scale)) refuse(STATUS.param, `fontScale is ${scale}`);
  if (!bytes.every(isPrintable))
    call.warn(
      'invalid-argument',
      "the font has printable ASCII only; other bytes are drawn as '?'",
    );
  stroke(call, textStrokes(bytes, call.value('org', POINT), scale), JSON.stringify(text));
}

const RGB = 'unsigned char r, unsigned char g, unsigned char b';
const WATERMARK =
  'int bitmap_num, int bitmap_type, int pitch, bmcv_rect_t *rects, bmcv_color_t color';
const watermarkCount = (call: Call): number => intIn(call, 'bitmap_num', 1, MAX_VPP_OUTPUTS);

export const functions: FunctionDefinition[] = [
  {
    signature: `bm_status_t bmcv_image_draw_rectangle(bm_handle_t handle, bm_image image, int rect_num, bmcv_rect_t *rects, int line_width, ${RGB})`,
    summary: 'Draws the outlines of rectangles.',
    modelled:
      'On BM1684X the line lies outside the rectangle, which must be inside the image. BM1684 centres the line on the edge, and clips. On subsampled YUV everything is rounded to even.',
    run: drawRectangles,
  },
  {
    signature: `bm_status_t bmcv_image_fill_rectangle(bm_handle_t handle, bm_image image, int rect_num, bmcv_rect_t *rects, ${RGB})`,
    summary: 'Fills rectangles.',
    modelled: 'BM1684X clips at the right and bottom only, and needs at least 8x8 pixels.',
    run: fillRectangles,
  },
  {
    signature: `bm_status_t bmcv_image_draw_point(bm_handle_t handle, bm_image image, int point_num, bmcv_point_t *coord, int length, ${RGB})`,
    summary: 'Fills squares whose top-left corners are the points.',
    modelled: 'A corner must be at least 8 pixels from the right and bottom edges.',
    chips: ['bm1684x'],
    run: drawPoints,
  },
  {
    signature:
      'bm_status_t bmcv_image_draw_lines(bm_handle_t handle, bm_image image, const bmcv_point_t *start, const bmcv_point_t *end, int line_num, bmcv_color_t color, int thickness)',
    summary: 'Draws lines on a YUV or grey image.',
    modelled:
      "A square pen, with ends moved into the image. Single pixels may differ from the vendor's.",
    run(call) {
      const [starts, ends] = ['start', 'end'].map((name) =>
        call.values(name, POINT, intIn(call, 'line_num', 0)),
      );
      stroke(
        call,
        starts.map((start, index) => [start, ends[index]]),
        countText(starts.length, 'line'),
      );
    },
  },
  {
    signature:
      'bm_status_t bmcv_image_put_text(bm_handle_t handle, bm_image image, const char *text, bmcv_point_t org, bmcv_color_t color, float fontScale, int thickness)',
    summary: 'Writes ASCII text on a YUV or grey image, from the left end of its baseline.',
    modelled:
      "Hershey Simplex, whose capitals are 21 × `fontScale` pixels high. Single pixels may differ from the vendor's.",
    run: putText,
  },
  {
    signature:
      'bm_status_t bmcv_image_mosaic(bm_handle_t handle, int mosaic_num, bm_image input, bmcv_rect_t *mosaic_rect, int is_expand)',
    summary: 'Hides rectangles under blocks of 8x8 pixels, each the colour of its top left.',
    modelled: 'On 4:2:0 images the blocks of chroma are 16x16.',
    chips: ['bm1684x'],
    run: mosaic,
  },
  {
    signature: `bm_status_t bmcv_image_watermark_superpose(bm_handle_t handle, bm_image *image, bm_device_mem_t *bitmap_mem, ${WATERMARK})`,
    summary: 'Blends a colour into each image through its own bitmap.',
    modelled: 'Type 0 has a byte of opacity a pixel; type 1 has a bit, lowest first.',
    chips: ['bm1684x'],
    run: (call) =>
      watermark(
        call,
        operands(call, 'image', watermarkCount(call)),
        call.values('bitmap_mem', DEVICE_MEM, watermarkCount(call)),
      ),
  },
  {
    signature: `bm_status_t bmcv_image_watermark_repeat_superpose(bm_handle_t handle, bm_image image, bm_device_mem_t bitmap_mem, ${WATERMARK})`,
    summary: 'Blends a colour into several places of one image through one bitmap.',
    chips: ['bm1684x'],
    run(call) {
      const repeat = <Value>(value: Value): Value[] =>
        new Array<Value>(watermarkCount(call)).fill(value);
      watermark(call, repeat(operand(call, 'image')), repeat(call.mem('bitmap_mem')));
    },
  },
  {
    signature:
      'bm_status_t bmcv_image_overlay(bm_handle_t handle, bm_image image, int overlay_num, bmcv_rect_t *overlay_info, bm_image *overlay_image)',
    summary: 'Blends images with alpha over rectangles of an image.',
    modelled:
      "From the BM1688's SDK. Ordinary alpha blending, not checked against the vendor's rounding.",
    chips: ['bm1684x'],
    run: overlay,
  },
];
