import { Fault } from '../../run/diagnostic';
import type { View } from '../model/view';

/** What a C++ `tensor` or `gtensor` refers to. Copies of the object share it. */
export class TensorHandle {
  /** A tensor that was declared without a shape takes one from each write. */
  constructor(
    public view: View,
    readonly infersShape = false,
    public hasShape = !infersShape,
  ) {}
}

/** The objects that the program knows by number. Number 0 is never given out. */
export class Handles {
  private readonly objects: unknown[] = [undefined];

  constructor(private readonly limit: number) {}

  get count(): number {
    return this.objects.length;
  }

  add(object: object): number {
    if (this.objects.length >= this.limit) {
      throw new Fault('limit', `one core passed the limit of ${this.limit} tensors and views`);
    }
    return this.objects.push(object) - 1;
  }

  get<T>(handle: number, type: abstract new (...args: never[]) => T): T {
    const object = this.objects[handle];
    if (object instanceof type) return object;
    throw new Fault(
      'invalid-argument',
      'an argument was never constructed, or belongs to an earlier launch',
    );
  }

  truncate(count: number): void {
    this.objects.length = count;
  }
}
