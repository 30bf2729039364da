#include <riscv_vector.h>
#include <stdio.h>

int main() {
  float in[100] = {21}, out[100];
  for (size_t i = 0, vl; i < 100; i += vl) {
    vl = __riscv_vsetvl_e32m1(100 - i);
    vfloat32m1_t v = __riscv_vle32_v_f32m1(in + i, vl);
    v = __riscv_vfmul_vf_f32m1(v, 2.0f, vl);
    __riscv_vse32_v_f32m1(out + i, v, vl);
  }
  printf("%g\n", out[0]);
  return 0;
}
