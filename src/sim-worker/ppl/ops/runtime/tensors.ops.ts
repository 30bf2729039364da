// Declaring tensors and taking views. Nothing here is checked against memory: a view may be
// anything until an instruction touches it.
import { bytesOf, type DType } from '../../../chip/dtype';
import {
  AXES,
  blockBytesPerLane,
  dim4,
  elementCount,
  formatDim4,
  LAYOUTS,
  localStride,
  type Dim4,
} from '../../../chip/layout';
import type { Call } from '../../issue/call';
import { TensorHandle } from '../../issue/handles';
import { NO_BUFFER } from '../../issue/operand-checks';
import type { Operation } from '../../issue/operation';
import { addressMark } from '../../issue/printed-addresses';
import type { Storage } from '../../model/storage';
import {
  derive,
  inLayout,
  isLocal,
  reshaped,
  retyped,
  strided,
  subView,
  viewOf,
} from '../../model/view';
import { elementType, nameAt, writeDim4 } from '../support/declarations';

const NO_SHAPE = dim4(0, 0, 0, 0);
const TENSOR_MODES = [undefined, 'l2', 'global'] as const;

function isEmpty(shape: Dim4): boolean {
  return AXES.some((axis) => shape[axis] < 1);
}

function declaredStorage(
  call: Call,
  key: string,
  fields: Pick<Storage, 'space' | 'dtype' | 'layout' | 'fixedOffset' | 'shape' | 'bytes'>,
): Storage {
  const storage = call.launch.storageFor(call.frame, `${call.number('object')} ${key}`, () =>
    call.session.addStorage({ ...fields, name: nameAt(call, 'tensor'), declaredAt: call.frame }),
  );
  if (fields.bytes > storage.bytes) {
    storage.bytes = fields.bytes;
    storage.shape = fields.shape;
  }
  return storage;
}

function declareTensor(call: Call): number {
  const { chip } = call;
  const dtype = elementType(call);
  const layout = call.choice('align_mode', LAYOUTS);
  const hasShape = call.has('shape');
  const shape = hasShape ? call.dim4('shape') : NO_SHAPE;
  const address = call.number('address');
  if (address >= chip.laneCount * chip.lmemBytesPerLane) {
    const size = `${chip.laneCount} lanes of ${chip.lmemBytesPerLane} bytes`;
    call.fail(
      'out-of-bounds',
      `is given address ${address}, but the LMEM of ${chip.name} has ${size}`,
    );
  }
  const fixedOffset = address < 0 ? undefined : address % chip.lmemBytesPerLane;
  const blockBytes = isEmpty(shape) ? 0 : blockBytesPerLane(chip, layout, dtype, shape);
  const bytes =
    fixedOffset === undefined
      ? blockBytes
      : Math.min(blockBytes, chip.lmemBytesPerLane - fixedOffset);
  const storage = declaredStorage(call, `${fixedOffset}`, {
    space: 'lmem',
    dtype,
    layout,
    fixedOffset,
    shape,
    bytes,
  });
  const whole = viewOf(storage, {
    layout,
    lane: address < 0 ? 0 : Math.floor(address / chip.lmemBytesPerLane),
    blockBytes: hasShape ? blockBytes : Infinity,
    constructedAt: call.launch.stream.instructions.length,
  });
  return call.session.handles.add(new TensorHandle(reshaped(whole, shape, chip), !hasShape));
}

function declareL2(call: Call, dtype: DType, shape: Dim4): Storage {
  if (call.chip.l2Bytes === 0) {
    call.fail(
      'unsupported-on-chip',
      `in L2 does not exist on ${call.chip.name}; PPL offers L2 only on BM1690`,
    );
  }
  const bytes = isEmpty(shape) ? 0 : Math.ceil(elementCount(shape) * bytesOf(dtype));
  return declaredStorage(call, 'l2', { space: 'l2', dtype, layout: 'continuous', shape, bytes });
}

function declareGtensor(call: Call): number {
  const dtype = elementType(call);
  const hasShape = call.has('shape');
  const shape = hasShape ? call.dim4('shape') : NO_SHAPE;
  const address = call.address('address');
  const isNewL2 = call.choice('mode', TENSOR_MODES) === 'l2' && address === 0;
  const { storage, offsetBytes } = isNewL2
    ? { storage: declareL2(call, dtype, shape), offsetBytes: 0 }
    : (call.session.addresses.find(address) ?? {
        storage: missingBuffer(call, address),
        offsetBytes: 0,
      });
  const blockBytes = isNewL2 && !hasShape ? Infinity : storage.bytes;
  const constructedAt = isNewL2 ? call.launch.stream.instructions.length : 0;
  const view = reshaped(
    viewOf(storage, { dtype, offsetBytes, blockBytes, constructedAt }),
    shape,
    call.chip,
  );
  return call.session.handles.add(new TensorHandle(view, !hasShape));
}

function missingBuffer(call: Call, address: number): Storage {
  return {
    id: NO_BUFFER,
    name: nameAt(call, 'gtensor'),
    space: 'global',
    dtype: 'uint8',
    layout: 'continuous',
    declaredAt: call.frame,
    shape: NO_SHAPE,
    bytes: 0,
    address,
  };
}

