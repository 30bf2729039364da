// Leaky ReLU: scale only the negative elements.
#include <math.h>
#include <riscv_vector.h>
#include <stdio.h>

enum { N = 52 };

static size_t leaky_relu(size_t n, float slope, const float *in, float *out) {
  size_t scaled = 0;
  for (size_t vl; n > 0; n -= vl, in += vl, out += vl) {
    vl = __riscv_vsetvl_e32m2(n);
    vfloat32m2_t x = __riscv_vle32_v_f32m2(in, vl);
    vbool16_t negative = __riscv_vmflt_vf_f32m2_b16(x, 0.0f, vl);
    // _mu, "mask undisturbed": where the mask is 0, the result is the second argument.
    vfloat32m2_t y = __riscv_vfmul_vf_f32m2_mu(negative, x, x, slope, vl);
    __riscv_vse32_v_f32m2(out, y, vl);
    scaled += __riscv_vcpop_m_b16(negative, vl);
  }
  return scaled;
}

int main(void) {
  float in[N], out[N];
  for (int i = 0; i < N; i++) in[i] = roundf(40 * cosf(0.45f * i));
  size_t scaled = leaky_relu(N, 0.25f, in, out);

  int wrong = 0;
  for (int i = 0; i < N; i++) wrong += out[i] != (in[i] < 0 ? in[i] / 4 : in[i]);
  printf("%zu of %d scaled; %d wrong\n", scaled, N, wrong);
  return wrong != 0;
}
