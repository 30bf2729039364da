import type { Operation } from '../../../issue/operation';
import { packRows } from '../../support/pack-rows';

const chips = ['bm1690', 'sg2380'] as const;

export const operations: Operation[] = [
  {
    name: 'tiu::nonzero',
    summary: "Packs the positions of each row's non-zero elements, and counts them.",
    forms: ['tensor dst, tensor count, tensor src'],
    chips,
    issue: (call) => packRows(call, call.tensor('src')),
  },
  {
    name: 'tiu::mask_select',
    summary: "Packs each row's elements under a non-zero mask, and counts them.",
    forms: ['tensor dst, tensor count, tensor src, tensor mask'],
    chips,
    issue: (call) => packRows(call, call.tensor('mask'), call.tensor('src')),
  },
];
