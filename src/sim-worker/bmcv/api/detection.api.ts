import type { FunctionDefinition } from '../../bmlib/definition';
import { DEVICE_MEM } from '../../bmlib/device/descriptor';
import type { Call } from '../../bmlib/runtime/call';
import { STATUS } from '../../bmlib/status';
import { array, f32, i32, struct, viewOf } from '../../host/c-types';
import { anyArray, DataArray } from '../calls/arrays';
import {
  counts,
  countText,
  intIn,
  isBm1684,
  needOneOf,
  notModelled,
  refuse,
} from '../calls/checks';
import { runStage } from '../calls/stage';
import { hardNms, softNms, type Box } from '../numeric/nms';
import { rowsOf } from '../numeric/products';
import { detect, type YoloMap } from '../numeric/yolo';

const BOX = struct({ x1: f32, y1: f32, x2: f32, y2: f32, score: f32 });
const [HARD_NMS, SOFT_NMS, ADAPTIVE_NMS, SSD_NMS] = [0, 1, 2, 3];
const MAX_PROPOSAL_NUM = 40_000;
const DEFAULT_KEPT_DETECTIONS = 200;

function labelled({ description }: DataArray, count: number): Pick<DataArray, 'description'> {
  return { description: { ...description, content: countText(count, 'box', 'boxes') } };
}

function suppress(
  call: Call,
  limit: number,
  choose: (boxes: Box[], threshold: number) => Box[],
): void {
  const count = intIn(call, 'proposal_size', 1, limit, STATUS.unsupported);
  const input = anyArray(call, 'input_proposal_addr', 'fp32', count, 5);
  const threshold = call.float('nms_threshold');
  const boxes = choose(array(BOX, count).get(viewOf(input.bytes), 0), threshold);
  const result = struct({ count: i32, boxes: array(BOX, boxes.length) });
  const output = anyArray(call, 'output_proposal_addr', 'uint8', result.bytes);
  const stage = {
    inputs: [labelled(input, count)],
    outputs: [labelled(output, boxes.length)],
    note: `IoU ${threshold.toFixed(2)}`,
  };
  runStage(call, stage, () => result.set(viewOf(output.bytes), 0, { count: boxes.length, boxes }));
}

function chooseByAlgorithm(call: Call, boxes: Box[], threshold: number): Box[] {
  const algorithm = needOneOf('nms_alg', call.int('nms_alg'), [
    HARD_NMS,
    SOFT_NMS,
    ADAPTIVE_NMS,
    SSD_NMS,
  ]);
  if (algorithm === HARD_NMS) return hardNms(boxes, threshold);
  if (algorithm === SSD_NMS) return hardNms(boxes, threshold, call.float('eta'));
  const densities =
    algorithm === ADAPTIVE_NMS && isBm1684(call) ? call.values('densities', f32, boxes.length) : [];
  return softNms(boxes, {
    thresholdOf: (index) => (isBm1684(call) ? Math.max(threshold, densities[index] ?? 0) : 0),
    scoreThreshold: call.float('score_threshold'),
    sigma: needOneOf('weighting_method', call.int('weighting_method'), [0, 1])
      ? call.float('sigma')
      : undefined,
    returnsDecayedScores: isBm1684(call),
  });
}

/** Each output of the network, for all images. */
function yoloMaps(
  call: Call,
  batch: number,
  classes: number,
): { input: DataArray; map: Omit<YoloMap, 'values'> }[] {
  const count = intIn(call, 'input_num', 1, 3);
  const [anchorCount, group] = counts(call, 'num_boxes', 'mask_group_size');
  const [shapes, scales] = [
    call.values('hw_shape', array(i32, 2), count),
    call.values('anchor_scale', f32, count),
  ];
  const [mask, bias] = [call.values('mask', f32, 9), call.values('bias', f32, 18)];
  return call.values('bottom', DEVICE_MEM, count).map((mem, index) => {
    const [height, width] = shapes[index];
    if (height < 1 || width < 1)
      refuse(STATUS.param, `hw_shape[${index}] is ${height} by ${width}`);
    const anchors = Array.from({ length: anchorCount }, (_, anchor): [number, number] => {
      const at = index * group + anchor;
      const chosen = Math.trunc(mask[at]);
      if (!(chosen >= 0 && chosen < 9))
        refuse(STATUS.param, `mask[${at}] does not name one of the 9 anchors`);
      return [bias[2 * chosen], bias[2 * chosen + 1]];
    });
    const input = new DataArray(call, `bottom[${index}]`, mem, 'fp32', [
      batch,
      anchorCount * (5 + classes),
      height,
      width,
    ]);
    return { input, map: { width, height, scale: scales[index], anchors } };
  });
}

