// What a host program adds to its Run, for the pipeline and heaps views.
import type { SourceLocation } from '../run/diagnostic';
import type { Engine } from '../run/run';

export interface HeapInfo {
  readonly address: number;
  readonly bytes: number;
}

/** A point in the program: allocations take no device time, so cycles alone cannot order them. */
export interface Moment {
  /** Counts allocations, frees and instructions. */
  readonly step: number;
  readonly cycle: number;
  readonly location: SourceLocation;
}

export interface BlockInfo {
  /** Index into `Run.storages`, which has its name. */
  readonly storage: number;
  readonly device: number;
  readonly heap: number;
  readonly address: number;
  readonly bytes: number;
  /** The function that allocated it. */
  readonly allocatedBy: string;
  readonly allocated: Moment;
  readonly freed: Moment | undefined;
}

export interface PlaneInfo {
  readonly address: number;
  readonly strideBytes: number;
  /** The bytes of a row that hold pixels; the rest of the stride is padding. */
  readonly rowBytes: number;
  readonly rows: number;
}

export interface ImageDescription {
  /** The same for every use of one `bm_image`. */
  readonly id: number;
  /** As the source calls it. */
  readonly name?: string;
  readonly width: number;
  readonly height: number;
  /** The enumerator without `FORMAT_`, such as `NV12` or `BGR_PLANAR`. */
  readonly format: string;
  /** The enumerator without `DATA_TYPE_EXT_`, such as `1N_BYTE` or `FLOAT32`. */
  readonly dataType: string;
  readonly planes: readonly PlaneInfo[];
}

/** Data that is not an image: boxes, a matrix, a bit stream. */
export interface BufferDescription {
  readonly name: string;
  /** On the device; undefined for the program's own memory. */
  readonly address?: number;
  readonly size: number;
  /** A few words on its content, such as `12 boxes` or `128 × 512 fp32`. */
  readonly content?: string;
}

/** An image or buffer as one stage wrote it or first read it. */
export interface PipelineValue {
  readonly image?: ImageDescription;
  readonly buffer?: BufferDescription;
  /** Whether `readPlanes` can give its bytes. */
  readonly hasSnapshot: boolean;
  /** The earlier values whose memory it reads in another shape, if no stage wrote it as it is. */
  readonly madeFrom: readonly number[];
}

export interface PipelineStage {
  readonly name: string;
  readonly location: SourceLocation;
  readonly engine: Engine;
  readonly start: number;
  readonly cycles: number;
  /** Its first row in `Run.instructions`. */
  readonly instruction: number;
  /** A few words on its parameters. */
  readonly note?: string;
  /** Indexes into `HostDetails.values`. */
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
}

export interface HostDetails {
  readonly heaps: readonly HeapInfo[];
  readonly blocks: readonly BlockInfo[];
  /** The number of steps in the whole run; see `Moment`. */
  readonly stepCount: number;
  readonly stages: readonly PipelineStage[];
  /** Calls past the limit on stages, which are on the timeline only. */
  readonly omittedStageCount: number;
  readonly values: readonly PipelineValue[];
}

export interface Rendering {
  readonly width: number;
  readonly height: number;
  readonly rgba: Uint8ClampedArray<ArrayBuffer>;
}

declare module '../run/run' {
  interface RunDetails {
    host: HostDetails;
  }
}

declare module '../run/simulation' {
  interface Queries {
    /** The bytes of an image of `HostDetails.values`, a plane each, padding included. */
    readPlanes(value: number): Uint8Array[] | undefined;
    /** The same image in colour, with no side longer than `maxSide`. */
    renderImage(value: number, maxSide: number): Rendering | undefined;
  }
}
