import { Refusal, words } from '@redet/core';
import type { IncomingHttpHeaders } from 'node:http';
import { isLoopback } from '../settings';

const PROXY_HEADERS = ['forwarded', 'x-forwarded-for', 'x-forwarded-host', 'x-real-ip'];

/**
 * A single-user server trusts whoever reaches it, so it must be sure that no other site's page is using the user's
 * browser to do so, whether under a name that was pointed at 127.0.0.1 or directly, and that no proxy relays strangers.
 */
export function refusalUnlessLocal(headers: IncomingHttpHeaders): Refusal | undefined {
  const relayed = PROXY_HEADERS.some((name) => name in headers);
  if (relayed || !isLoopback((headers.host ?? '').replace(/:\d+$/, ''))) {
    return new Refusal(
      'FOREIGN_HOST',
      words(
        'With no sign-in, this server answers only at localhost, and not through a proxy. To share it, run `redet token create` first.',
        'Sin identificación, este servidor responde solo en localhost, y no a través de un proxy. Para compartirlo, ejecute antes `redet token create`.',
      ),
    );
  }
  // An image or a script on another site's page comes with no Origin. A link that the user follows is let through.
  const { 'sec-fetch-site': site, 'sec-fetch-dest': destination } = headers;
  return (site === 'cross-site' || site === 'same-site') && destination !== 'document' ? foreignOrigin() : undefined;
}

/** A page may use only the server that served it. No page can set `X-Forwarded-Host`; a proxy does. */
export function requireOwnOrigin({ origin, host, 'x-forwarded-host': forwardedHost }: IncomingHttpHeaders): void {
  if (origin === undefined) return;
  const page = /^https?:\/\/(.+)$/.exec(origin)?.[1];
  if (page === undefined || (page !== host?.toLowerCase() && page !== forwardedHost)) throw foreignOrigin();
}

function foreignOrigin(): Refusal {
  return new Refusal(
    'FOREIGN_ORIGIN',
    words('Pages of other sites may not use this server.', 'Las páginas de otros sitios no pueden usar este servidor.'),
  );
}
