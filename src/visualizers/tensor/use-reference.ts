import { create } from 'zustand';
import { messageOf } from '../../sim-worker/run/diagnostic';
import type { Dim4 } from '../../sim-worker/chip/layout';
import { mismatchOf, readReference, type Reference } from './reference';

interface Comparison {
  /** The tensor's name, by which the file outlasts a new run of the program. */
  readonly tensor?: string;
  readonly reference?: Reference;
  readonly error?: string;
}

const useComparison = create<Comparison>(() => ({}));

export interface Compared {
  readonly fileName: string | undefined;
  /** Only if it fits the tensor. */
  readonly reference: Reference | undefined;
  readonly problem: string | undefined;
  choose(file: File | undefined): void;
}

export function useReference(tensor: string, shape: Dim4): Compared {
  const comparison = useComparison();
  const { reference, error }: Comparison = comparison.tensor === tensor ? comparison : {};
  const problem = error ?? (reference && mismatchOf(reference, shape));
  return {
    fileName: reference?.name,
    reference: problem ? undefined : reference,
    problem,
    choose(file) {
      if (!file) return useComparison.setState({}, true);
      readReference(file).then(
        (read) => useComparison.setState({ tensor, reference: read }, true),
        (cause: unknown) => useComparison.setState({ tensor, error: messageOf(cause) }, true),
      );
    },
  };
}
