// What the wrappers' headers need to ask of the simulator.
import type { Operation } from '../../issue/operation';

export const operations: Operation[] = [
  {
    name: 'share_storage',
    summary: 'Tells whether writing one tensor may change another.',
    binding: 'internal',
    forms: ['tensor a, tensor b'],
    issue(call) {
      const [a, b] = ['a', 'b'].map((name) => call.handle(name).view.storage);
      return Number(a === b || (a.fixedOffset !== undefined && b.fixedOffset !== undefined));
    },
  },
];
