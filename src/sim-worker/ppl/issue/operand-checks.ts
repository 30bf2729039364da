// The checks that every operand of every instruction must pass.
import type { Chip } from '../../chip/chips';
import { bytesOf } from '../../chip/dtype';
import { alignUp, AXES, elementCount, endBytes, formatDim4 } from '../../chip/layout';
import { Fault, type DiagnosticCode } from '../../run/diagnostic';
import { LIMITS } from '../../run/limits';
import { describe, isLocal, laneCountOf, type View } from '../model/view';
import { notABuffer } from './address-space';

const MAX_AXIS = 65535;

/** A fault that can show the bytes that it is about. */
export class ViewFault extends Fault {
  constructor(
    code: DiagnosticCode,
    message: string,
    readonly view: View,
  ) {
    super(code, message);
  }
}

/** A `gtensor` over a pointer that leads to no buffer has a storage with this id. */
export const NO_BUFFER = -1;

function checkShape(op: string, view: View, allowsLongAxes: boolean): void {
  for (const axis of AXES) {
    const size = view.shape[axis];
    const name = axis.toUpperCase();
    if (size < 1) {
      const advice = 'Skip the instruction when a core or a tile has no work';
      throw new Fault(
        'invalid-argument',
        `${op} uses ${describe(view)}, whose ${name} is ${size}. ${advice}`,
      );
    }
    if (size > MAX_AXIS && !allowsLongAxes) {
      const limit = `an instruction takes at most ${MAX_AXIS} along an axis. Split it into tiles`;
      throw new Fault(
        'invalid-argument',
        `${op} uses ${describe(view)}, whose ${name} is ${size}; ${limit}`,
      );
    }
    if (view.stride[axis] < 0) {
      const strides = formatDim4(view.stride);
      throw new Fault(
        'invalid-argument',
        `${op} uses ${describe(view)} with negative strides ${strides}`,
      );
    }
  }
}

/** Strides of 0 let a view of a few bytes claim more elements than any run could visit. */
function checkCount(op: string, view: View, isWrite: boolean, chip: Chip): void {
  const heldBytes = Math.max(view.storage.bytes, chip.lmemBytesPerLane) * laneCountOf(view, chip);
  const limit = Math.max(isWrite ? 0 : LIMITS.repeatedElements, heldBytes / bytesOf(view.dtype));
  if (elementCount(view.shape) <= limit) return;
  throw new Fault(
    'limit',
    `${op} uses ${describe(view)}, whose strides repeat its bytes past the limit of ${limit} elements`,
  );
}

function outOfBounds(op: string, view: View, verb: string, end: number, capacity: number): Fault {
  const { name, shape, fixedOffset } = view.storage;
  const where =
    view.offsetBytes < 0
      ? `from ${-view.offsetBytes} bytes before its start`
      : `${Math.ceil(end - capacity)} bytes past its end`;
  const [container, advice] = !isLocal(view)
    ? [`the buffer has ${capacity} bytes`, 'Check the offset, and shorten the last tile with min()']
    : fixedOffset === undefined
      ? [
          `its block ${formatDim4(shape)} has ${capacity} bytes a lane`,
          'Enlarge the block, or shrink the view',
        ]
      : [`LMEM has ${capacity} bytes a lane from address ${fixedOffset}`, 'Choose a lower address'];
  const message =
    `${op} ${verb} '${name}' ${where}: the view ${formatDim4(view.shape)} covers bytes ` +
    `${view.offsetBytes} to ${Math.ceil(end) - 1}, and ${container}. ${advice}`;
  return new ViewFault('out-of-bounds', message, view);
}

/** A tensor without a block of its own grows to hold what instructions touch. */
export function checkOperand(
  op: string,
  view: View,
  isWrite: boolean,
  chip: Chip,
  allowsLongAxes: boolean,
): void {
  const { storage } = view;
  const verb = isWrite ? 'writes' : 'reads';
  if (storage.id === NO_BUFFER) {
    const cause = notABuffer(storage.address ?? 0);
    throw new Fault('out-of-bounds', `${op} ${verb} '${storage.name}', but ${cause}`);
  }
  checkShape(op, view, allowsLongAxes);
  const offsetBytes = view.offsetBytes + (storage.fixedOffset ?? 0);
  if (offsetBytes % bytesOf(view.dtype) !== 0) {
    const message =
      `${op} ${verb} '${storage.name}' as ${view.dtype} from byte ${offsetBytes}, which is not a ` +
      `multiple of the element's ${bytesOf(view.dtype)} bytes`;
    throw new ViewFault('misaligned', message, view);
  }

  const end = endBytes(view, laneCountOf(view, chip));
  const capacity =
    storage.fixedOffset === undefined
      ? view.blockBytes
      : chip.lmemBytesPerLane - storage.fixedOffset;
  if (view.offsetBytes < 0 || end > capacity) throw outOfBounds(op, view, verb, end, capacity);
  if (end > storage.bytes) {
    storage.bytes = Math.min(alignUp(end, chip.euBytes), capacity);
    if (storage.fixedOffset === undefined) storage.shape = view.shape;
  }
  checkCount(op, view, isWrite, chip);
}
