// Lifetimes of what a program creates and must destroy: handles, images, plans, modules.
import { Fault, type Diagnostic, type SourceLocation } from '../../run/diagnostic';
import type { Call } from './call';

/** Opaque pointers lie above the program's memory, so that following one traps. */
const FIRST_POINTER = 0x7000_0000;

export interface ObjectKind {
  /** Such as `image`. */
  readonly noun: string;
  /** The function that ends its life. */
  readonly freedBy: string;
}

export interface TrackedObject {
  readonly kind: ObjectKind;
  readonly pointer: number;
  readonly createdAt: SourceLocation;
  freedAt?: SourceLocation;
}

export interface Leak {
  readonly location: SourceLocation;
  readonly kind: ObjectKind;
  readonly bytes?: number;
}

/** `line 12`, with its file if that is not the file of `from`. */
export function lineOf(location: SourceLocation, from: SourceLocation): string {
  return `line ${location.line}${location.file === from.file ? '' : ` of ${location.file}`}`;
}

/** One warning a line, however often it ran. */
export function leakDiagnostics(leaks: readonly Leak[]): Diagnostic[] {
  const byLine = new Map<string, Leak[]>();
  for (const leak of leaks) {
    const key = `${leak.location.file}:${leak.location.line}:${leak.kind.freedBy}`;
    const group = byLine.get(key);
    if (group) group.push(leak);
    else byLine.set(key, [leak]);
  }
  return [...byLine.values()].map((group) => {
    const [{ location, kind }] = group;
    const bytes = group.reduce((sum, leak) => sum + (leak.bytes ?? 0), 0);
    const amount = bytes > 0 ? ` (${bytes} bytes of device memory)` : '';
    const subject =
      group.length === 1
        ? `the ${kind.noun} made here${amount} is`
        : `${group.length} ${kind.noun}s made here${amount} are`;
    const message = `${subject} never freed; call ${kind.freedBy}`;
    return { ...location, severity: 'warning', code: 'leak', message };
  });
}

/** The objects of one kind, by the opaque pointer that the program holds. Pointers are never reused. */
export class ObjectTable<Value> {
  private readonly entries = new Map<number, { tracked: TrackedObject; value?: Value }>();

  constructor(private readonly kind: ObjectKind) {}

  /** Returns the pointer. What is never removed is reported as a leak on this call's line. */
  add(call: Call, value: Value): number {
    const { objects } = call.runtime;
    const pointer = FIRST_POINTER + 16 * objects.length;
    const tracked = { kind: this.kind, pointer, createdAt: call.location };
    objects.push(tracked);
    this.entries.set(pointer, { tracked, value });
    return pointer;
  }

  /** Undefined for a pointer that never was one of these. One that was freed ends the program. */
  get(call: Call, pointer: number): Value | undefined {
    const entry = this.entries.get(pointer);
    if (!entry?.tracked.freedAt) return entry?.value;
    const history = this.historyOf(call, entry.tracked.createdAt, entry.tracked.freedAt);
    throw new Fault('use-after-free', `${call.name} uses ${history}`);
  }

  /** Undefined for an unknown pointer, and for a second free, which is reported as an error. */
  remove(call: Call, pointer: number): Value | undefined {
    const entry = this.entries.get(pointer);
    if (!entry) return undefined;
    const { tracked, value } = entry;
    if (tracked.freedAt) {
      const history = this.historyOf(call, tracked.createdAt, tracked.freedAt);
      call.error('double-free', `this frees again ${history}`);
    }
    tracked.freedAt ??= call.location;
    entry.value = undefined;
    return value;
  }

  /** The objects that are alive. */
  values(): Value[] {
    return [...this.entries.values()].flatMap(({ value }) => (value === undefined ? [] : [value]));
  }

  private historyOf(call: Call, createdAt: SourceLocation, freedAt: SourceLocation): string {
    const [created, freed] = [createdAt, freedAt].map((each) => lineOf(each, call.location));
    return `the ${this.kind.noun} that was made on ${created} and freed on ${freed}`;
  }
}
