import type { Language } from '@redet/core';
import type { Caller } from '@redet/ledger';
import type { FastifyRequest } from 'fastify';

/** What resolvers and routes know of a request. */
export interface RequestContext {
  caller: Caller;
  /** False for the single user, and for the public. */
  signedIn: boolean;
  language: Language;
}

export function contextOf(request: FastifyRequest): RequestContext {
  return { caller: { actor: 'local', role: 'admin' }, signedIn: false, language: languageOf(request) };
}

/** Spanish if the client asks for it first; otherwise English. */
export function languageOf({ headers }: Pick<FastifyRequest, 'headers'>): Language {
  return /^es\b/i.test(headers['accept-language'] ?? '') ? 'es' : 'en';
}
