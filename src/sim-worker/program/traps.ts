import { Fault, messageOf } from '../run/diagnostic';
import { LIMITS } from '../run/limits';

const STACK_MESSAGE =
  `the program passed the stack limit (${LIMITS.programStackBytes} bytes, or the browser's ` +
  'depth of calls); look for endless recursion or a very large local array';

/** Says what a caught error means for the user. `stackPointer` is the program's, unsigned. */
export function explainError(error: unknown, stackPointer = 0): Fault {
  if (error instanceof Fault) return error;
  const message = messageOf(error);
  if (/call stack|too much recursion/i.test(message) || stackPointer > LIMITS.programStackBytes) {
    return new Fault('limit', STACK_MESSAGE);
  }
  if (error instanceof RangeError && /alloc|memory|array length/i.test(message)) {
    return new Fault(
      'limit',
      `the simulator passed the limit of this machine's memory (${message})`,
    );
  }
  if (!(error instanceof WebAssembly.RuntimeError)) {
    return new Fault(
      'internal',
      `the simulator failed, through no fault of this program: ${message}`,
    );
  }
  if (/by zero/i.test(message)) return new Fault('crash', 'integer division by zero');
  if (/memory access|index out of bounds/i.test(message)) {
    return new Fault('out-of-bounds', "a pointer leads outside the program's memory");
  }
  if (/unreachable/i.test(message)) {
    return new Fault(
      'crash',
      'the program aborted, or left a function without returning its value',
    );
  }
  return new Fault('crash', `the program crashed: ${message}`);
}
