import { useEffect, useState } from 'react';
import { query } from '../../state/runner/runner';

/**
 * Has the worker make its checkpoints, a slice at a time so that other queries get their turn.
 * Returns whether it has finished. Jumps work before that, but replay from further back.
 */
export function usePreparedReplay(): boolean {
  const [isPrepared, setPrepared] = useState(false);
  useEffect(() => {
    let isMounted = true;
    async function prepare(): Promise<void> {
      while (isMounted && (await query('prepareReplay')));
      if (isMounted) setPrepared(true);
    }
    void prepare();
    return () => void (isMounted = false);
  }, []);
  return isPrepared;
}
