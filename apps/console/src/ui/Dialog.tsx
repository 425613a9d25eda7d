import { type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { t } from '../text/language';

interface DialogProps {
  title: string;
  /** A drawer slides in at the side, and leaves the screen in sight. */
  kind?: 'drawer' | 'centred' | 'small';
  onClose(): void;
  children: ReactNode;
}

/** The browser's own modal dialog, which keeps the focus inside, closes on Escape and gives the focus back. */
export function Dialog({ title, kind = 'centred', onClose, children }: DialogProps): ReactNode {
  const id = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    return () => element?.close();
  }, []);
  return (
    <dialog
      ref={dialog}
      className={kind}
      aria-labelledby={id}
      onCancel={(event) => {
        // A file chooser inside it fires `cancel` too.
        if (event.target === dialog.current) onClose();
      }}
      onMouseDown={({ target }) => target === dialog.current && onClose()}
    >
      <div className="dialog-head">
        <h2 id={id}>{title}</h2>
        <button type="button" onClick={onClose}>
          {t('Close', 'Cerrar')}
        </button>
      </div>
      <div className="dialog-body">{children}</div>
    </dialog>
  );
}
