import type { FunctionDefinition } from '../../bmlib/definition';
import type { Call } from '../../bmlib/runtime/call';
import { ObjectTable } from '../../bmlib/runtime/objects';
import { STATUS } from '../../bmlib/status';
import { array, f32, f64, i32, pointer, struct, u8 } from '../../host/c-types';
import {
  counts,
  countText,
  intIn,
  needBytes,
  needFormat,
  needSize,
  needWidthUpTo,
  refuse,
} from '../calls/checks';
import { operand, pictureIn } from '../calls/images';
import { runStage } from '../calls/stage';
import { bandsOf, clamp, type Size } from '../pixels/channel';
import { trackPoints } from '../pixels/optical-flow';

const POINT_2F = struct({ x: f32, y: f32 });
const CRITERIA = struct({ type: i32, maxCount: i32, epsilon: f64 });

class FlowPlans extends ObjectTable<{ size: Size; window: Size; maxLevel: number }> {
  constructor() {
    super({ noun: 'optical flow plan', freedBy: 'bmcv_image_lkpyramid_destroy_plan' });
  }
}

function createPlan(call: Call): void {
  const [width, height] = counts(call, 'width', 'height');
  const window = { width: intIn(call, 'winW', 3, 2048), height: intIn(call, 'winH', 3, 2048) };
  const plan = { size: { width, height }, window, maxLevel: intIn(call, 'maxLevel', 0, 5) };
  call.nonNull('plan');
  call.store('plan', pointer, call.state(FlowPlans).add(call, plan));
}

function execute(call: Call): void {
  const plan =
    call.state(FlowPlans).get(call, call.pointer('plan')) ??
    refuse(STATUS.param, 'plan was not made by bmcv_image_lkpyramid_create_plan');
  const images = [operand(call, 'prevImg'), operand(call, 'nextImg')];
  for (const image of images) needSize(image, plan.size, STATUS.data);
  needWidthUpTo(images[0], 2043, STATUS.data);
  needFormat(images, ['GRAY'], STATUS.data);
  needBytes(images, STATUS.data);
  const points = call.values('prevPts', POINT_2F, intIn(call, 'ptsNum', 0));
  const { type, maxCount, epsilon } = call.value('criteria', CRITERIA);
  const options = {
    ...plan,
    maxIterations: type & 1 ? clamp(maxCount, 0, 100) : 30,
    epsilon: type & 2 ? epsilon : 0.01,
  };
  const description = {
    name: call.sourceName('nextPts') ?? 'nextPts',
    size: points.length * POINT_2F.bytes,
    content: countText(points.length, 'point'),
  };
  runStage(call, { inputs: images, outputs: [{ description }] }, () => {
    if (points.length === 0) return;
    const [before, after] = images.map((image) => bandsOf(pictureIn(call, image))[0]);
    const tracks = trackPoints(before, after, points, options);
    call.store('nextPts', array(POINT_2F, tracks.length), tracks);
    call.store(
      'status',
      array(u8, tracks.length),
      tracks.map(({ found }) => Number(found)),
    );
  });
}

export const functions: FunctionDefinition[] = [
  {
    signature:
      'bm_status_t bmcv_image_lkpyramid_create_plan(bm_handle_t handle, void *&plan, int width, int height, int winW = 21, int winH = 21, int maxLevel = 3)',
    summary: 'Prepares pyramidal Lucas-Kanade optical flow for images of one size.',
    chips: ['bm1684'],
    run: createPlan,
  },
  {
    signature:
      'bm_status_t bmcv_image_lkpyramid_execute(bm_handle_t handle, void *plan, bm_image prevImg, bm_image nextImg, int ptsNum, bmcv_point2f_t *prevPts, bmcv_point2f_t *nextPts, bool *status, bmcv_term_criteria_t criteria = {3, 30, 0.01})',
    summary: 'Follows points from one grey image to the next.',
    modelled:
      "OpenCV's method, in floats. The time of the part that runs on the CPU is not counted.",
    chips: ['bm1684'],
    run: execute,
  },
  {
    signature: 'void bmcv_image_lkpyramid_destroy_plan(bm_handle_t handle, void *plan)',
    summary: 'Destroys a plan of optical flow.',
    chips: ['bm1684'],
    run: (call) => void call.state(FlowPlans).remove(call, call.pointer('plan')),
  },
  ...['open', 'close'].map((verb) => ({
    signature: `bm_status_t bmcv_${verb}_cpu_process(bm_handle_t handle)`,
    summary: `${verb === 'open' ? 'Starts' : 'Stops'} using the chip's ARM cores for lines, morphology and optical flow.`,
    modelled: 'Checks the handle. Results and times are the same either way.',
    run: (call: Call) => void call.deviceOf('handle'),
  })),
];
