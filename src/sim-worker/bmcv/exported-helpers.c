// Symbols that libbmcv exports though no header names them; programs declare them by themselves.

/** `inverse_matrix(int, float[3][3], float[3][3])` of C++. A singular matrix leaves `out` alone. */
__attribute__((weak, nodebug)) void _Z14inverse_matrixiPA3_fS0_(int size, float in[3][3], float out[3][3]) {
  // A smaller matrix inverts as the corner of an identity.
  float m[3][3], cofactors[3][3], determinant = 0;
  for (int i = 0; i < 9; i++) m[i / 3][i % 3] = i / 3 < size && i % 3 < size ? in[i / 3][i % 3] : i % 4 == 0;
  for (int i = 0; i < 9; i++) {
    int r1 = (i / 3 + 1) % 3, r2 = (i / 3 + 2) % 3, c1 = (i + 1) % 3, c2 = (i + 2) % 3;
    cofactors[i / 3][i % 3] = m[r1][c1] * m[r2][c2] - m[r1][c2] * m[r2][c1];
  }
  for (int column = 0; column < 3; column++) determinant += m[0][column] * cofactors[0][column];
  if (determinant == 0) return;
  for (int i = 0; i < 9; i++) {
    if (i / 3 < size && i % 3 < size) out[i / 3][i % 3] = cofactors[i % 3][i / 3] / determinant;
  }
}
