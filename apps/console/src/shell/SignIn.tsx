import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { ask, Refusal } from '../api/client';
import { credentials } from '../api/credentials';

import { t } from '../text/language';
import { Failure } from '../ui/states';

export function SignIn({ onDone, children }: { onDone(): Promise<void>; children: ReactNode }): ReactNode {
  const [token, setToken] = useState('');
  const { mutate, error, isPending } = useMutation({
    async mutationFn() {
      if (!/^[\x21-\x7e]+$/.test(token.trim())) throw new Refusal(t('That is not a token.', 'Eso no es un token.'), {});
      credentials.keep(token.trim());
      await ask('Viewer', {});
    },
    onSuccess: () => onDone(),
    onError: credentials.forget,
  });
  return (
    <form
      className="panel padded"
      onSubmit={(event) => {
        event.preventDefault();
        mutate();
      }}
    >
      <h1 className="brand">redet</h1>
      <p className="muted">
        {t('Price redetermination of public contracts', 'Redeterminación de precios de contratos públicos')}
      </p>
      <div className="field">
        <label htmlFor="token">{t('Access token', 'Token de acceso')}</label>
        <input
          id="token"
          type="password"
          autoFocus
          autoComplete="current-password"
          aria-describedby="token-hint"
          value={token}
          onChange={({ target }) => setToken(target.value)}
        />
        <p id="token-hint" className="hint">
          {t('Whoever runs this server gives it to you.', 'Se lo entrega quien administra este servidor.')}
        </p>
      </div>
      {error && <Failure error={error} />}
      <div className="tools">
        <button type="submit" className="primary" disabled={isPending} aria-busy={isPending}>
          {t('Sign in', 'Ingresar')}
        </button>
        {children}
      </div>
    </form>
  );
}

/** Reloading also drops every answer that the page held. */
export function signOut(): void {
  credentials.forget();
  location.reload();
}
