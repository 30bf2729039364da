import type { Run } from '../../sim-worker/run/run';
import { useCursor } from '../../state/cursor-store';
import { query } from '../../state/runner/runner';
import { laneCountOf, ONE_ELEMENT, subRegion, type Element } from './regions';
import { settledCycle } from './tracks';
import { useQuery } from './use-query';

/** The cursor, held back to the latest moment at which any value changed. */
export function useSettledCycle(run: Run): number {
  return useCursor(({ cycle }) => settledCycle(run, cycle));
}

export async function readElement(
  run: Run,
  cycle: number,
  element: Element,
): Promise<number | undefined> {
  const { storage, copy, core, at } = element;
  const region = subRegion(element.region, { at, shape: ONE_ELEMENT }, laneCountOf(run, storage));
  return (await query('readValues', cycle, { storage, copy, core, region }))?.[0];
}

/** An element's value at the cursor. While time moves on, the last one known stays. */
export function useValue(run: Run, element: Element): number | undefined {
  const cycle = useSettledCycle(run);
  const identity = JSON.stringify(element);
  const { value: answer } = useQuery(`${cycle} ${identity}`, async () => ({
    identity,
    value: await readElement(run, cycle, element),
  }));
  return answer?.identity === identity ? answer.value : undefined;
}
