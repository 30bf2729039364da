// The handles with which the current SDK describes a window.
import type { Operation } from '../../issue/operation';
import { InsertParam, KernelParam, PAD_MODES, PaddingParam } from '../support/window';

function family(name: 'conv' | 'deconv' | 'pool'): Operation[] {
  const returns = `${name}_param`;
  return [
    {
      name: `${name}::param::kernel`,
      summary:
        "Describes a window's size and strides, ReLU, and whether the kernel is turned round.",
      forms: [
        `int kh, int kw, int stride_h, int stride_w, bool do_relu = false, bool kernel_rotate = ${name === 'deconv'}`,
      ],
      returns,
      issue: (call) =>
        call.session.handles.add(
          new KernelParam(
            { h: call.int('kh'), w: call.int('kw') },
            { h: call.int('stride_h'), w: call.int('stride_w') },
            call.bool('do_relu'),
            call.bool('kernel_rotate'),
          ),
        ),
    },
    {
      name: `${name}::param::padding`,
      summary:
        'Describes padding: `mode` 0 uses the value, 1 reflects, 2 replicates and 3 wraps round.',
      forms: ['tensor|scalar value, int top, int bottom, int left, int right, int mode = 0'],
      returns,
      issue(call) {
        const [top, bottom, left, right] = ['top', 'bottom', 'left', 'right'].map((side) =>
          call.int(side),
        );
        const [value, mode] = [call.tensorOrScalar('value'), call.choice('mode', PAD_MODES)];
        return call.session.handles.add(
          new PaddingParam({ top, bottom, left, right }, value, mode),
        );
      },
    },
    {
      name: `${name}::param::insert`,
      summary: "Describes the kernel's dilation, and the values inserted between the inputs.",
      forms: [
        'scalar value = 0, int dilation_h = 1, int dilation_w = 1, int ins_h = 0, int ins_w = 0',
      ],
      returns,
      issue: (call) =>
        call.session.handles.add(
          new InsertParam(
            { h: call.int('dilation_h'), w: call.int('dilation_w') },
            { h: call.int('ins_h'), w: call.int('ins_w') },
            call.number('value'),
          ),
        ),
    },
  ];
}

export const operations: Operation[] = [...family('conv'), ...family('deconv'), ...family('pool')];
