import type { Operation } from '../../issue/operation';
import { combiningStore } from '../support/combining-store';

export const operations: Operation[] = [
  {
    name: 'dma::reduce',
    summary: 'Stores into L2, combining with what is there; safe from many cores at once.',
    forms: [
      'gtensor dst, tensor|gtensor src, all_reduce_psum_t psum, all_reduce_opcode_t opcode, float scale = 0',
    ],
    chips: ['bm1690'],
    issue: combiningStore,
  },
];
