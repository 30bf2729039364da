// Sums of products in fp32, for matrices and for convolutions alike:
//   out(row, column) += the sum over term of rows[row_starts[row] + term_offsets[term]] * columns(term, column)
// A convolution's rows are its windows, read where they lie in the image.
#include "lanes.h"

// The cube unit sums this many terms before it adds them to the total.
#define BLOCK_TERMS 32
#define TILE_ROWS 4
#define TILE_COLUMNS 8

// Eight columns, with each term's values side by side. Missing columns repeat the last.
static void pack_panel(f32x4 *panel, const float *columns, int width, int terms, int term_step, int column_step) {
  for (int term = 0; term < terms; term++, columns += term_step, panel += 2) {
    if (width >= TILE_COLUMNS && column_step == 1) {
      panel[0] = *(const f32x4 *)columns;
      panel[1] = *(const f32x4 *)(columns + 4);
      continue;
    }
    for (int j = 0; j < TILE_COLUMNS; j++) ((float *)panel)[j] = columns[(j < width ? j : width - 1) * column_step];
  }
}

// `offsets` is in bytes. Without it the terms of a row are adjacent, which saves a load for each.
INLINE void add_tile(f32x4 *total, const float *const *row, const int32_t *offsets, const f32x4 *panel, int terms) {
  for (int first = 0; first < terms; first += BLOCK_TERMS) {
    int end = first + BLOCK_TERMS < terms ? first + BLOCK_TERMS : terms;
    f32x4 sum[2 * TILE_ROWS] = {};
#pragma nounroll
    for (int term = first; term < end; term++, panel += 2) {
      int offset = offsets ? offsets[term] : 4 * term;
#pragma unroll
      for (int i = 0; i < TILE_ROWS; i++) {
        f32x4 value = (f32x4)wasm_v128_load32_splat((const char *)row[i] + offset);
        sum[2 * i] += value * panel[0];
        sum[2 * i + 1] += value * panel[1];
      }
    }
#pragma unroll
    for (int i = 0; i < 2 * TILE_ROWS; i++) total[i] += sum[i];
  }
}

// Kept apart, so that the totals stay in memory and leave the registers to the inner loop.
__attribute__((noinline)) static void add_adjacent_tile(f32x4 *total, const float *const *row, const f32x4 *panel, int terms) {
  add_tile(total, row, 0, panel, terms);
}

__attribute__((noinline)) static void add_scattered_tile(f32x4 *total, const float *const *row, const int32_t *offsets,
                                                         const f32x4 *panel, int terms) {
  __builtin_assume(offsets != 0);
  add_tile(total, row, offsets, panel, terms);
}

// `panel` is room for eight columns.
void EXPORT(addProduct)(float *out, int out_row_step, int out_column_step,
                        const float *rows, const int32_t *row_starts, int row_count, const int32_t *term_offsets,
                        const float *columns, int term_step, int column_step, int column_count,
                        int terms, f32x4 *panel) {
  for (int column = 0; column < column_count; column += TILE_COLUMNS) {
    int width = column_count - column < TILE_COLUMNS ? column_count - column : TILE_COLUMNS;
    pack_panel(panel, columns + column * column_step, width, terms, term_step, column_step);
    for (int first = 0; first < row_count; first += TILE_ROWS) {
      int height = row_count - first < TILE_ROWS ? row_count - first : TILE_ROWS;
      const float *row[TILE_ROWS];
      for (int i = 0; i < TILE_ROWS; i++) row[i] = rows + row_starts[first + (i < height ? i : 0)];
      f32x4 total[2 * TILE_ROWS] = {};
      if (term_offsets) add_scattered_tile(total, row, term_offsets, panel, terms);
      else add_adjacent_tile(total, row, panel, terms);

      for (int i = 0; i < height; i++) {
        float *to = out + (first + i) * out_row_step + column * out_column_step;
        if (width == TILE_COLUMNS && out_column_step == 1) {
          ((f32x4 *)to)[0] += total[2 * i];
          ((f32x4 *)to)[1] += total[2 * i + 1];
          continue;
        }
        for (int j = 0; j < width; j++) to[j * out_column_step] += ((float *)total)[i * TILE_COLUMNS + j];
      }
    }
  }
}
