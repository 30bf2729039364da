#include <riscv_vector.h>
#include <siorigin_tile.h>
#include <stdio.h>

enum { N = 100 };
static float x[N], rows[32 * 8], product[32 * 32];

// The sum of the positive elements, on the vector core.
static float positive_sum(const float *p, size_t n) {
  size_t vlmax = __riscv_vsetvlmax_e32m1();
  vfloat32m1_t zero = __riscv_vfmv_v_f_f32m1(0, vlmax), sums = zero;
  for (size_t vl; n > 0; n -= vl, p += vl) {
    vl = __riscv_vsetvl_e32m1(n);
    vfloat32m1_t v = __riscv_vle32_v_f32m1(p, vl);
    vbool32_t positive = __riscv_vmfgt_vf_f32m1_b32(v, 0, vl);
    sums = __riscv_vfadd_vv_f32m1_tumu(positive, sums, sums, v, vl);
  }
  return __riscv_vfmv_f(__riscv_vfredusum(sums, zero, vlmax));
}

// Every row times every row, on the tile core.
static void multiply_rows(void) {
  tfloat32m1_t low = tld_linear_global_m1(rows, 0);
  tfloat32m2 wide = {.m1e0 = low, .m1e1 = tmul(low, -0.5f)};
  tfloat16m1_t a = tcvt_f16(wide.m2e0, t_r32);
  tst_linear_global_m4(tmma_noacc(a, a), product, 0);
}

int main(void) {
  for (int i = 0; i < N; i++) x[i] = i % 3 == 0 ? -i : i;
  printf("sum = %g\n", positive_sum(x, N));
  for (int i = 0; i < 32 * 8; i++) rows[i] = (i / 8 + i % 8) % 16 - 8;
  multiply_rows();
  return 0;
}
