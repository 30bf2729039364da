// SDMA moves data within global memory and L2, beside GDMA. Its ports are not told apart.
import type { Operation } from '../../issue/operation';
import { combiningStore } from '../support/combining-store';
import { gatherSlices, scatterSlices } from '../support/indexed-rows';
import { C_AND_W, N_AND_C } from '../support/reorder';
import { copy, fill, transpose, transposeByMode } from '../support/transfer';

const PAIR = 'gtensor dst, gtensor src';
const INDEXED = 'gtensor dst, gtensor param, gtensor index';

function sdma(name: string, summary: string, form: string, issue: Operation['issue']): Operation {
  const forms = [`${form}, int port_id = -1`];
  return { name: `sdma::${name}`, summary, forms, chips: ['bm1690'], issue };
}

export const operations: Operation[] = [
  sdma('move', 'Copies within global memory and L2.', PAIR, copy),
  sdma('move_compact', 'Copies within global memory and L2, as sdma::move does.', PAIR, copy),
  sdma('fill', 'Sets every element to a constant.', 'gtensor dst, scalar C', fill),
  sdma('zero', 'Sets every element to zero.', 'gtensor dst', fill),
  sdma('transpose_cw', 'Copies with C and W swapped.', PAIR, (call) => transpose(call, C_AND_W)),
  sdma('transpose_nc', 'Copies with N and C swapped.', PAIR, (call) => transpose(call, N_AND_C)),
  sdma(
    'transpose',
    'Copies with N and C (NC_TRANS) or C and W (CW_TRANS) swapped.',
    `${PAIR}, transpose_mode_t trans_mode`,
    transposeByMode,
  ),
  sdma(
    'gather_h',
    'Takes row `index` of `param` for each row; one outside the table gives C.',
    `${INDEXED}, scalar C`,
    (call) => gatherSlices(call, 'h'),
  ),
  sdma('scatter_h', 'Writes each row of `param` to row `index` of `dst`.', INDEXED, (call) =>
    scatterSlices(call, 'h'),
  ),
  sdma(
    'reduce',
    'Copies into L2, combining with what is there; safe from many cores at once.',
    `${PAIR}, all_reduce_psum_t psum, all_reduce_opcode_t opcode`,
    combiningStore,
  ),
];
