// CDMA carries data between chips. One chip is simulated, so these compile and then say so.
import type { Operation } from '../../issue/operation';

function cdma(name: string, summary: string, ...forms: string[]): Operation {
  return {
    name: `cdma::${name}`,
    summary,
    forms,
    chips: [],
    issue: () => undefined,
  };
}

const CHIPS = 'int src_chipid = 0, int dst_chipid = 0';
const ROUTE = `${CHIPS}, int opcode = 0`;
const LIST = 'gtensor index_list, int chip_id, int index_list_num';
const MESSAGE = 'int msg_en = 0, int msg_id = 0, int wcnt = 0';
const SEND = 'int port, int msg_id, int wait_cnt';
const WAIT = 'int port, int msg_id, int send_cnt';

export const operations: Operation[] = [
  cdma(
    'write',
    "Writes to another chip's memory.",
    `gtensor dst, gtensor src, ${CHIPS}`,
    'gtensor dst, gtensor src, int src_chipid, int dst_chipid, bool is_fill_const, int const_val, ' +
      `bool stride_enable, bool nchw_copy, int opcode = 0, ${MESSAGE}`,
  ),
  cdma(
    'read',
    "Reads from another chip's memory.",
    `gtensor dst, gtensor src, ${ROUTE}, int stride_enable = 0`,
  ),
  cdma('send', 'Sends a tensor to another chip.', `gtensor src, ${ROUTE}`),
  cdma(
    'recv',
    'Receives a tensor from another chip.',
    `gtensor dst, ${CHIPS}`,
    `gtensor dst, gtensor|int|nullptr_t src, int src_chipid, int dst_chipid, int opcode = 0`,
  ),
  cdma('lossy_compress', 'Sends fp32 to another chip as fp20.', `gtensor src, ${ROUTE}`),
  cdma('lossy_decompress', 'Sends fp20 to another chip as fp32.', `gtensor src, ${ROUTE}`),
  cdma(
    'scatter',
    'Writes to a list of places on another chip.',
    `gtensor src, ${LIST}, int length_shift, int opcode = 0, ${MESSAGE}`,
  ),
  cdma(
    'gather',
    'Reads from a list of places on another chip.',
    `gtensor dst, ${LIST}, int length_shift, int opcode = 0`,
  ),
  cdma('remote_msgsend', 'Sends a message to another chip.', `${LIST}, int msg_id, int wcnt`),
  cdma('send_msg', 'Sends a message from a port.', SEND),
  cdma('wait_msg', 'Makes a port wait for a message.', WAIT),
  cdma('tx_send_msg', "Sends a message from a port's transmitter.", SEND),
  cdma('tx_wait_msg', "Makes a port's transmitter wait for a message.", WAIT),
  cdma('rx_send_msg', "Sends a message from a port's receiver.", SEND),
  cdma('rx_wait_msg', "Makes a port's receiver wait for a message.", WAIT),
  cdma('initialize', 'Prepares every port.', ''),
  cdma('port_init', 'Prepares one port.', 'int port'),
  cdma('poll', 'Waits for every port.', ''),
  cdma('port_poll', 'Waits for one port.', 'int port'),
  cdma('nop', 'Issues an empty instruction to a port.', 'int port'),
  {
    ...cdma(
      'get_port',
      'Gives the port that links two chips.',
      'int self, int peer, int direction',
    ),
    returns: 'int',
  },
];
