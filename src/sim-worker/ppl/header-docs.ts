// What the hand-written headers offer, for the editor and the reference. Operations document themselves.

export interface HeaderDoc {
  /** As written inside `namespace ppl`. */
  readonly name: string;
  readonly summary: string;
  readonly forms: readonly string[];
  readonly returns?: string;
}

function doc(
  name: string,
  returns: string | undefined,
  summary: string,
  ...forms: string[]
): HeaderDoc {
  return { name, returns, summary, forms };
}

const PLACE = 'align_mode_t align_mode = TPU_ALIGN, int address = -1';
const BOUNDS = 'scalar min_val, scalar max_val';

function viewDocs(type: 'tensor' | 'gtensor'): HeaderDoc[] {
  return [
    doc(
      `${type}::view`,
      `${type}&`,
      'Sees the same bytes with another shape, other strides or, as `view<T>`, another type.',
      '',
      'dim4 shape',
      'dim4 shape, dim4 stride',
    ),
    doc(
      `${type}::sub_view`,
      `${type}&`,
      'Selects the box of `shape` that starts at `offset`, keeping the strides.',
      'dim4 shape, dim4 offset',
    ),
    doc(`${type}::getShape`, 'dim4&', 'Gives the shape of this view.', ''),
    doc(
      `${type}::getBlockShape`,
      'dim4&',
      'Gives the shape that the storage was declared with.',
      '',
    ),
  ];
}

export const HEADER_DOCS: readonly HeaderDoc[] = [
  doc(
    'tensor',
    undefined,
    'Declares a `tensor<T>` in LMEM; without a shape it takes one from each instruction that writes it.',
    `dim4 shape, ${PLACE}`,
    PLACE,
  ),
  doc(
    'gtensor',
    undefined,
    'Declares a `gtensor<T>` over global memory, or with `L2` one buffer that all cores share.',
    'dim4 shape, tensor_mode_t mode, T* address = nullptr',
  ),
  ...viewDocs('tensor'),
  ...viewDocs('gtensor'),
  doc(
    'make_tensor',
    'tensor&',
    'Reserves LMEM for `block_shape` and views it as `real_shape`, which may be a smaller last tile.',
    'dim4 block_shape, dim4 real_shape, align_mode_t align_mode = TPU_ALIGN',
  ),
  doc(
    'make_l2tensor',
    'gtensor&',
    'Reserves L2 for `block_shape` and views it as `real_shape`.',
    'dim4 block_shape, tensor_mode_t mode, dim4 real_shape',
  ),
  doc(
    'make_gtensor',
    'gtensor&',
    'Declares a gtensor with explicit strides.',
    'dim4 shape, tensor_mode_t mode, T* address, dim4 stride',
  ),
  doc(
    'make_gtensor_permute',
    'gtensor&',
    'Declares a gtensor whose axis i is axis `order[i]` of the tensor in memory.',
    'dim4 mem_shape, tensor_mode_t mode, T* address',
    'dim4 mem_shape, tensor_mode_t mode, T* address, int* order',
  ),
  doc(
    'aligned_stride_4d',
    undefined,
    'Computes the strides of the aligned layout.',
    'dim4* stride, dim4* shape, int start_idx, int element_bytes',
  ),
  doc(
    'get_eu_num',
    'int',
    "As `get_eu_num<T>()`, gives the elements that one lane's EUs handle at once.",
    '',
  ),
  doc(
    'get_nic',
    'int',
    'As `get_nic<T>()`, gives the input channels in one block of convolution weights.',
    '',
  ),
  doc('get_data_size', 'int', 'As `get_data_size<T>()`, gives the bytes of an element.', ''),
  doc(
    'convert_dtype',
    'data_type_t',
    'As `convert_dtype<T>()`, gives the `data_type_t` of a C++ type.',
    '',
  ),
  doc(
    'get_value',
    'T',
    'As `get_value<T>`, reads one element of global memory or L2, after the instructions before it.',
    'int64 gaddr',
  ),
  doc(
    'get_gmem_ptr',
    'T*',
    "Gives a pointer to a gtensor's first element, which scalar code may read and write.",
    'gtensor src',
  ),
  doc('memset', undefined, 'Sets bytes from the scalar core.', 'T* dst, int value, int bytes'),
  doc('memcpy', undefined, 'Copies bytes from the scalar core.', 'T* dst, T* src, int bytes'),
  doc(
    'sort',
    'T*',
    'Sorts values in place on the scalar core.',
    'T* data, int size, bool ascending = true',
  ),
  doc('chip_map', 'int*', 'Gives the ids of the chips; there is one, 0.', ''),
  doc('div_up', 'int', 'Divides, rounding up.', 'int value, int divisor'),
  doc('align', 'int', 'Rounds up to a multiple.', 'int value, int multiple'),
  doc('min', 'int', 'Gives the smaller of two integers.', 'int a, int b'),
  doc('max', 'int', 'Gives the larger of two integers.', 'int a, int b'),
  doc('MAX', 'T', 'Gives the larger of two scalars of any type.', 'scalar a, scalar b'),
  doc('swap', undefined, 'Exchanges two scalars, or two tensors.', 'T& a, T& b'),
  doc('log', 'float', 'Gives the natural logarithm of a scalar.', 'float x'),
  doc('sqrt', 'float', 'Gives the square root of a scalar.', 'float x'),
  doc('floor', 'float', 'Rounds a scalar down.', 'float x'),
  doc('ceiling', 'float', 'Rounds a scalar up.', 'float x'),
  doc('trunc', 'float', 'Rounds a scalar towards zero.', 'float x'),
  doc('round', 'float', 'Rounds a scalar to nearest, with ties away from zero.', 'float x'),
  doc(
    'print',
    undefined,
    'Prints as `printf` does; `%f` also takes fp16, bf16 and fp8 values.',
    'char* format, ... values',
  ),
  doc(
    'to_string',
    'char*',
    "Describes a tensor's type, shape, strides and address, for `print`.",
    'tensor|gtensor src',
  ),
  doc(
    'malloc',
    'T*',
    'As `malloc<T>` in a test, allocates a buffer of zeros in global memory.',
    'dim4* shape',
  ),
  doc(
    'rand',
    'T*',
    "In a test, fills a buffer, or as `rand<T>` a new one, with uniform values from `min_val` up to `max_val`, repeatably for the project's seed; without bounds it gives zeros.",
    `dim4* shape, ${BOUNDS}`,
    'dim4* shape',
    `T* ptr, dim4* shape, ${BOUNDS}`,
    `T* ptr, dim4* shape, dim4* stride, ${BOUNDS}`,
    `T* ptr, dim4* shape, dim4* stride, dim4* offset, ${BOUNDS}`,
  ),
];
