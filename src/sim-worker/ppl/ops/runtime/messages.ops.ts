// SG2380's messages between cores, and its mask for TIU writes.
import type { Call } from '../../issue/call';
import type { Operation } from '../../issue/operation';
import { requireRange } from '../support/checks';

function addEvent(call: Call, kind: 'send' | 'wait', countName: string): void {
  const [index, count] = [call.int('msg_idx'), call.int(countName)];
  if (index < 0) call.fail('invalid-argument', `needs a msg_idx of 0 or more, not ${index}`);
  // Both engines of each core may take part.
  requireRange(call, countName, count, 1, 2 * call.chip.coreCount);
  call.launch.addSync({ kind, index, count, frame: call.frame });
}

export const operations: Operation[] = [
  {
    name: 'msg_send',
    summary:
      "Sends a message, once this core's earlier instructions have ended, to `wait_cnt` waiters.",
    chips: ['sg2380'],
    forms: ['int msg_idx, int wait_cnt, bool is_dma'],
    issue: (call) => addEvent(call, 'send', 'wait_cnt'),
  },
  {
    name: 'msg_wait',
    summary: 'Holds this core until a message has been sent `send_cnt` times.',
    chips: ['sg2380'],
    forms: ['int msg_idx, int send_cnt, bool is_dma'],
    issue: (call) => addEvent(call, 'wait', 'send_cnt'),
  },
  {
    name: 'fence',
    summary: "Orders this core's earlier reads and writes before its later ones.",
    chips: ['sg2380'],
    forms: [''],
    issue: (call) => call.launch.waitForEngines(),
  },
  {
    name: 'lane_mask',
    summary:
      'Keeps the next TIU instruction, or with `long_valid` all later ones, from writing the lanes whose bit is 0.',
    chips: ['sg2380'],
    forms: ['int mask, bool long_valid'],
    issue(call) {
      const mask = call.int('mask');
      call.launch.laneMask = mask === -1 ? undefined : { mask, lasts: call.bool('long_valid') };
    },
  },
];
