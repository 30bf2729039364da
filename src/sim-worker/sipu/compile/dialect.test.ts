import { expect, test } from 'vitest';
import { toStandardSource } from './dialect';
import { usedNames } from './used-names';

test.each([
  ['k<<<1, 1, 2>>>(f(a), b);', '(__sipu_launch(1, 1, 2), k(f(a), b));'],
  [
    'if (x) ::n::k<A<2>> <<<n >> 1, 1, 2>>> ();',
    'if (x) (__sipu_launch(n >> 1, 1, 2), ::n::k<A<2>>  ());',
  ],
  ['else ::k<<<1,1,1>>>();', 'else (__sipu_launch(1,1,1), ::k());'],
  ['k<<<1,\n1, // cluster\n2>>>(")");', '(__sipu_launch(1,\n1,           \n2), k(")"));'],
  ['extern __shared__ float all[];', '__sipu_dynamic_shared__  float all[1];'],
  [
    '__asm__("fsqrt.s %0, %1\\n"\n: "=f"(y[0]) : "f"(f(a, b)));',
    '(y[0]) = __builtin_sqrtf((f(a, b)))\n;',
  ],
])('%s', (source, expected) => {
  expect(toStandardSource(source)).toBe(expected);
});

test.each([
  '// k<<<1, 1, 1>>>()',
  'puts("k<<<1, 1, 1>>>()");',
  'friend S &operator<<<T>(S &, A<B<C<T>>>(x));',
  'asm("vsetvli t0, a0, e8");',
  'k<<<1, 1, 1>>>(',
])('leaves %s', (source) => {
  expect(toStandardSource(source)).toBe(source);
});

test('only the names that a program can spell are declared', () => {
  expect(usedNames('__riscv_vadd_vv_i8m1(tadd, __riscv_vadd_vv_i7m1, total)')).toEqual([
    '__riscv_vadd_vv_i8m1',
    'tadd',
  ]);
  const pasted = usedNames('#define OP(name, T) __riscv_##name##_vv_##T\nOP(vsub, u16m4)');
  expect(pasted).toContain('__riscv_vsub_vv_u16m4');
  expect(pasted.length).toBeLessThan(10);
});
