import { X } from 'lucide-react';
import { useLayoutEffect, useRef, type ReactElement, type ReactNode } from 'react';
import { IconButton } from '../shell/IconButton';
import { closeDialog } from './dialog-store';
import { useMessages } from './messages';

interface DialogProps {
  readonly title: string;
  readonly className: string;
  /** Takes the title's place in the head. */
  readonly head?: ReactNode;
  readonly children: ReactNode;
}

/** A modal dialog. The element inside that has `data-autofocus` gets the focus. */
export function Dialog({ title, className, head, children }: DialogProps): ReactElement {
  const t = useMessages();
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    (dialog?.querySelector<HTMLElement>('[data-autofocus]') ?? dialog)?.focus();
    // Closing it, and not just removing it, gives the focus back.
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={element}
      className={`dialog ${className}`}
      aria-label={title}
      tabIndex={-1}
      onCancel={closeDialog}
      // Only the backdrop is the dialog itself; its content fills the rest.
      onMouseDown={({ target }) => target === element.current && closeDialog()}
      // The keys of the views behind it must not act.
      onKeyDown={(event) => event.stopPropagation()}
    >
      <header>
        {head ?? <h2>{title}</h2>}
        <IconButton icon={X} label={t('close')} onClick={closeDialog} />
      </header>
      {children}
    </dialog>
  );
}
