// Buttons that mend what the run complained of.
import { Plus, WandSparkles } from 'lucide-react';
import type { ReactElement } from 'react';
import { textOf } from '../../sim-worker/analysis/compare';
import { generateTest } from '../../sim-worker/ppl/test-template';
import { findOddCharacters, replaceOddCharacters } from '../../sim-worker/project/odd-characters';
import type { EntryInfo, Run } from '../../sim-worker/run/run';
import { changeSettings, showFile, useProject, writeFile } from '../../state/project-store';
import { useRun } from '../../state/run-store';
import { runProject } from '../../state/runner/runner';
import { useMessages } from './messages';

function addTest(kernel: EntryInfo): void {
  const path = kernel.location.file;
  const source = textOf(useProject.getState(), path);
  writeFile({ path, content: `${source.trimEnd()}\n${generateTest(source, kernel)}` });
  changeSettings({ test: '' });
  showFile(path);
}

function AddTest({ run }: { run: Run }): ReactElement | null {
  const t = useMessages();
  const { files } = useProject();
  const isMissing =
    run.tests.length === 0 && run.diagnostics.some(({ code }) => code === 'no-test');
  const kernels = run.kernels.filter(({ location }) =>
    files.some(({ path }) => path === location.file),
  );
  if (!isMissing || kernels.length === 0) return null;
  return (
    <p className="remedy">
      {t('addTest')}
      {kernels.map((kernel, index) => (
        <button key={index} className="button mono" onClick={() => addTest(kernel)}>
          <Plus aria-hidden />
          {kernel.name}
        </button>
      ))}
    </p>
  );
}

function ReplaceOdd({ run }: { run: Run }): ReactElement {
  const t = useMessages();
  const project = useProject();
  const troubled = run.diagnostics.filter(({ code }) => code === 'compile').map(({ file }) => file);
  const paths = [...new Set(troubled)].filter(
    (path) => findOddCharacters(textOf(project, path)).length > 0,
  );
  const replace = (path: string): void => {
    writeFile({ path, content: replaceOddCharacters(textOf(project, path)) });
    void runProject();
  };
  return (
    <>
      {paths.map((path) => (
        <p key={path} className="remedy">
          <button className="button" onClick={() => replace(path)}>
            <WandSparkles aria-hidden />
            {t('replaceOdd', { file: path })}
          </button>
        </p>
      ))}
    </>
  );
}

export function Remedies({ run }: { run: Run }): ReactElement | null {
  const ranFiles = useRun((state) => state.ranProject?.files);
  // After an edit the complaint may no longer hold.
  const isCurrent = useProject(({ files }) => files === ranFiles);
  if (!isCurrent) return null;
  return (
    <>
      <ReplaceOdd run={run} />
      <AddTest run={run} />
    </>
  );
}
