import type { DType } from '../../chip/dtype';
import type { Dim4, Layout } from '../../chip/layout';
import type { Memory } from '../../chip/memory';
import type { Frame } from '../../program/call-tracker';
import type { Space } from '../../run/run';

/** Bytes that views select from: a buffer, or one declaration of a tensor in one launch. */
export interface Storage {
  /** Index into `Run.storages`. */
  readonly id: number;
  readonly name: string;
  readonly space: Space;
  readonly dtype: DType;
  readonly layout: Layout;
  readonly declaredAt: Frame;
  /** The largest block seen so far, and its bytes: in LMEM, on each lane. */
  shape: Dim4;
  bytes: number;
  /** The lane offset that the user chose. Such tensors may share bytes, and are never doubled. */
  readonly fixedOffset?: number;
  /** `disable_pingpong` was called on it. */
  keepsOneCopy?: boolean;
  /** What a pointer to it holds. L2 gets one only when the program asks. */
  address?: number;
  /** The current bytes of a global buffer. */
  content?: Memory;
  /** The history holds `content` too, so a write must copy it first. */
  contentIsShared?: boolean;
}

export function contentOf(buffer: Storage): Memory {
  if (!buffer.content) throw new Error(`${buffer.name} is not a global buffer`);
  return buffer.content;
}

export function writableContentOf(buffer: Storage): Memory {
  if (buffer.contentIsShared) buffer.content = contentOf(buffer).clone();
  buffer.contentIsShared = false;
  return contentOf(buffer);
}
