import { type ArgumentsHost, Catch, type ExceptionFilter, NotFoundException } from '@nestjs/common';
import { Refusal, words } from '@redet/core';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { languageOf } from '../graphql/context';
import { asRefusal } from '../graphql/errors';

const STATUS: Record<string, number> = {
  NOT_FOUND: 404,
  UNKNOWN_CONTRACT: 404,
  UNKNOWN_DOCUMENT: 404,
  FORBIDDEN: 403,
  REVISION_CONFLICT: 409,
  LIMIT_EXCEEDED: 413,
  INTERNAL_ERROR: 500,
  STORE_UNAVAILABLE: 503,
};

/** Answers a route's failure as `{"error": {"code", "message", …}}`. */
@Catch()
export class RefusalFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    // A resolver's error goes on to GraphQL's own formatter.
    if (host.getType() !== 'http') throw error;
    const [request, reply] = [
      host.switchToHttp().getRequest<FastifyRequest>(),
      host.switchToHttp().getResponse<FastifyReply>(),
    ];
    const { status } = error as { status?: number };
    const refusal =
      error instanceof NotFoundException
        ? new Refusal(
            'NOT_FOUND',
            words(
              'There is nothing at this address. The API is at /graphql.',
              'No hay nada en esta dirección. La API está en /graphql.',
            ),
          )
        : asRefusal(status ? Object.assign(error as object, { statusCode: status }) : error, (bug) =>
            request.log.error(bug),
          );
    void reply
      .status(STATUS[refusal.code] ?? 400)
      .send({ error: { code: refusal.code, message: refusal.words[languageOf(request)], ...refusal.where } });
  }
}
