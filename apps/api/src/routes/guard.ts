import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Gate } from '../access/gate';
import { accessOfRoute, ANONYMOUS } from '../access/rules';
import { ANONYMOUS_LIMITS, limitExceeded } from '../graphql/limits';
import { wantsIde } from './ide';
import { sendRefusal } from './refusals';

/** On every reply. A route that serves a page replaces the policy with its own. */
const SECURITY_HEADERS = {
  'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
  'referrer-policy': 'no-referrer',
  'cross-origin-resource-policy': 'same-origin',
  'cache-control': 'no-store',
};

/** Puts the gate in front of every route, those of unknown addresses included, so that none has to remember it. */
export function guardRoutes(fastify: FastifyInstance, gate: Gate): void {
  fastify.decorateRequest('caller');
  fastify.decorateRequest('refusedWith');
  fastify.addHook('onRequest', (request, reply, done) => {
    void reply.headers(SECURITY_HEADERS).header('x-request-id', request.id);
    admit(request, gate).then(
      () => done(),
      (error: unknown) => sendRefusal(reply, error),
    );
  });
}

async function admit(request: FastifyRequest, gate: Gate): Promise<void> {
  const access = wantsIde(request) ? 'public' : accessOfRoute(request.method, request.routeOptions.config);
  request.caller = await gate.admit(request.raw, access);
  if (request.caller !== ANONYMOUS) return;
  const { 'content-length': length = 0, 'transfer-encoding': inChunks } = request.headers;
  const most = ANONYMOUS_LIMITS.bodyBytes;
  if (inChunks || Number(length) > most) {
    throw limitExceeded(
      `Without sign-in, a request must state its Content-Length, of ${most} bytes at most.`,
      `Sin identificación, un pedido debe indicar su Content-Length, de hasta ${most} bytes.`,
    );
  }
}
