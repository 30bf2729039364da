import { expect, test } from 'vitest';
import { completionsFor, helpFor } from './help';

const labels = (...args: Parameters<typeof completionsFor>) =>
  completionsFor(...args).map(({ label }) => label);

test('PPL names are offered by namespace', () => {
  expect(labels('ppl', '', '')).toEqual(
    expect.arrayContaining([
      'tiu',
      'tiu::fadd',
      'exp_no_overflow',
      'make_tensor',
      'fp16',
      'RM_HALF_TO_EVEN',
    ]),
  );
  expect(labels('ppl', 'ppl::dma::', '')).toContain('load');
  expect(labels('ppl', 'dma::', '')).not.toContain('fadd');
  expect(labels('ppl', '.', '')).toContain('sub_view');
});

test('host and SIPU names are offered', () => {
  expect(labels('bmlib', '', '')).toEqual(
    expect.arrayContaining([
      'bm_memcpy_s2d',
      'bmcv_image_resize',
      'BM_SUCCESS',
      'FORMAT_NV12',
      'bm_handle_t',
      'bm_image',
    ]),
  );
  expect(labels('sipu', '', '__riscv_vfadd_vv_f32')).toContain('__riscv_vfadd_vv_f32m1');
});

test('help has the operands', () => {
  const parameters = (...args: Parameters<typeof helpFor>) =>
    helpFor(...args)[0].signatures[0].parameters;
  expect(parameters('ppl', 'tiu::', 'fadd')[0]).toBe('tensor dst');
  expect(parameters('bmlib', '', 'bm_dev_request')).toEqual(['bm_handle_t *handle', 'int devid']);
  expect(parameters('sipu', '', '__riscv_vfadd_vv_f32m1').at(-1)).toBe('size_t vl');
  expect(helpFor('ppl', 'std::', 'min')).toEqual([]);
});
