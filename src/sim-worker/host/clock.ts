import { Fault } from '../run/diagnostic';
import { LIMITS } from '../run/limits';

/** 2024-01-01 00:00 UTC: every run starts at the same moment, so that it can be repeated. */
const START_NANOSECONDS = 1_704_067_200n * 1_000_000_000n;
/** Each reading takes this long, so that a loop that waits for a time ends. */
const READING_NANOSECONDS = 1000;

/** The time that a program sees: the device's estimated time, plus what the program has slept. */
export class Clock {
  private hostNanoseconds = 0;
  private sleepCount = 0;

  /** `seed` shifts the calendar time, from which many programs seed `rand`. */
  constructor(
    private readonly deviceNanoseconds: () => number,
    private readonly seed: number,
  ) {}

  sleep(nanoseconds: number): void {
    if (++this.sleepCount > LIMITS.sleeps) {
      const limit = `the limit of ${LIMITS.sleeps} sleeps`;
      throw new Fault('limit', `the program passed ${limit}; this loop may never end`);
    }
    this.hostNanoseconds += Math.max(nanoseconds, 0);
  }

  read(isCalendar: boolean): bigint {
    this.hostNanoseconds += READING_NANOSECONDS;
    const elapsed = BigInt(Math.round(this.deviceNanoseconds() + this.hostNanoseconds));
    const shift = BigInt(this.seed % 1_000_000) * 1_000_001_000n;
    return isCalendar ? START_NANOSECONDS + shift + elapsed : elapsed;
  }
}
