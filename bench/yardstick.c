// A plain fp32 1024^3 matrix product in i-k-j order. Prints the milliseconds that it took.
#include <stdio.h>
#include <time.h>

#define N 1024

static float a[N][N], b[N][N], c[N][N];

int main(void) {
  for (int i = 0; i < N; i++) {
    for (int j = 0; j < N; j++) {
      a[i][j] = (i + j) % 7;
      b[i][j] = (i - j) % 5;
    }
  }
  clock_t start = clock();
  for (int i = 0; i < N; i++) {
    for (int k = 0; k < N; k++) {
      float factor = a[i][k];
      for (int j = 0; j < N; j++) c[i][j] += factor * b[k][j];
    }
  }
  // Printing a result keeps the product from being optimised away.
  printf("%f %f\n", 1000.0 * (clock() - start) / CLOCKS_PER_SEC, c[start % N][1]);
  return 0;
}
