import type { Operation } from '../../issue/operation';
import { gatherSlices, scatterSlices } from '../support/indexed-rows';

const OPERANDS = 'tensor|gtensor dst, tensor|gtensor param, tensor|gtensor index';
const GATHER = `${OPERANDS}, scalar C, int start_pos = 0`;
const SCATTER = `${OPERANDS}, int start_pos = 0, bool inplace_add = false`;

export const operations: Operation[] = [
  {
    name: 'dma::gather_h',
    summary:
      'Takes row `index - start_pos` of `param` for each row; one outside the table gives C.',
    forms: [GATHER],
    issue: (call) => gatherSlices(call, 'h'),
  },
  {
    name: 'dma::gather_c',
    summary:
      'Takes channel `index - start_pos` of `param` for each channel; one outside the table gives C.',
    forms: [GATHER],
    issue: (call) => gatherSlices(call, 'c'),
  },
  {
    name: 'dma::scatter_h',
    summary: 'Writes or adds each row of `param` to row `index - start_pos` of `dst`, in order.',
    forms: [SCATTER],
    issue: (call) => scatterSlices(call, 'h'),
  },
  {
    name: 'dma::scatter_c',
    summary:
      'Writes or adds each channel of `param` to channel `index - start_pos` of `dst`, in order.',
    forms: [SCATTER],
    issue: (call) => scatterSlices(call, 'c'),
  },
];
