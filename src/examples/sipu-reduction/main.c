// A dot product: each lane keeps a partial sum, and one reduction at the end adds the lanes.
#include <riscv_vector.h>
#include <stdio.h>

enum { N = 100 };

static float dot(size_t n, const float *a, const float *b) {
  size_t vlmax = __riscv_vsetvlmax_e32m1();
  vfloat32m1_t zero = __riscv_vfmv_v_f_f32m1(0.0f, vlmax);
  vfloat32m1_t sums = zero;
  for (size_t vl; n > 0; n -= vl, a += vl, b += vl) {
    vl = __riscv_vsetvl_e32m1(n);
    vfloat32m1_t va = __riscv_vle32_v_f32m1(a, vl);
    vfloat32m1_t vb = __riscv_vle32_v_f32m1(b, vl);
    // _tu, "tail undisturbed": the short last strip must not lose the other lanes' sums.
    sums = __riscv_vfmacc_vv_f32m1_tu(sums, va, vb, vl);
  }
  // vfredosum would add in order, as a scalar loop does, but an element a cycle.
  vfloat32m1_t total = __riscv_vfredusum_vs_f32m1_f32m1(sums, zero, vlmax);
  return __riscv_vfmv_f_s_f32m1_f32(total);
}

int main(void) {
  float a[N], b[N], expected = 0;
  for (int i = 0; i < N; i++) {
    a[i] = i + 1;
    b[i] = i % 2 ? -1 : 2;
    expected += a[i] * b[i];
  }
  float found = dot(N, a, b);
  printf("dot = %g; %d wrong\n", found, found != expected);
  return found != expected;
}
