// y = a * x + y, a strip at a time. Try LMUL m1 or m4, or the define SIPU_VLEN=256.
#include <riscv_vector.h>
#include <stdio.h>

enum { N = 150 };

static void saxpy(size_t n, float a, const float *x, float *y) {
  for (size_t vl; n > 0; n -= vl, x += vl, y += vl) {
    // As many elements as are left, up to what two registers hold.
    vl = __riscv_vsetvl_e32m2(n);
    vfloat32m2_t vx = __riscv_vle32_v_f32m2(x, vl);
    vfloat32m2_t vy = __riscv_vle32_v_f32m2(y, vl);
    vy = __riscv_vfmacc_vf_f32m2(vy, a, vx, vl);
    __riscv_vse32_v_f32m2(y, vy, vl);
  }
}

int main(void) {
  float x[N], y[N];
  for (int i = 0; i < N; i++) {
    x[i] = i;
    y[i] = -200;
  }
  saxpy(N, 2.5f, x, y);

  int wrong = 0;
  for (int i = 0; i < N; i++) wrong += y[i] != 2.5f * i - 200;
  printf("y[%d] = %g; %d wrong\n", N - 1, y[N - 1], wrong);
  return wrong != 0;
}
