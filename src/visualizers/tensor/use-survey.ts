import { query } from '../../state/runner/runner';
import { useQuery, type Answer } from '../shared/use-query';
import type { Reference } from './reference';
import type { Sheet } from './sheet';
import { survey, type SheetWindow, type Survey } from './survey';

/** Past this many chunks, a survey that is no longer wanted gives up. Shorter ones serve play. */
const PATIENT_CHUNKS = 8;

/** What the heat map, the table and the statistics all show. */
export interface Source {
  readonly sheet: Sheet;
  readonly cycle: number;
  readonly reference: Reference | undefined;
}

/** While the cursor or the window moves, the last survey of the same sheet stays. */
export function useSurvey(
  { sheet, cycle, reference }: Source,
  window: SheetWindow | undefined,
): Answer<Survey> {
  const identity = JSON.stringify([sheet, reference?.id]);
  const { value, isCurrent } = useQuery(
    window ? JSON.stringify([identity, cycle, window]) : '',
    async (isWanted) => {
      let chunks = 0;
      const found =
        window &&
        (await survey(
          sheet,
          window,
          async (part) =>
            ++chunks <= PATIENT_CHUNKS || isWanted() ? query('readValues', cycle, part) : undefined,
          reference?.values,
        ));
      return { identity, found };
    },
  );
  return { value: value?.identity === identity ? value.found : undefined, isCurrent };
}
