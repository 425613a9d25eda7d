import type { FastifyInstance } from 'fastify';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

/** The build writes it: one page with all its scripts inside, so that it works offline. */
const IDE_PAGE = join(__dirname, '..', '..', 'ide.html');

/** A browser that opens /graphql gets the IDE. */
export function serveIde(fastify: FastifyInstance): void {
  fastify.addHook('onRequest', async (request, reply) => {
    const wantsPage = request.method === 'GET' && request.headers.accept?.includes('text/html');
    if (wantsPage && request.routeOptions.url === '/graphql')
      return reply.type('text/html; charset=utf-8').send(await readFile(IDE_PAGE));
  });
}
