// What the copy functions share.
import { struct, u16, u8 } from '../../host/c-types';
import type { BufferDescription } from '../details';
import { MEM_TYPE, sliceOf, type DeviceMem } from '../device/descriptor';
import type { Call } from '../runtime/call';
import { Refusal, STATUS } from '../status';

export function deviceArgument(call: Call, name: string): DeviceMem {
  const mem = call.mem(name);
  if (mem.type === MEM_TYPE.device) return mem;
  throw new Refusal(STATUS.param, 'invalid-argument', `${name} does not describe device memory`);
}

/** Part of a descriptor argument; a part that passes its end is refused. */
export function partOf(call: Call, name: string, offsetBytes: number, size: number): DeviceMem {
  const mem = deviceArgument(call, name);
  if (offsetBytes + size <= mem.size) return sliceOf(mem, offsetBytes, size);
  const message = `${size} bytes at offset ${offsetBytes} pass the end of ${name}, which has ${mem.size} bytes`;
  throw new Refusal(STATUS.param, 'out-of-bounds', message);
}

export function bufferOf(
  call: Call,
  name: string,
  { address, size }: DeviceMem,
): BufferDescription {
  return { name: call.sourceName(name) ?? name, address, size };
}

export function checkCore(call: Call): void {
  const core = call.has('core_id') ? call.int('core_id') : 0;
  if (core === 0) return;
  const message = `there is no core ${core}: ${call.chip.name} has only core 0`;
  throw new Refusal(STATUS.param, 'invalid-argument', message);
}

const STRIDE_CFG = struct({
  width: u16,
  height: u16,
  sourceWidth: u16,
  targetWidth: u16,
  format: u16,
  fixedData: u16,
  flush: u8,
});

export interface RowCopy {
  readonly sourceBytes: number;
  readonly targetBytes: number;
  copy(target: Uint8Array, source: Uint8Array): void;
}

/** The copy that the `stride` argument describes. With `flush`, `fixed_data` fills the padding. */
export function rowCopyOf(call: Call): RowCopy {
  const { width, height, sourceWidth, targetWidth, format, fixedData, flush } = call.value(
    'stride',
    STRIDE_CFG,
  );
  if (width * height === 0 || width > sourceWidth || width > targetWidth) {
    const message = `${height} rows of ${width} elements do not fit src_width ${sourceWidth} and dst_width ${targetWidth}`;
    throw new Refusal(STATUS.param, 'invalid-argument', message);
  }
  const elementBytes = format === 2 ? 2 : 1;
  const [row, from, to] = [width, sourceWidth, targetWidth].map((count) => count * elementBytes);
  return {
    sourceBytes: from * (height - 1) + row,
    targetBytes: to * (height - 1) + (flush ? to : row),
    copy(target, source) {
      for (let y = 0; y < height; y++) {
        target.set(source.subarray(y * from, y * from + row), y * to);
        if (!flush) continue;
        for (let x = row; x < to; x++) target[y * to + x] = fixedData >> (8 * (x % elementBytes));
      }
    },
  };
}
