// Compares the tile core with plain loops over the published layout. It prints what differs.
#include <initializer_list>
#include <math.h>
#include <siorigin_tile.h>
#include <stdio.h>
#include <string.h>

static int checks;
#define CHECK(condition) (checks++, (condition) || printf("line %d\n", __LINE__))

// The index of (row, column) in a matrix of `rows` rows.
template <typename T> int at(int row, int column, int rows) {
  int byte = column * sizeof(T);
  return (byte / 32 * 32 * rows + row * 32 + byte % 32) / sizeof(T);
}

template <typename In, typename Out, typename Product> bool multiplies(int m, int k, Product product) {
  In a[4096], b[4096];
  Out d[1024];
  for (int i = 0; i < 4096; i++) a[i] = i * 7 % 11 - 5, b[i] = i * 5 % 13 - 6;
  for (int i = 0; i < 1024; i++) d[i] = i;
  product(a, b, d);
  for (int row = 0; row < m; row++)
    for (int column = 0; column < 32; column++) {
      Out sum = at<Out>(row, column, m);
      for (int i = 0; i < k; i++) sum += (Out)a[at<In>(row, i, m)] * (Out)b[at<In>(column, i, 32)];
      if (d[at<Out>(row, column, m)] != sum) return false;
    }
  return true;
}

#define PRODUCT(op, In, Out, m, k, A, B, D)                                                        \
  CHECK((multiplies<In, Out>(m, k, [](In *a, In *b, Out *d) {                                      \
    tst_blk_global_##D(op(tld_blk_global_##D(d, 0), tld_blk_global_##A(a, 0), tld_blk_global_##B(b, 0)), d, 0); \
  })))

static float ramp[2048], out[2048];

static void layouts() {
  float16_t halves[512];
  for (int i = 0; i < 512; i++) halves[i] = i;
  for (int layout : {t_r32, t_r16, t_r8}) {
    int rows = 32 >> layout, last = 512 / rows - 1;
    tst_linear_global_m2(tcvt_f32(tld_linear_global_m1(halves, 0), layout), out, 0);
    CHECK(out[at<float>(5, 9, rows)] == at<float16_t>(5, 9, rows));
    CHECK(out[at<float>(1, last, rows)] == at<float16_t>(1, last, rows));
  }
  tst_linear_global_m2(tcvt_vec_f32(tld_linear_global_m1(halves, 0), 0), out, 0);
  CHECK(memcmp(out, ramp, 2048) == 0);

  float edges[256] = {2.5f, -200, 7.5f, -9, 448, 0.0625f};
  uint8_t bytes[256];
  tfloat32m1_t tile = tld_linear_global_m1(edges, 0);
  tst_linear_global_mf4(tcvt_vec_s8(tile, 0), (int8_t *)bytes, 0);
  CHECK(bytes[0] == 2 && bytes[1] == 0x80 && bytes[2] == 8 && bytes[4] == 127);
  tst_linear_global_mf8(tcvt_vec_s4(tile, 0), (int4x2_t *)bytes, 0);
  CHECK(bytes[0] == 0x82 && bytes[1] == 0x87);
  tst_linear_global_mf4(tcvt_vec_f8_e4m3(tile, 0), (float8e4m3_t *)bytes, 0);
  CHECK(bytes[0] == 0x42 && bytes[4] == 0x7e && bytes[5] == 0x18);
}

static float element(tfloat32m1_t tile, int index) {
  tst_linear_global_m1(tile, out, 0);
  return out[index];
}

static void operands() {
  CHECK(element(tld_linear_global_m1(ramp, 2, 32), 0) == 24);
  CHECK(element(tld_linear_global_m1(ramp, 64L, 7), 0) == 16);
  CHECK(element(tld_linear_global_m1(ramp + 64, -32), 0) == 56);
  tfloat32m1_t tile = tld_linear_global_m1(ramp, 0);
  CHECK(element(tadd(tile, 0x40000000u), 3) == 5);
  CHECK(element(tfma_neg1(tile, tile, 1.0f), 3) == -8);
  CHECK(element(tmax(tile, NAN), 3) == 3);
  CHECK(element(tfma(tmv_t_f32(1 + 0x1p-12f), 1 + 0x1p-12f, tmv_t_f32(-1.0f)), 0) == 0x1p-11f + 0x1p-24f);
  CHECK(element(tmv_t_f32(tile, tmv_v_f32(tile, 7), 1), 33) == 225);
  CHECK(element(tmv_t_f32(tile, -1.0f, 200), 200) == -1);

  float few[5] = {1, 2, 3, 4, 5};
  tmask_set_count(5);
  tfloat32m1_t partial = tld_linear_global_m1_tm(few, 0, 0);
  CHECK(element(partial, 4) == 5 && element(partial, 5) == 0);
  uint8_t bits = 0b10010;
  tmask_set_bits(&bits, 8);
  tst_linear_global_m1_tm(tile, few, 0, 0);
  CHECK(few[0] == 1 && few[1] == 1 && few[2] == 3 && few[4] == 4);
}

static void copies() {
  __shared__ float box[512];
  auto copy = [](bool converts, SItensorMap map, int column, int row, int batch) {
    vint32m1_t from = tacp_position(column, row, batch), to = tacp_destination(box);
    if (converts) tacp_convert_srctm(from, to, (const uint8_t *)&map);
    else tacp_tile_srctm(from, to, (const uint8_t *)&map);
    tacp_commit_group();
    twait_tacp_cg(0);
  };
  SItensorMap linear = {ramp, 4, TMAP_FORMAT_LINEAR, t_r32, {20, 40, 2}, {16, 32}};
  copy(false, linear, 6, 2, 1);
  CHECK(box[16 * 3 + 13] == 800 + 20 * 5 + 19 && box[16 * 3 + 14] == 0);
  copy(true, linear, 1, 2, 0);
  CHECK(box[at<float>(30, 11, 32)] == 20 * 32 + 12);
  SItensorMap tiled = {ramp, 4, TMAP_FORMAT_TILED, t_r32, {32, 64, 1}, {16, 32}};
  copy(false, tiled, 2, 1, 0);
  CHECK(memcmp(box, ramp + 1024 + 512, 2048) == 0);
  copy(true, tiled, 1, 0, 0);
  CHECK(box[16 * 7 + 10] == at<float>(7, 18, 32));
}

static void sixteenBits() {
  uint16_t bits[] = {0x4040}; // 3 in bf16, 2.125 in fp16
  vfloat16m1_t half = __riscv_vle16_v_f16m1((float16_t *)bits, 1);
  CHECK(__riscv_vfmv_f(__riscv_vfwcvt_f(half, 1)) == 2.125f);
  __andescore_fp_mode(BF16);
  CHECK(__riscv_vfmv_f(__riscv_vfwcvt_f(half, 1)) == 3);
}

int main() {
  for (int i = 0; i < 2048; i++) ramp[i] = i;
  PRODUCT(tmma, float16_t, float, 32, 16, m1, m1, m4);
  PRODUCT(tmma, bfloat16_t, float, 32, 64, m4, m4, m4);
  PRODUCT(tmma, bfloat16_t, float, 16, 32, m1, m2, m2);
  PRODUCT(tmma_reused, float16_t, float, 8, 64, m1, m4, m1);
  PRODUCT(tmma, int8_t, int32_t, 32, 64, m2, m2, m4);
  PRODUCT(tmma, float, float, 32, 8, m1, m1, m4);
  PRODUCT(tmva, float16_t, float, 1, 64, mf8, m4, mf8);
  layouts();
  operands();
  copies();
  sixteenBits();
  printf("%d checks\n", checks);
}
