// What a test uses to make and fill buffers.
import { roundTo } from '../../../chip/codec';
import { bytesOf, isFloat, saturate, type DType } from '../../../chip/dtype';
import {
  addressOf,
  AXES,
  continuousStride,
  dim4,
  elementCount,
  endBytes,
  formatDim4,
  type Dim4,
  type Region,
} from '../../../chip/layout';
import { Memory } from '../../../chip/memory';
import { NUMPY_TYPES, parseNpy, parseNpz, type NpyArray } from '../../../formats/npy';
import { normalizePath } from '../../../project/paths';
import type { Call } from '../../issue/call';
import type { Operation } from '../../issue/operation';
import { writableContentOf, type Storage } from '../../model/storage';
import { elementType, nameAt } from '../support/declarations';
import { uniformFiller } from '../support/random';

function flatRegion(dtype: DType, count: number, offsetBytes = 0): Region {
  const shape = dim4(1, 1, 1, count);
  return {
    dtype,
    shape,
    stride: continuousStride(shape),
    offsetBytes,
    lane: 0,
    repeatsChannel: false,
  };
}

function validShape(call: Call): Dim4 {
  const shape = call.dim4('shape');
  if (AXES.every((axis) => shape[axis] >= 0)) return shape;
  return call.fail(
    'invalid-argument',
    `is given the shape ${formatDim4(shape)}, which has a negative size`,
  );
}

function requireTest(call: Call): void {
  if (call.session.launch)
    call.fail('invalid-argument', 'works only in a __TEST__ function, not in a kernel');
  call.session.settle();
}

function allocate(call: Call): number {
  if (call.session.launch) requireTest(call);
  const dtype = elementType(call);
  const shape = validShape(call);
  const bytes = Math.ceil(elementCount(shape) * bytesOf(dtype));
  call.session.addresses.checkRoom(bytes);
  const name = nameAt(call, 'buffer');
  const content = new Memory(1, bytes);
  const fields = {
    name,
    space: 'global',
    dtype,
    layout: 'continuous',
    shape,
    bytes,
    content,
  } as const;
  return call.session.addresses.addressOf(
    call.session.addStorage({ ...fields, declaredAt: call.frame }),
  );
}

/** The buffer that a pointer argument leads to, and the type that it points to. */
function target(call: Call, name: string): { storage: Storage; offsetBytes: number; dtype: DType } {
  requireTest(call);
  const { storage, offsetBytes } = call.session.addresses.resolve(call.address(name), 0);
  return { storage, offsetBytes, dtype: call.argument(name)?.dtype ?? storage.dtype };
}

/** From [0, 1) to [min, max), as fp32 or as an integer of `dtype`. */
function scaleToRange(values: Float64Array, min: number, max: number, dtype: DType): void {
  for (let i = 0; i < values.length; i++) {
    const value = Math.fround(min + values[i] * (max - min));
    // Rounding to float32 may reach the bound, which is excluded.
    values[i] = value === max ? min : value;
  }
  if (isFloat(dtype)) return;
  for (let i = 0; i < values.length; i++) values[i] = saturate(values[i], dtype);
}

function fillRandom(call: Call): void {
  const { storage, offsetBytes, dtype } = target(call, 'ptr');
  const shape = validShape(call);
  if (elementCount(shape) === 0) return;
  const stride = call.has('stride') ? call.dim4('stride') : continuousStride(shape);
  const whole = { ...flatRegion(dtype, 1, offsetBytes), shape, stride };
  const region = call.has('offset')
    ? { ...whole, ...addressOf(whole, call.dim4('offset'), 1) }
    : whole;
  const end = endBytes(region, 1);
  if (region.offsetBytes < 0 || end > storage.bytes || AXES.some((axis) => stride[axis] < 0)) {
    const extent = `bytes ${region.offsetBytes} to ${end - 1}`;
    call.fail(
      'out-of-bounds',
      `fills ${extent} of '${storage.name}', which has ${storage.bytes} bytes`,
    );
  }

  const [min, max] = [call.number('min_val'), call.number('max_val')];
  const fillUniform = uniformFiller(call.session.project.settings.seed, call.session.randomDraws++);
  const memory = writableContentOf(storage);
  // Run by run, so that a large buffer needs no second copy as numbers.
  const values = new Float64Array(4096);
  memory.forEachRun(region, (index, count, step) => {
    for (let done = 0; done < count; done += values.length) {
      const length = Math.min(values.length, count - done);
      const drawn = values.subarray(0, length);
      fillUniform(drawn);
      scaleToRange(drawn, min, max, dtype);
      const piece = flatRegion(dtype, length, (index + done * step) * bytesOf(dtype));
      memory.writeValues({ ...piece, stride: dim4(0, 0, 0, step) }, values);
    }
  });
}

