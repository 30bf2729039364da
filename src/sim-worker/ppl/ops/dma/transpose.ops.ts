import type { Operation } from '../../issue/operation';
import { C_AND_W, N_AND_C } from '../support/reorder';
import { transpose, transposeByMode } from '../support/transfer';

/** The three functions of one direction. Where the name gives the axes, it overrules the mode. */
function family(name: string, verb: string, ...operands: string[]): Operation[] {
  const withMode = (suffix: string): string[] =>
    operands.map((each) => `${each}, transpose_mode_t trans_mode${suffix}`);
  return [
    {
      name: `${name}_cw`,
      summary: `${verb} with C and W swapped: dst(n, c, h, w) = src(n, w, h, c).`,
      forms: withMode(' = 1'),
      issue: (call) => transpose(call, C_AND_W),
    },
    {
      name: `${name}_nc`,
      summary: `${verb} with N and C swapped: dst(n, c, h, w) = src(c, n, h, w).`,
      forms: withMode(' = 0'),
      issue: (call) => transpose(call, N_AND_C),
    },
    {
      name,
      summary: `${verb} with N and C (NC_TRANS) or C and W (CW_TRANS) swapped.`,
      forms: withMode(''),
      issue: transposeByMode,
    },
  ];
}

export const operations: Operation[] = [
  ...family('dma::load_transpose', 'Loads', 'tensor dst, gtensor src'),
  ...family('dma::store_transpose', 'Stores', 'gtensor dst, tensor src'),
  ...family('dma::transpose', 'Copies', 'tensor dst, tensor src', 'gtensor dst, gtensor src'),
];
