import { create } from 'zustand';
import type { Example } from '../../examples/example';
import { openExample } from '../../state/open-example';
import { useProject } from '../../state/project-store';

/** A closed guide stays closed until another project is loaded. */
export const useClosedGuide = create<{ readonly closedAtLoad: number | undefined }>(() => ({
  closedAtLoad: undefined,
}));

export function closeGuide(): void {
  useClosedGuide.setState({ closedAtLoad: useProject.getState().loadCount });
}

/** If it is in the editor already, the user's work on it stays there. */
export function openGuide(example: Example): void {
  if (useProject.getState().exampleId === example.id) {
    useClosedGuide.setState({ closedAtLoad: undefined });
  } else {
    void openExample(example);
  }
}
