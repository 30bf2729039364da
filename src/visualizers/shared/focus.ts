// What the shared selection means in terms of a Run's instructions and bytes.
import type { Diagnostic } from '../../sim-worker/run/diagnostic';
import { operandsOf, type Run } from '../../sim-worker/run/run';
import type { ValueQuery } from '../../sim-worker/run/simulation';
import type { Selection } from '../../state/cursor-store';
import { perRun } from './per-run';
import { activeAt } from './tracks';

/** For each of `Run.sites`, the storages that its instructions touch. */
const storagesBySite = perRun((run) => {
  const { count, site, firstOperand } = run.instructions;
  const touched = run.sites.map(() => new Set<number>());
  for (let row = 0; row < count; row++) {
    for (let operand = firstOperand[row]; operand < firstOperand[row + 1]; operand++) {
      touched[site[row]].add(run.operands.storage[operand]);
    }
  }
  return touched;
});

/** The storages that a selection names: a line's are those that it declares or touches. */
export function storagesOf(run: Run, selection: Selection | undefined): ReadonlySet<number> {
  switch (selection?.kind) {
    case 'storage':
      return new Set([selection.storage]);
    case 'instruction':
      return new Set(operandsOf(run, selection.index).map(({ storage }) => storage));
    case 'line': {
      const isHere = (at: { file: string; line: number }): boolean =>
        at.file === selection.file && at.line === selection.line;
      return new Set([
        ...run.storages.flatMap(({ declaredAt }, storage) => (isHere(declaredAt) ? storage : [])),
        ...run.sites.flatMap((site, index) =>
          isHere(site) ? [...storagesBySite(run)[index]] : [],
        ),
      ]);
    }
    default:
      return new Set();
  }
}

export function diagnosticOf(run: Run, selection: Selection | undefined): Diagnostic | undefined {
  return selection?.kind === 'diagnostic' ? run.diagnostics.at(selection.index) : undefined;
}

/** The bytes that a diagnostic is about, in the ping-pong copy that was in use then. */
export function evidenceOf(run: Run, diagnostic: Diagnostic | undefined): ValueQuery | undefined {
  if (!diagnostic?.evidence || !run.storages[diagnostic.evidence.storage]) return undefined;
  const { storage, core, region } = diagnostic.evidence;
  const operand = activeAt(run, diagnostic.cycle ?? -1, core)
    .filter(({ index }) => run.sites[run.instructions.site[index]].line === diagnostic.line)
    .flatMap(({ index }) => operandsOf(run, index))
    .find((each) => each.storage === storage);
  return { storage, core, region, copy: operand?.copy ?? 0 };
}
