// A store that L2 combines with what it already holds.
import { isFloat } from '../../../chip/dtype';
import { elementCount } from '../../../chip/layout';
import { regionBytes, transferCycles } from '../../cost/dma';
import type { Call } from '../../issue/call';
import { requireType } from './checks';
import { readFlushed, writeFlushed } from './floats';
import { destinationFor, emitCopy, engineOf, onlyFarAxesAreLong } from './transfer';

type Combine = (held: number, value: number) => number;

/** By `all_reduce_opcode_t`, whose first value only writes and whose later ones need later chips. */
const COMBINERS: readonly (Combine | undefined)[] = [
  undefined,
  (held, value) => held * value,
  (held, value) => (held > value ? held : value),
  (held, value) => (held < value ? held : value),
  (held, value) => held + value,
];
const MULTIPLY = 1;

export function combiningStore(call: Call): void {
  const src = call.tensor('src');
  const givenDst = call.result('dst', () => src.shape);
  const opcode = call.int('opcode');
  if (opcode < 0 || opcode >= COMBINERS.length || call.number('scale', 0) !== 0) {
    const known = 'ALL_REDUCE_ADD, ALL_REDUCE_MUL, ALL_REDUCE_MAX and ALL_REDUCE_MIN';
    call.fail('unsupported-on-chip', `has only ${known} on ${call.chip.name}, and no scale`);
  }
  const combine = call.choice('psum', [false, true]) ? COMBINERS[opcode] : undefined;
  if (!combine) return emitCopy(call, givenDst, src);

  const dst = destinationFor(call, givenDst, src);
  requireType(call, dst, ['fp32', 'fp16', 'bf16', 'fp20', 'int32']);
  if (opcode === MULTIPLY && !isFloat(dst.dtype)) {
    const problem = `cannot multiply integers, and '${dst.storage.name}' is ${dst.dtype}`;
    call.fail('unsupported-dtype', `${problem}. Reduce in a float type`);
  }
  if (dst.storage.space !== 'l2') {
    const problem = `combines only in L2 on the chip, but '${dst.storage.name}' is in global memory`;
    call.warn(
      'invalid-argument',
      `${problem}. Reduce into gtensor<T>(shape, L2), then move it`,
      dst,
    );
  }
  call.emit({
    engine: engineOf(call),
    writes: [dst],
    reads: [src, dst],
    cycles: transferCycles(call.chip, dst, src),
    movedBytes: regionBytes(src),
    arithmeticOps: elementCount(src.shape),
    isAtomic: true,
    allowsLongAxes: onlyFarAxesAreLong(dst, src),
    effect(machine) {
      const [held, values] = [readFlushed(machine, dst), readFlushed(machine, src)];
      for (let i = 0; i < held.length; i++) held[i] = combine(held[i], values[i]);
      writeFlushed(machine, dst, held);
    },
  });
}
