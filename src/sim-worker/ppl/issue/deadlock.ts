import type { CoreStream, Finding, SyncEvent } from '../model/instruction';
import { orderSegments } from '../model/segments';

function listCores(streams: readonly CoreStream[]): string {
  return `${streams.length > 1 ? 'cores' : 'core'} ${streams.map(({ core }) => core).join(', ')}`;
}

/** Barriers match by their order and not by their line, so every core must pass equally many. */
export function findDeadlock(streams: readonly CoreStream[]): Finding | undefined {
  const { byCore } = orderSegments(streams);
  const stuckAt = ({ core, syncs }: CoreStream): SyncEvent | undefined =>
    syncs[byCore[core].length - 1];
  // A wait for a message is what keeps the other cores at their barrier, so it is the cause.
  const reader = streams.find((stream) => stuckAt(stream)?.kind === 'wait');
  const event = [reader ?? [], ...streams]
    .flat()
    .map(stuckAt)
    .find((each) => each !== undefined);
  if (!event) return undefined;
  const finding = { severity: 'error', code: 'deadlock', frame: event.frame } as const;
  if (reader && event.kind === 'wait') {
    const message =
      `core ${reader.core} would wait for ever for message ${event.index} to be sent ${event.count} ` +
      "times. Check that send_cnt is the number of senders, and each sender's wait_cnt the number of waiters";
    return { ...finding, message };
  }
  const waiting = streams.filter(stuckAt);
  const gone = streams.filter((stream) => !waiting.includes(stream));
  const number = (byCore[waiting[0].core].at(-1)?.barrierCount ?? 0) + 1;
  const message =
    `${listCores(waiting)} would wait for ever at this sync(), number ${number} of the launch, ` +
    `because ${listCores(gone)} returned without reaching it. Every core must call sync() as ` +
    'often as the others, also one that has no work';
  return { ...finding, message };
}