function yolo(call: Call): void {
  if (needOneOf('yolo_flag', call.int('yolo_flag'), [0, 1, 2]) !== 0) {
    notModelled(
      'only YOLOv3 (yolo_flag 0) is modelled: how the firmware decodes YOLOv5 and YOLOv7 is not published; decode the boxes yourself and call bmcv_nms',
    );
  }
  const [batch, classes] = counts(call, 'batch_num', 'num_classes');
  const sources = yoloMaps(call, batch, classes);
  const keep = call.int('keep_top_k') > 0 ? call.int('keep_top_k') : DEFAULT_KEPT_DETECTIONS;
  const options = {
    classes,
    keep,
    confidenceThreshold: call.float('confidence_threshold'),
    nmsThreshold: call.float('nms_threshold'),
  };
  const byImage = sources.map(({ input }) =>
    rowsOf(input.floats(), input.bytes.length / 4 / batch),
  );
  const images = Array.from({ length: batch }, (_, image) => image);
  const found = images.flatMap((image) =>
    detect(
      sources.map(({ map }, index) => ({ ...map, values: byImage[index][image] })),
      options,
    ).map(({ label, confidence, x, y, width, height }) => [
      image,
      label,
      confidence,
      x,
      y,
      width,
      height,
    ]),
  );
  const rows = found.length > 0 ? found : images.map((image) => [image, -1, -1, -1, -1, -1, -1]);
  const output = anyArray(call, 'output', 'fp32', rows.length, 7);
  runStage(
    call,
    { inputs: sources.map(({ input }) => input), outputs: [labelled(output, found.length)] },
    () => output.write(rows.flat()),
  );
}

const NMS =
  'bm_handle_t handle, bm_device_mem_t input_proposal_addr, int proposal_size, float nms_threshold, bm_device_mem_t output_proposal_addr';
const YOLO =
  'bm_handle_t handle, int input_num, bm_device_mem_t bottom[3], int batch_num, int hw_shape[3][2], int num_classes, int num_boxes, int mask_group_size, float nms_threshold, float confidence_threshold, int keep_top_k, float bias[18], float anchor_scale[3], float mask[9], bm_device_mem_t output';
const YOLO_MODEL =
  'YOLOv3 only; the other values of `yolo_flag` are refused. If nothing is found, each image has one row of -1.';

export const functions: FunctionDefinition[] = [
  {
    signature: `bm_status_t bmcv_nms(${NMS})`,
    summary:
      'Drops each box whose IoU with a better one passes the threshold, into an `nms_proposal_t`.',
    modelled: 'Corners are inclusive. Boxes of equal score keep their order.',
    run: (call) => suppress(call, MAX_PROPOSAL_NUM, hardNms),
  },
  {
    signature: `bm_status_t bmcv_nms_ext(${NMS}, int topk = 1, float score_threshold = 0.0f, int nms_alg = HARD_NMS, float sigma = 1.0f, int weighting_method = 0, float *densities = NULL, float eta = 0.0f)`,
    summary: 'Hard, soft, adaptive or SSD suppression of up to 1024 boxes.',
    modelled:
      'Soft and adaptive: BM1684 weights overlaps from the threshold up and returns the decayed scores; BM1684X weights every overlap and returns the original scores.',
    run: (call) =>
      suppress(call, 1024, (boxes, threshold) => chooseByAlgorithm(call, boxes, threshold)),
  },
  {
    signature: `bm_status_t bmcv_nms_yolo(${YOLO}, int yolo_flag, int len_per_batch, void *ext)`,
    summary:
      "Decodes and suppresses a YOLO network's outputs into rows of image, class, confidence, x, y, width and height.",
    modelled: YOLO_MODEL,
    run: yolo,
  },
  {
    signature: `bm_status_t bmcv_nms_yolov3(${YOLO}, int yolo_flag = 0, int len_per_batch = 0)`,
    summary: 'As `bmcv_nms_yolo`.',
    modelled: YOLO_MODEL,
    run: yolo,
  },
];
