import { Check, X } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Diagnostic } from '../../sim-worker/run/diagnostic';
import { select } from '../../state/cursor-store';
import { formatCount } from '../../state/format';
import type { CaseResult, Grade } from '../grade';
import type { Case, Puzzle } from '../puzzle';
import { useMessages } from './messages';
import { WrongMap } from './WrongMap';

function Fault({ diagnostic: { file, line, message } }: { diagnostic: Diagnostic }): ReactElement {
  return (
    <p className="grade-fault">
      {line > 0 && (
        <button onClick={() => select({ kind: 'line', file, line })}>{`${file}:${line}`}</button>
      )}{' '}
      {message}
    </p>
  );
}

interface CaseProps {
  readonly sizes: Case['sizes'];
  readonly result: CaseResult;
  readonly isOpen: boolean;
}

function CaseReport({ sizes, result, isOpen }: CaseProps): ReactElement {
  const t = useMessages();
  const named = Object.entries(sizes).map(([name, size]) => `${name}=${size}`);
  const line = (mark: ReactElement, verdict: string): ReactElement => (
    <>
      {mark}
      <span className="mono spacer">{named.join(' ')}</span>
      <span>{verdict}</span>
    </>
  );
  if (result.kind === 'right') {
    const mark = <Check role="img" aria-label={t('right')} />;
    return (
      <div className="grade-case">
        {line(mark, t('cycles', { cycles: formatCount(result.cycles) }))}
      </div>
    );
  }
  const verdict =
    result.kind === 'wrong' ? t('wrongCount', { wrong: formatCount(result.count) }) : t('refused');
  return (
    <details open={isOpen}>
      <summary className="grade-case">{line(<X aria-hidden />, verdict)}</summary>
      {result.kind === 'wrong' && <WrongMap result={result} />}
      {result.kind === 'fault' && <Fault diagnostic={result.diagnostic} />}
      {result.kind === 'scalar' && <p className="grade-fault">{t('scalar')}</p>}
    </details>
  );
}

export function GradeReport({ grade, puzzle }: { grade: Grade; puzzle: Puzzle }): ReactElement {
  const t = useMessages();
  if (grade.kind === 'no-kernel' || (grade.kind === 'not-compiled' && grade.isInCall)) {
    return <p className="grade-headline">{t('keepSignature', { kernel: puzzle.kernel })}</p>;
  }
  if (grade.kind === 'not-compiled') {
    return (
      <>
        <p className="grade-headline">{t('notCompiled')}</p>
        <Fault diagnostic={grade.diagnostic} />
      </>
    );
  }
  const failures = grade.results.filter(({ kind }) => kind !== 'right');
  const headline =
    grade.kind === 'wrong'
      ? t('failedCases', { failed: failures.length, total: grade.results.length })
      : t(grade.kind, { cycles: formatCount(grade.cycles), par: formatCount(puzzle.par) });
  return (
    <>
      <p className="grade-headline">{headline}</p>
      {grade.results.map((result, index) => (
        <CaseReport
          key={index}
          sizes={puzzle.cases[index].sizes}
          result={result}
          isOpen={result === failures[0]}
        />
      ))}
    </>
  );
}
