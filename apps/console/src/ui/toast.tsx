import { type ReactNode, useEffect, useState } from 'react';

const EVENT = 'redet-toast';

/** Tells the user that something was done, wherever they go next. */
export function toast(message: string): void {
  dispatchEvent(new CustomEvent(EVENT, { detail: message }));
}

export function Toasts(): ReactNode {
  const [message, setMessage] = useState<string>();
  useEffect(() => {
    let timer: number | undefined;
    const show = (event: Event): void => {
      setMessage((event as CustomEvent<string>).detail);
      clearTimeout(timer);
      timer = window.setTimeout(() => setMessage(undefined), 6000);
    };
    addEventListener(EVENT, show);
    return () => removeEventListener(EVENT, show);
  }, []);
  return <div role="status">{message && <p className="toast">{message}</p>}</div>;
}
