import type { FastifyInstance, FastifyRequest } from 'fastify';
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sendRefusal } from './refusals';

/** The build writes it: one page with all its scripts inside, so that it works offline. */
const IDE_PAGE = join(__dirname, '..', '..', 'ide.html');

let page: Promise<{ html: Buffer; policy: string }> | undefined;

/** A browser that opens /graphql gets the IDE. The page holds nothing of the ledger, and takes a token as any client does. */
export function wantsIde({ method, headers, routeOptions }: FastifyRequest): boolean {
  return method === 'GET' && (headers.accept?.includes('text/html') ?? false) && routeOptions.url === '/graphql';
}

export function serveIde(fastify: FastifyInstance): void {
  fastify.addHook('onRequest', (request, reply, done) => {
    if (!wantsIde(request)) return done();
    (page ??= loadPage()).then(
      ({ html, policy }) => reply.type('text/html; charset=utf-8').header('content-security-policy', policy).send(html),
      (error: unknown) => sendRefusal(reply, error),
    );
  });
}

/** Its policy lets it run its own one script, and reach this server and nothing else. */
async function loadPage(): Promise<{ html: Buffer; policy: string }> {
  const html = await readFile(IDE_PAGE);
  const script = html.subarray(html.indexOf('<script>') + '<script>'.length, html.lastIndexOf('</script>'));
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}' blob:`,
    'worker-src blob:',
    "style-src 'unsafe-inline'",
    'img-src data:',
    'font-src data:',
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ];
  return { html, policy: policy.join('; ') };
}
