// tensor (LMEM) and gtensor (global memory and L2), and their views.
#pragma once

namespace ppl {

namespace detail {

// Views are returned by reference and must outlive the call, so each has a slot of its own.
// There are more than the limit on views, in fresh pages: a static array would swell the object file.
inline int *view_slots = nullptr;

template <class Tensor> Tensor &lasting(double handle) {
  if (!view_slots) view_slots = (int *)(__builtin_wasm_memory_grow(0, 1024) << 16);
  int &slot = view_slots[int(handle)];
  slot = int(handle);
  return *reinterpret_cast<Tensor *>(&slot);
}

template <template <class> class Tensor, class T, class Handle> struct viewable : Handle {
  template <class U = T> Tensor<U> &view() const {
    return lasting<Tensor<U>>(call("view", handle_of(), convert_dtype<U>()));
  }
  template <class U = T> Tensor<U> &view(const dim4 &shape) const {
    return lasting<Tensor<U>>(call("view", handle_of(), convert_dtype<U>(), shape));
  }
  template <class U = T> Tensor<U> &view(const dim4 &shape, const dim4 &stride) const {
    return lasting<Tensor<U>>(call("view", handle_of(), convert_dtype<U>(), shape, stride));
  }
  template <class U = T> Tensor<U> &view(const dim4 *shape) const { return view<U>(*shape); }
  template <class U = T> Tensor<U> &view(const dim4 *shape, const dim4 *stride) const {
    return view<U>(*shape, *stride);
  }
  Tensor<T> &view(align_mode_t layout) const {
    return lasting<Tensor<T>>(call("view", handle_of(), convert_dtype<T>(), layout));
  }

  Tensor<T> &sub_view(const dim4 &shape, const dim4 &offset) const {
    return lasting<Tensor<T>>(call("sub_view", handle_of(), shape, offset));
  }
  Tensor<T> &sub_view(const dim4 *shape, const dim4 *offset) const { return sub_view(*shape, *offset); }

  dim4 &getShape() const { return shape_of(false); }
  dim4 &getBlockShape() const { return shape_of(true); }

private:
  const Handle &handle_of() const { return *this; }
  dim4 &shape_of(bool of_block) const {
    dim4 &shape = lasting<dim4>(call("reserve_slots", 4));
    call("shape_of", handle_of(), of_block, shape);
    return shape;
  }
};

} // namespace detail

template <class T> struct tensor : detail::viewable<tensor, T, detail::local_handle> {
  static_assert(convert_dtype<T>() != DT_NONE, "this is not an element type of the TPU");

  // Without a shape, a tensor takes one from each instruction that writes it.
  tensor(align_mode_t layout = TPU_ALIGN, long long address = -1) { declare(nullptr, layout, address); }
  explicit tensor(const dim4 &shape, align_mode_t layout = TPU_ALIGN, long long address = -1) {
    declare(&shape, layout, address);
  }
  explicit tensor(const dim4 *shape, align_mode_t layout = TPU_ALIGN, long long address = -1) {
    declare(shape, layout, address);
  }
  explicit tensor(const dim4 &shape, bool aligned) { declare(&shape, aligned ? TPU_ALIGN : TPU_COMPACT, -1); }
  tensor(const tensor &) = default;
  tensor &operator=(const tensor &) = delete;

private:
  // The object's own address tells the elements of an array apart.
  void declare(const dim4 *shape, align_mode_t layout, long long address) {
    this->handle = detail::call("tensor", uintptr_t(this), convert_dtype<T>(), shape, layout, address);
  }
};

template <class T> struct gtensor : detail::viewable<gtensor, T, detail::global_handle> {
  static_assert(convert_dtype<T>() != DT_NONE, "this is not an element type of the TPU");

  gtensor(tensor_mode_t mode, const T *address = nullptr) { declare(nullptr, mode, address); }
  explicit gtensor(const dim4 &shape, tensor_mode_t mode, const T *address = nullptr) {
    declare(&shape, mode, address);
  }
  explicit gtensor(const dim4 *shape, tensor_mode_t mode, const T *address = nullptr) {
    declare(shape, mode, address);
  }
  gtensor(const gtensor &) = default;
  gtensor &operator=(const gtensor &) = delete;

private:
  void declare(const dim4 *shape, tensor_mode_t mode, const void *address) {
    this->handle = detail::call("gtensor", uintptr_t(this), convert_dtype<T>(), shape, mode, address);
  }
};

template <class T, class Block = dim4, class Shape = dim4>
tensor<T> &make_tensor(const Block &block_shape, const Shape &real_shape, align_mode_t layout = TPU_ALIGN) {
  return tensor<T>(block_shape, layout).view(real_shape);
}

template <class T>
gtensor<T> &make_l2tensor(const dim4 &block_shape, tensor_mode_t mode, const dim4 &real_shape) {
  return gtensor<T>(block_shape, mode).view(real_shape);
}

template <class T>
gtensor<T> &make_gtensor(const dim4 &shape, tensor_mode_t mode, T *address, const dim4 &stride) {
  return gtensor<T>(shape, mode, address).view(shape, stride);
}

template <class Index> int dim4_index(const dim4 *dims, Index index) {
  return detail::call("dim4_index", dims, int(index));
}

// Axis i of the result is axis order[i] of the continuous tensor in memory.
template <class T>
gtensor<T> &make_gtensor_permute(const dim4 &shape, tensor_mode_t mode, T *address, const int *order) {
  dim4 stride = {shape.c * shape.h * shape.w, shape.h * shape.w, shape.w, 1};
  auto permuted = [order](const dim4 &dims) {
    return dim4(dim4_index(&dims, order[0]), dim4_index(&dims, order[1]), dim4_index(&dims, order[2]),
                dim4_index(&dims, order[3]));
  };
  return gtensor<T>(shape, mode, address).view(permuted(shape), permuted(stride));
}

template <class T> gtensor<T> &make_gtensor_permute(const dim4 &shape, tensor_mode_t mode, T *address) {
  return gtensor<T>(shape, mode, address).view(shape);
}

} // namespace ppl