function readFile(call: Call): { bytes: Uint8Array; name: string } {
  const given = call.text('file_path');
  const path = normalizePath(given);
  const bytes = path === undefined ? undefined : call.session.project.files.read(path);
  if (bytes) return { bytes, name: `'${given}'` };
  const advice =
    path === undefined
      ? 'A program sees only the files of its project: put the file there and give a relative path'
      : "Add it to the project; paths start from the first source file's folder";
  return call.fail('missing-file', `cannot find '${given}'. ${advice}`);
}

/** Only the number of elements must match. Another type converts through float32, as the vendor's does. */
function storeValues(
  call: Call,
  values: Float64Array,
  isSameType: (dtype: DType) => boolean,
  name: string,
): void {
  const { storage, offsetBytes, dtype } = target(call, 'dst');
  const count = Math.min(
    (storage.bytes - offsetBytes) / bytesOf(dtype),
    elementCount(storage.shape) * (bytesOf(storage.dtype) / bytesOf(dtype)),
  );
  if (values.length !== count) {
    const buffer = `'${storage.name}' ${formatDim4(storage.shape)} takes ${count}`;
    call.fail('bad-file', `finds ${values.length} elements in ${name}, but ${buffer}`);
  }
  const convert = (value: number): number => {
    if (isFloat(dtype)) return roundTo('fp32', value);
    return Number.isNaN(value)
      ? 0
      : saturate(Number.isInteger(value) ? value : Math.fround(value), dtype);
  };
  const converted = isSameType(dtype) ? values : values.map(convert);
  writableContentOf(storage).writeValues(flatRegion(dtype, count, offsetBytes), converted);
}

function storeArray(call: Call, array: NpyArray, name: string): void {
  storeValues(call, array.values, (dtype) => NUMPY_TYPES[dtype] === array.type, name);
}

function readRaw(call: Call): void {
  const { bytes, name } = readFile(call);
  const { storage, offsetBytes, dtype: wanted } = target(call, 'dst');
  const dtype =
    call.dtype('file_dtype') ??
    call.fail('unsupported-dtype', 'is given a file type that the TPU does not have');
  if (dtype === wanted && bytes.length === storage.bytes - offsetBytes) {
    writableContentOf(storage).bytes.set(bytes, offsetBytes);
    return;
  }
  if (bytes.length % bytesOf(dtype) !== 0) {
    call.fail(
      'bad-file',
      `cannot read ${name}: its ${bytes.length} bytes are not a whole number of ${dtype} elements`,
    );
  }
  const memory = new Memory(1, bytes.length);
  memory.bytes.set(bytes);
  const values = new Float64Array(bytes.length / bytesOf(dtype));
  memory.readValues(flatRegion(dtype, values.length), values);
  storeValues(call, values, (other) => other === dtype, name);
}

export const operations: Operation[] = [
  {
    name: 'malloc',
    summary: 'Allocates a buffer of zeros in global memory.',
    binding: 'internal',
    forms: ['data_type_t dtype, dim4* shape'],
    issue: allocate,
  },
  {
    name: 'rand',
    summary:
      "Fills a buffer with uniform values from [min_val, max_val), repeatably for the project's seed.",
    binding: 'internal',
    forms: ['T* ptr, dim4* shape, dim4* stride, dim4* offset, scalar min_val, scalar max_val'],
    issue: fillRandom,
  },
  {
    name: 'read_npy',
    summary: 'Fills a buffer from a NumPy .npy file with as many elements.',
    forms: ['T* dst, char* file_path'],
    issue(call) {
      const { bytes, name } = readFile(call);
      storeArray(call, parseNpy(bytes, name), name);
    },
  },
  {
    name: 'read_npz',
    summary: 'Fills a buffer from one array of a NumPy .npz file.',
    forms: ['T* dst, char* file_path, char* tensor_name'],
    issue(call) {
      const { bytes, name } = readFile(call);
      const key = call.text('tensor_name');
      storeArray(call, parseNpz(bytes, name, key), `array '${key}' of ${name}`);
    },
  },
  {
    name: 'read_bin',
    summary: 'Fills a buffer from a file of raw elements.',
    binding: 'by-hand',
    forms: ['T* dst, char* file_path, data_type_t file_dtype'],
    issue: readRaw,
  },
];
