import { Fault } from '../run/diagnostic';
import { LIMITS } from '../run/limits';

/** A program's standard output. */
export class Output {
  text = '';
  /** While set, writes are dropped: the program is repeating what it has already printed. */
  muted = false;
  private byteCount = 0;
  private readonly decoder = new TextDecoder();

  write(bytes: Uint8Array): void {
    if (this.muted) return;
    const room = Math.max(LIMITS.outputBytes - this.byteCount, 0);
    this.text += this.decoder.decode(bytes.subarray(0, room), { stream: true });
    this.byteCount += bytes.length;
    if (bytes.length > room) {
      const limit = `the output limit of ${LIMITS.outputBytes} bytes`;
      throw new Fault('limit', `the program printed more than ${limit}`);
    }
  }
}
