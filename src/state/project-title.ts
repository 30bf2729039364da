import { EXAMPLES } from '../examples';
import type { Example } from '../examples/example';
import { currentLanguage } from './i18n';
import { stateMessages } from './messages';

export function exampleWithId(id: string | undefined): Example | undefined {
  return EXAMPLES.find((example) => example.id === id);
}

/** Until the user names a project, it goes by its example's title. */
export function titleOf({ name, exampleId }: { name: string; exampleId?: string }): string {
  return (
    name || (exampleWithId(exampleId)?.title[currentLanguage()] ?? stateMessages.now('untitled'))
  );
}
