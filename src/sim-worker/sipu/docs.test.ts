import { format } from 'prettier';
import { expect, test } from 'vitest';
import { signatureOf, TILE_SECTIONS, VECTOR_SECTIONS } from './catalog';
import { completeSipuName, describeSipuName, typicalEntry } from './docs';
import type { Family, Section } from './model/intrinsic';

test('help has the signatures of the RVV intrinsics specification', () => {
  expect(describeSipuName('__riscv_vfwmacc_vf_f64m2_rm_tumu')).toMatchObject({
    signature:
      'vfloat64m2_t __riscv_vfwmacc_vf_f64m2_rm_tumu(vbool32_t vm, vfloat64m2_t vd, float rs1, ' +
      'vfloat32m1_t vs2, unsigned int frm, size_t vl)',
    summary: expect.stringContaining('keep vd'),
  });
  expect(describeSipuName('tmma')?.summary).toContain('transpose');
  for (const name of [
    '__riscv_vadd_vv_i64mf2',
    '__riscv_vlseg3e8_v_u8m4x3',
    'total',
    'constructor',
    '',
  ]) {
    expect(describeSipuName(name), name).toBeUndefined();
  }
});

test('completion gives the shortest names first', () => {
  expect(completeSipuName('__riscv_vsetvl_e64', 3)).toEqual(
    ['m1', 'm2', 'm4'].map((lmul) => `__riscv_vsetvl_e64${lmul}`),
  );
  expect(completeSipuName('tmm', 9)).toEqual([
    'tmma',
    'tmma_noacc',
    'tmma_reused',
    'tmma_noacc_reused',
  ]);
  expect(completeSipuName('zebra', 9)).toEqual([]);
});

/** One row stands for every width and count of fields. */
const isListed = ({ mnemonic }: Family) =>
  !/seg[3-8]|ei?(8|16|64)(ff)?$/.test(mnemonic) || mnemonic === 'vrgatherei16';

function tableOf({ title, families }: Section): string {
  const rows = families.filter(isListed).map((family) => {
    const { intrinsic } = typicalEntry(family.intrinsics().map((each) => ({ intrinsic: each })));
    const signature = signatureOf(intrinsic.explicitName ?? intrinsic.name, intrinsic);
    return `- \`${signature}\`\\\n  ${family.summary.replace(/[*_~<]/g, '\\$&')}`;
  });
  return `### ${title}\n\n${rows.join('\n')}`;
}

test('the reference page is what the tables say', async () => {
  const page = [
    '# SIPU intrinsics',
    'Generated from the tables in `src/sim-worker/sipu/`; `npx vitest run -u sipu/docs` writes it again.\n' +
      'Each entry shows one form of a family. [The SIPU page](../sipu.md) explains the names of the others,\n' +
      'and says which meanings are documented and which are assumed.',
    '## Vector core',
    ...VECTOR_SECTIONS.map(tableOf),
    '## Tile core',
    ...TILE_SECTIONS.map(tableOf),
  ].join('\n\n');
  const formatted = await format(page, { parser: 'markdown' });
  await expect(formatted).toMatchFileSnapshot('../../../docs/reference/sipu.md');
});
