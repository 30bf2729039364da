// Records calls as stages of a pipeline, joined by the memory that one writes and the next reads.
import type {
  BufferDescription,
  HostDetails,
  ImageDescription,
  PipelineStage,
  PipelineValue,
  Rendering,
} from '../details';
import type { DeviceRange } from '../device/descriptor';
import { renderSnapshot } from '../snapshots';
import type { Call } from './call';

const MAX_STAGES = 400;
const MAX_SNAPSHOT_BYTES = 384 * 2 ** 20;

export type StageData = ImageDescription | BufferDescription;

export interface StageRecord extends Pick<PipelineStage, 'engine' | 'cycles' | 'note'> {
  /** An image that is changed in place is among both. */
  readonly inputs: readonly StageData[];
  readonly outputs: readonly StageData[];
  readonly arithmeticOps?: number;
}

/** Bytes of a block that hold a value. */
interface Claim extends DeviceRange {
  readonly value: number;
}

export function rangesOf(data: StageData): DeviceRange[] {
  if ('planes' in data) {
    return data.planes.map(({ address, strideBytes, rowBytes, rows }) => ({
      address,
      size: strideBytes * (rows - 1) + rowBytes,
    }));
  }
  return data.address === undefined ? [] : [{ address: data.address, size: data.size }];
}

function overlap(a: DeviceRange, b: DeviceRange): boolean {
  return a.address < b.address + b.size && b.address < a.address + a.size;
}

function covers(a: DeviceRange, b: DeviceRange): boolean {
  return a.address <= b.address && b.address + b.size <= a.address + a.size;
}

function layoutOf({ width, height, format, dataType, planes }: ImageDescription): string {
  return JSON.stringify([width, height, format, dataType, planes]);
}

export class Stages {
  private readonly stages: PipelineStage[] = [];
  private readonly values: PipelineValue[] = [];
  private readonly snapshots = new Map<number, Uint8Array[]>();
  /** By block id, oldest first. */
  private readonly claims = new Map<number, Claim[]>();
  /** Values that read others in another shape, by those others and the shape. */
  private readonly views = new Map<string, number>();
  private readonly namedBlocks = new Set<number>();
  private snapshotBytes = 0;
  private omittedStageCount = 0;

  constructor(private readonly keepsSnapshots: boolean) {}

  /** `work` writes the outputs and puts the stage's instruction on the timeline. */
  record(call: Call, { engine, note, inputs, outputs }: StageRecord, work: () => void): void {
    this.append(call, { name: call.name, engine, note }, (isKept) => {
      const inputValues = isKept ? inputs.map((data) => this.read(call, data)) : [];
      work();
      return { inputs: inputValues, outputs };
    });
  }

  /** Only a kernel's run tells which of its buffers are inputs and which outputs. */
  recordKernel(
    call: Call,
    name: string,
    work: () => Pick<StageRecord, 'inputs' | 'outputs'>,
  ): void {
    this.append(call, { name, engine: 'TIU', note: call.name }, (isKept) => {
      const { inputs, outputs } = work();
      return { inputs: isKept ? inputs.map((data) => this.read(call, data)) : [], outputs };
    });
  }

  details(): Pick<HostDetails, 'stages' | 'values' | 'omittedStageCount'> {
    return { stages: this.stages, values: this.values, omittedStageCount: this.omittedStageCount };
  }

  readonly readPlanes = (value: number): Uint8Array[] | undefined => this.snapshots.get(value);

  readonly renderImage = (value: number, maxSide: number): Rendering | undefined =>
    renderSnapshot(this.details(), value, this.snapshots.get(value), maxSide);

