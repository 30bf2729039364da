import { Search } from 'lucide-react';
import type { ReactElement, RefObject } from 'react';
import { formatCount } from '../../state/format';
import type { Direction } from '../shared/steps';
import { useMessages } from './messages';

interface SearchBoxProps {
  readonly inputRef: RefObject<HTMLInputElement | null>;
  readonly text: string;
  readonly matchCount: number | undefined;
  readonly onChange: (text: string) => void;
  readonly onNext: (direction: Direction) => void;
}

export function SearchBox({
  inputRef,
  text,
  matchCount,
  onChange,
  onNext,
}: SearchBoxProps): ReactElement {
  const t = useMessages();
  return (
    <label className="field timeline-search" title={t('searchHint')}>
      <Search aria-hidden />
      <input
        ref={inputRef}
        type="search"
        aria-label={t('search')}
        placeholder={t('searchPlaceholder')}
        spellCheck={false}
        value={text}
        onChange={({ target }) => onChange(target.value)}
        onKeyDown={({ key, shiftKey, nativeEvent }) => {
          if (key === 'Enter' && !nativeEvent.isComposing) onNext(shiftKey ? -1 : 1);
        }}
      />
      <span className="muted" aria-live="polite">
        {matchCount !== undefined && t('found', { number: formatCount(matchCount) })}
      </span>
    </label>
  );
}