function takeView(call: Call): number {
  const { chip, session } = call;
  const dtype = elementType(call);
  if (!call.has('shape')) {
    const view = retyped(call.tensor('self'), dtype, chip);
    const relaid = call.has('align_mode')
      ? inLayout(view, call.choice('align_mode', LAYOUTS), chip)
      : view;
    return session.handles.add(new TensorHandle(relaid));
  }
  const typed = derive(call.handle('self').view, { dtype, isSubView: false });
  const shape = call.dim4('shape');
  const view = call.has('stride')
    ? strided(typed, shape, call.dim4('stride'))
    : reshaped(typed, shape, chip);
  return session.handles.add(new TensorHandle(view));
}

function describeTensor(call: Call): void {
  const { view, hasShape } = call.handle('src');
  const shape = hasShape ? formatDim4(view.shape) : 'unknown';
  const place = isLocal(view) ? `lane: ${view.lane}, offset` : 'address';
  const text =
    `${view.storage.name.slice(0, 64)} {dtype: ${view.dtype}, shape: ${shape}, ` +
    `stride: ${formatDim4(view.stride)}, ${place}: `;
  const { address } = view.storage;
  const where =
    address === undefined
      ? addressMark(view)
      : `0x${Math.floor(address + view.offsetBytes).toString(16)}`;
  const bytes = new TextEncoder().encode(`${text}${where}}`).subarray(0, call.int('capacity') - 1);
  call.session.instance.write(call.address('text'), Uint8Array.of(...bytes, 0));
}

export const operations: Operation[] = [
  {
    name: 'tensor',
    summary: 'Declares a tensor in LMEM.',
    binding: 'internal',
    forms: ['int object, data_type_t dtype, dim4* shape, align_mode_t align_mode, int address'],
    issue: declareTensor,
  },
  {
    name: 'gtensor',
    summary: 'Declares a tensor in global memory or L2.',
    binding: 'internal',
    forms: ['int object, data_type_t dtype, dim4* shape, tensor_mode_t mode, T* address'],
    issue: declareGtensor,
  },
  {
    name: 'view',
    summary: 'Sees the same bytes with another type, shape or strides.',
    binding: 'internal',
    forms: [
      'tensor|gtensor self, data_type_t dtype',
      'tensor self, data_type_t dtype, align_mode_t align_mode',
      'tensor|gtensor self, data_type_t dtype, dim4 shape',
      'tensor|gtensor self, data_type_t dtype, dim4 shape, dim4 stride',
    ],
    issue: takeView,
  },
  {
    name: 'sub_view',
    summary: 'Selects a box of a tensor, keeping its strides.',
    binding: 'internal',
    forms: ['tensor|gtensor self, dim4 shape, dim4 offset'],
    issue(call) {
      const view = subView(call.tensor('self'), call.dim4('shape'), call.dim4('offset'), call.chip);
      return call.session.handles.add(new TensorHandle(view));
    },
  },
  {
    name: 'reserve_slots',
    summary: 'Reserves words that last as long as a view does.',
    binding: 'internal',
    forms: ['int count'],
    issue(call) {
      const { handles } = call.session;
      const first = handles.count;
      while (handles.count < first + call.int('count')) handles.add(NO_SHAPE);
      return first;
    },
  },
  {
    name: 'shape_of',
    summary: "Gives a tensor's shape, or that of its block.",
    binding: 'internal',
    forms: ['tensor|gtensor self, bool of_block, dim4 result'],
    issue(call) {
      const view = call.tensor('self');
      writeDim4(call, 'result', call.bool('of_block') ? view.storage.shape : view.shape);
    },
  },
  {
    name: 'to_string',
    summary: "Describes a tensor's type, shape, strides and address.",
    binding: 'internal',
    forms: ['tensor|gtensor src, char* text, int capacity'],
    issue: describeTensor,
  },
  {
    name: 'get_stride',
    summary: 'Computes the strides of a shape in one of the layouts.',
    binding: 'by-hand',
    forms: ['dim4* stride, dim4* shape, align_mode_t mode, int eu_num, int start_idx = 0'],
    issue(call) {
      const euElements = call.int('eu_num');
      if (euElements < 1)
        call.fail('invalid-argument', `needs a positive eu_num, not ${euElements}`);
      const geometry = { laneCount: call.chip.laneCount, euBytes: euElements };
      const layout = call.choice('mode', LAYOUTS);
      writeDim4(
        call,
        'stride',
        localStride(geometry, layout, 'int8', call.dim4('shape'), call.int('start_idx')),
      );
    },
  },
  {
    name: 'dim4_index',
    summary: 'Gives N, C, H or W of a dim4 by its position.',
    binding: 'by-hand',
    forms: ['dim4* dims, int index'],
    returns: 'int',
    issue: (call) => call.dim4('dims')[call.choice('index', AXES)],
  },
  {
    name: 'get_gmem_addr',
    summary: "Gives the address of a gtensor's first element.",
    binding: 'by-hand',
    forms: ['gtensor src'],
    returns: 'int64',
    issue(call) {
      const { storage, offsetBytes } = call.handle('src').view;
      return call.session.addresses.addressOf(storage) + Math.floor(offsetBytes);
    },
  },
  {
    name: 'disable_pingpong',
    summary:
      'Keeps one copy of a tensor in a pipelined loop, so its transfers stay in program order.',
    forms: ['tensor|gtensor tensor'],
    issue(call) {
      call.handle('tensor').view.storage.keepsOneCopy = true;
    },
  },
];
