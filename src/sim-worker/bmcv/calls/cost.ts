// Estimated times of bmcv calls. Only the post-processor, `convert_to` and JPEG have published
// figures; every other call on the TPU is scaled from `convert_to` and the chip's peak arithmetic.
import { CALL_MICROSECONDS, HOST_LINK_BYTES_PER_MICROSECOND } from '../../bmlib/device/board';

export type ImageEngine = 'VPP' | 'TPU' | 'JPU' | 'CPU';

export interface Workload {
  /** Of the larger of input and output. */
  readonly pixels: number;
  readonly elements: number;
  /** Read and written. */
  readonly bytes: number;
  /** Those of `bytes` that are in the program's memory, and must cross the host link. */
  readonly hostBytes: number;
  readonly arithmeticOps: number;
}

const FRAME_PIXELS = 1920 * 1080;

// All rates are a microsecond's.
/** The vendor's own model: 0.36 ms a 1080p frame, and memory at 16.7 GB/s. */
const VPP = { pixels: FRAME_PIXELS / 360, bytes: 16_700 };
/** Fitted to `convert_to` of 25 million elements: 6.3 ms for int8, 10.1 ms for fp32. Peak fp32 is 2 TOPS. */
const TPU = { elements: 4000, bytes: 20_000, arithmeticOps: 2e6 };
/** 1080p at 600 frames a second. */
const JPU_PIXELS = (FRAME_PIXELS * 600) / 1e6;

export function microsecondsOn(engine: ImageEngine, work: Workload): number {
  const { pixels, elements, bytes, hostBytes, arithmeticOps } = work;
  const busy = {
    VPP: pixels / VPP.pixels + bytes / VPP.bytes,
    TPU: Math.max(elements / TPU.elements, bytes / TPU.bytes, arithmeticOps / TPU.arithmeticOps),
    JPU: pixels / JPU_PIXELS,
    // The host fetches the image and sends it back; its own work is not counted.
    CPU: (bytes - hostBytes) / HOST_LINK_BYTES_PER_MICROSECOND,
  };
  return Math.max(busy[engine], CALL_MICROSECONDS) + hostBytes / HOST_LINK_BYTES_PER_MICROSECOND;
}
