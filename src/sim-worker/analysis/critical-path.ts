import { NONE, type Run } from '../run/run';

/** For each row, the one up to and including it that ends last. */
function latestEnding({ instructions: { count, start, cycles } }: Run): Int32Array {
  const latest = new Int32Array(count);
  for (let i = 0, best = 0; i < count; i++) {
    if (start[i] + cycles[i] > start[best] + cycles[best]) best = i;
    latest[i] = best;
  }
  return latest;
}

/**
 * Marks with 1 the chain of instructions, each waiting for the one before, that ends the run.
 * Making others quicker gains nothing, and making these quicker gains at most what they lose.
 */
export function criticalPath(run: Run): Uint8Array {
  const { count, start, waitedFor } = run.instructions;
  const latest = latestEnding(run);
  const marks = new Uint8Array(count);
  let at = count > 0 ? latest[count - 1] : NONE;
  while (at !== NONE && marks[at] === 0) {
    marks[at] = 1;
    if (waitedFor[at] !== NONE) {
      at = waitedFor[at];
      continue;
    }
    // The first of a launch follows whatever ended the launch before.
    let earlier = at - 1;
    while (earlier >= 0 && start[earlier] === start[at]) earlier--;
    at = earlier < 0 ? NONE : latest[earlier];
  }
  return marks;
}
