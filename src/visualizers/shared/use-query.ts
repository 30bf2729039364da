import { useEffect, useRef, useState } from 'react';

export interface Answer<T> {
  /** The latest that has arrived. It stays while the next is on its way. */
  readonly value: T | undefined;
  /** Whether it answers the present question. */
  readonly isCurrent: boolean;
}

/** `isWanted` turns false once the question has changed, so that long work can give up. */
export type Ask<T> = (isWanted: () => boolean) => Promise<T | undefined>;

/**
 * Calls `ask`, which may use `query`, whenever `key` changes. One request is in flight at a time,
 * and of those that arise meanwhile only the last is made, so scrubbing never builds a queue.
 */
export function useQuery<T>(key: string, ask: Ask<T>): Answer<T> {
  const [answer, setAnswer] = useState<{ key: string; value: T | undefined }>();
  const wanted = useRef<{ key: string; ask: Ask<T> }>(undefined);
  const isBusy = useRef(false);

  useEffect(() => {
    wanted.current = { key, ask };
    return () => void (wanted.current = undefined);
  });
  useEffect(() => {
    async function serve(): Promise<void> {
      isBusy.current = true;
      let served: string | undefined;
      try {
        while (wanted.current && wanted.current.key !== served) {
          const { key: asked, ask: request } = wanted.current;
          let gaveUp = false;
          const value = await request(() => !(gaveUp ||= wanted.current?.key !== asked));
          served = gaveUp ? undefined : asked;
          if (!gaveUp) setAnswer({ key: asked, value });
        }
      } finally {
        isBusy.current = false;
      }
    }
    if (!isBusy.current) void serve();
  }, [key]);
  return { value: answer?.value, isCurrent: answer?.key === key };
}