  private append(
    call: Call,
    heading: Pick<PipelineStage, 'name' | 'engine' | 'note'>,
    work: (isKept: boolean) => { inputs: number[]; outputs: readonly StageData[] },
  ): void {
    const { recorder } = call.runtime;
    const { cycles: start, instructionCount: instruction } = recorder;
    const isKept = this.stages.length < MAX_STAGES;
    const { inputs, outputs } = work(isKept);
    if (!isKept) {
      this.omittedStageCount++;
      return;
    }
    this.stages.push({
      ...heading,
      location: call.location,
      start,
      cycles: recorder.cycles - start,
      instruction,
      inputs: [...new Set(inputs)],
      outputs: outputs.map((data) => this.add(call, data, [])),
    });
  }

  private claimsOn(call: Call, range: DeviceRange): Claim[] {
    const blockId = call.device.blockAt(range.address)?.id;
    if (blockId === undefined) return [];
    const claims = this.claims.get(blockId) ?? [];
    this.claims.set(blockId, claims);
    return claims;
  }

  /** The value that an input holds: the one that was written there, or else a new one. */
  private read(call: Call, data: StageData): number {
    if (!('planes' in data) && data.address === undefined) {
      // The program's own memory is not followed, but a bit stream keeps its name and size.
      const written = this.stages
        .flatMap(({ outputs }) => outputs)
        .findLast((value) => {
          const { buffer } = this.values[value];
          return (
            buffer?.address === undefined && buffer?.name === data.name && buffer.size === data.size
          );
        });
      if (written !== undefined) return written;
    }
    const found = rangesOf(data).flatMap((range) =>
      this.claimsOn(call, range).filter((claim) => overlap(claim, range)),
    );
    const sources = [...new Set(found.map(({ value }) => value))];
    if (sources.length === 1) {
      const { image } = this.values[sources[0]];
      if (!('planes' in data) || (image && layoutOf(image) === layoutOf(data))) return sources[0];
    }
    if (sources.length === 0) return this.add(call, data, []);
    const key = `${sources.join()} ${'planes' in data ? layoutOf(data) : data.address}`;
    const view = this.views.get(key) ?? this.add(call, data, sources);
    this.views.set(key, view);
    return view;
  }

  private add(call: Call, data: StageData, madeFrom: number[]): number {
    const value = this.values.length;
    // Reading memory in another shape does not change who wrote it.
    for (const range of madeFrom.length === 0 ? rangesOf(data) : []) {
      const claims = this.claimsOn(call, range);
      const kept = claims.filter((claim) => !covers(range, claim));
      claims.splice(0, claims.length, ...kept, { ...range, value });
    }
    if ('planes' in data) {
      this.nameBlock(call, data);
      const image = { ...data, planes: data.planes.map((plane) => ({ ...plane })) };
      this.values.push({ image, hasSnapshot: this.takeSnapshot(call, image, value), madeFrom });
    } else {
      this.values.push({ buffer: { ...data }, hasSnapshot: false, madeFrom });
    }
    return value;
  }

  /** Images are often allocated in a helper, where all have one name; their first use tells more. */
  private nameBlock(call: Call, { name, planes }: ImageDescription): void {
    const block = planes.length > 0 ? call.device.blockAt(planes[0].address) : undefined;
    if (!block?.isOwned || name === undefined || this.namedBlocks.has(block.id)) return;
    const { storages } = call.runtime.recorder;
    storages[block.fields.storage] = { ...storages[block.fields.storage], name };
    this.namedBlocks.add(block.id);
  }

  private takeSnapshot(call: Call, { planes }: ImageDescription, value: number): boolean {
    const byteCount = planes.reduce((sum, { strideBytes, rows }) => sum + strideBytes * rows, 0);
    if (!this.keepsSnapshots || this.snapshotBytes + byteCount > MAX_SNAPSHOT_BYTES) return false;
    const copies = planes.map(({ address, strideBytes, rows }) => {
      const copy = new Uint8Array(strideBytes * rows);
      const block = call.device.blockAt(address);
      if (block)
        copy.set(block.memory.bytes.subarray(address - block.address).subarray(0, copy.length));
      return copy;
    });
    this.snapshotBytes += byteCount;
    this.snapshots.set(value, copies);
    return true;
  }
}
