import type { FunctionDefinition } from '../../bmlib/definition';
import type { Call } from '../../bmlib/runtime/call';
import { STATUS } from '../../bmlib/status';
import { i32, type CType } from '../../host/c-types';
import { intIn, isBm1684, needFormat, PLANAR_RGB, refuse } from '../calls/checks';
import { interpolationOf, placement, taskOf, type Task } from '../calls/conversion';
import { operand, operands, type Operand } from '../calls/images';
import { CONVERT_TO_ATTR, PADDING, RECT } from '../calls/structs';
import { convertOnVpp, MAX_VPP_OUTPUTS, type VppSettings } from '../calls/vpp-limits';

/** An array argument that the function may lack, and that may be NULL. */
function optional<Value>(
  call: Call,
  name: string,
  type: CType<Value>,
  count: number,
): (Value | undefined)[] {
  return call.has(name) && call.pointer(name) !== 0 ? call.values(name, type, count) : [];
}

/** One task for each of `inputs`, with the call's outputs, crops and padding. */
function tasksOf(call: Call, inputs: readonly Operand[]): Task[] {
  const outputs = operands(call, 'output', inputs.length);
  const crops = optional(call, 'crop_rect', RECT, inputs.length);
  const paddings = optional(call, 'padding_attr', PADDING, inputs.length);
  return inputs.map((input, index) => {
    const padding = paddings[index];
    const parts = padding && placement(padding.place, padding.colour, 'if_memset', padding.fills);
    return taskOf(input, outputs[index], { crop: crops[index], ...parts });
  });
}

function convert(call: Call, tasks: readonly Task[], settings?: VppSettings): void {
  convertOnVpp(call, tasks, { interpolation: interpolationOf(call.int('algorithm')), ...settings });
}

function fromOneInput(call: Call): Task[] {
  const count = intIn(call, 'output_num', 1, MAX_VPP_OUTPUTS);
  return tasksOf(call, new Array<Operand>(count).fill(operand(call, 'input')));
}

function fromManyInputs(call: Call): Task[] {
  const inputs = operands(call, 'input', intIn(call, 'in_img_num', 1, MAX_VPP_OUTPUTS));
  const status = isBm1684(call) ? STATUS.failure : STATUS.param;
  if ((call.pointer('crop_num_vec') === 0) !== (call.pointer('crop_rect') === 0)) {
    refuse(status, 'only one of crop_num_vec and crop_rect is given; pass both, or NULL for both');
  }
  const counts = optional(call, 'crop_num_vec', i32, inputs.length);
  const repeated = inputs.flatMap((input, index) => {
    const count = counts[index] ?? 1;
    if (count < 0 || count > MAX_VPP_OUTPUTS)
      refuse(
        status,
        `crop_num_vec[${index}] is ${count}, but must be from 0 to ${MAX_VPP_OUTPUTS}`,
        'limit',
      );
    return new Array<Operand>(count).fill(input);
  });
  return tasksOf(call, repeated);
}

function convertAndScaleValues(call: Call): void {
  const tasks = fromManyInputs(call);
  const [linear] = optional(call, 'convert_to_attr', CONVERT_TO_ATTR, 1);
  if (isBm1684(call))
    needFormat(
      tasks.map((task) => task.output),
      PLANAR_RGB,
      STATUS.data,
    );
  convert(call, tasks, { linear });
}

function stitch(call: Call): void {
  const inputs = operands(
    call,
    'input',
    intIn(call, 'input_num', 1, isBm1684(call) ? 256 : MAX_VPP_OUTPUTS),
  );
  const output = operand(call, 'output');
  const places = call.values('dst_crop_rect', RECT, inputs.length);
  const crops = optional(call, 'src_crop_rect', RECT, inputs.length);
  convert(
    call,
    inputs.map((input, index) =>
      taskOf(input, output, { crop: crops[index], place: places[index] }),
    ),
  );
}

const ALGORITHM = 'bmcv_resize_algorithm algorithm = BMCV_INTER_LINEAR';
const MANY_TO_MANY = `bm_handle_t handle, int in_img_num, bm_image *input, bm_image *output, int *crop_num_vec = NULL, bmcv_rect_t *crop_rect = NULL, bmcv_padding_atrr_t *padding_attr = NULL, ${ALGORITHM}, csc_type_t csc_type = CSC_MAX_ENUM, csc_matrix_t *matrix = NULL`;
const STRICT = 'On BM1684, strides must be multiples of 64 and the input must not be on heap 0.';

export const functions: FunctionDefinition[] = [
  {
    signature: `bm_status_t bmcv_image_vpp_convert(bm_handle_t handle, int output_num, bm_image input, bm_image *output, bmcv_rect_t *crop_rect = NULL, ${ALGORITHM})`,
    summary: "Crops an image, and scales and converts each crop to its output's size and format.",
    modelled:
      'On BM1684 any stride and heap will do, as the library makes an aligned copy; its time is not counted.',
    run: (call) => convert(call, fromOneInput(call), { realigns: true }),
  },
  {
    signature: `bm_status_t bmcv_image_vpp_csc_matrix_convert(bm_handle_t handle, int output_num, bm_image input, bm_image *output, csc_type_t csc_type, csc_matrix_t *matrix = NULL, ${ALGORITHM}, bmcv_rect_t *crop_rect = NULL)`,
    summary: 'Crops, scales and converts with a named colour matrix, or one of your own.',
    modelled:
      'Your matrix holds integers scaled by 1024 on BM1684, and the bits of floats on BM1684X.',
    run: (call) => convert(call, fromOneInput(call), { realigns: true }),
  },
  {
    signature: `bm_status_t bmcv_image_vpp_convert_padding(bm_handle_t handle, int output_num, bm_image input, bm_image *output, bmcv_padding_atrr_t *padding_attr, bmcv_rect_t *crop_rect = NULL, ${ALGORITHM})`,
    summary:
      'Crops, scales and converts into a rectangle of each output, and can fill the rest: a letterbox.',
    modelled: `Padding values are written unconverted, also to YUV. ${STRICT}`,
    run(call) {
      call.nonNull('padding_attr');
      convert(call, fromOneInput(call));
    },
  },
  {
    signature: `bm_status_t bmcv_image_vpp_basic(${MANY_TO_MANY})`,
    summary: 'Crops, scales, converts and pads several images in one call.',
    modelled: STRICT,
    run: (call) => convert(call, fromManyInputs(call)),
  },
  ...['csc_convert_to', 'vpp_basic_v2'].map((name) => ({
    signature: `bm_status_t bmcv_image_${name}(${MANY_TO_MANY}, bmcv_convert_to_attr *convert_to_attr = NULL)`,
    summary:
      'As `bmcv_image_vpp_basic`, then applies alpha and beta: all the preprocessing of a network in one pass.',
    modelled: `The pairs of alpha and beta are in the order R, G, B, whatever the format. Padding skips them. ${STRICT}`,
    run: convertAndScaleValues,
  })),
  {
    signature: `bm_status_t bmcv_image_vpp_stitch(bm_handle_t handle, int input_num, bm_image *input, bm_image output, bmcv_rect_t *dst_crop_rect, bmcv_rect_t *src_crop_rect = NULL, ${ALGORITHM})`,
    summary: 'Scales several images into rectangles of one.',
    modelled: STRICT,
    run: stitch,
  },
];
