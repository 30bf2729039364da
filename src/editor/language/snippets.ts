// Skeletons to complete, in Monaco's snippet syntax.
import type { Api } from '../../sim-worker/chip/chips';

export interface Snippet {
  readonly api: Api;
  readonly label: string;
  readonly description: 'kernel' | 'test' | 'pipeline' | 'hostMain' | 'vectorLoop';
  readonly body: string;
}

export const SNIPPETS: readonly Snippet[] = [
  {
    api: 'ppl',
    label: 'kernel',
    description: 'kernel',
    body: `__KERNEL__ void \${1:my_kernel}(\${2:fp32} *ptr_out, $2 *ptr_in) {
\tdim4 shape = {\${3:1, 64, 1, 256}};
\tauto x = tensor<$2>(shape);
\tauto y = tensor<$2>(shape);
\tdma::load(x, gtensor<$2>(shape, GLOBAL, ptr_in));
\t\${0:tiu::fmul(y, x, 2.0f);}
\tdma::store(gtensor<$2>(shape, GLOBAL, ptr_out), y);
}`,
  },
  {
    api: 'ppl',
    label: 'test',
    description: 'test',
    body: `__TEST__ void \${1:my_kernel}_test() {
\tdim4 shape = {\${2:1, 64, 1, 256}};
\tauto out = ppl::malloc<\${3:fp32}>(&shape);
\tauto in = ppl::rand<$3>(&shape, -1.f, 1.f);
\t$1(out, in);$0
}`,
  },
  {
    api: 'ppl',
    label: 'pipeline',
    description: 'pipeline',
    body: `dim4 block = {1, LANE_NUM, 1, \${1:1024}};
for (int w = 0; w < \${2:width}; w += block.w) {
\tenable_pipeline();
\tdim4 tile = {1, \${3:rows}, 1, min(block.w, $2 - w)};
\tdim4 at = {0, 0, 0, w};
\tauto x = make_tensor<\${4:fp32}>(block, tile);
\tauto y = make_tensor<$4>(block, tile);
\tdma::load(x, \${5:g_in}.sub_view(tile, at));
\t\${0:tiu::fmul(y, x, 2.0f);}
\tdma::store(\${6:g_out}.sub_view(tile, at), y);
}`,
  },
  {
    api: 'bmlib',
    label: 'main',
    description: 'hostMain',
    body: `int main(void) {
\tbm_handle_t handle;
\tif (bm_dev_request(&handle, 0) != BM_SUCCESS) return 1;
\t$0
\tbm_dev_free(handle);
\treturn 0;
}`,
  },
  {
    api: 'sipu',
    label: 'vectorloop',
    description: 'vectorLoop',
    body: `for (size_t i = 0, vl; i < \${1:count}; i += vl) {
\tvl = __riscv_vsetvl_e32m1($1 - i);
\tvfloat32m1_t v = __riscv_vle32_v_f32m1(\${2:in} + i, vl);
\t\${0:v = __riscv_vfmul_vf_f32m1(v, 2.0f, vl);}
\t__riscv_vse32_v_f32m1(\${3:out} + i, v, vl);
}`,
  },
];
