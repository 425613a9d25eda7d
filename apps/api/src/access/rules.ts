import { choice, type OneOf, Refusal, words } from '@redet/core';
import { type Caller, requireRole, type Role } from '@redet/ledger';
import type { GraphQLField, GraphQLSchema } from 'graphql';
import type { ApiOptions } from '../settings';

/** Who may use a route or a root field. With no marker, reading needs an auditor and anything else a clerk. */
export type Access = Role | 'public' | 'reference-values';

type AccessPolicy = Pick<ApiOptions, 'publicReferenceValues'>;

export const SignInMethod = choice('SignInMethod', 'How the server knows who is calling.', {
  NONE: 'They have not signed in, or need not.',
  TOKEN: 'By a bearer token: redet’s own, or an identity provider’s.',
  PASSWORD: 'By a session that began with a password.',
  PROVIDER: 'By a session that began at the identity provider.',
});
export type SignInMethod = OneOf<typeof SignInMethod>;

export interface Identity extends Caller {
  method: SignInMethod;
}

/** Whoever is at the machine, while the server has no sign-in and they have not given their name. */
export const SINGLE_USER: Identity = Object.freeze({ actor: 'local', role: 'admin', method: 'NONE' });

/** Whoever has not signed in. Whatever its role, `requireAccess` lets it only read what is public. */
export const ANONYMOUS: Identity = Object.freeze({ actor: 'anonymous', role: 'auditor', method: 'NONE' });

export function accessOfRoute(method: string, config: object): Access {
  return (config as { access?: Access }).access ?? (method === 'GET' || method === 'HEAD' ? 'auditor' : 'clerk');
}

export function accessOfField(field: GraphQLField<unknown, unknown>, writes: boolean): Access {
  return (field.extensions.access as Access | undefined) ?? (writes ? 'clerk' : 'auditor');
}

export function requireAccess(caller: Caller, access: Access, { publicReferenceValues }: AccessPolicy): void {
  if (access === 'public' || (access === 'reference-values' && publicReferenceValues)) return;
  if (caller === ANONYMOUS) throw signInNeeded();
  requireRole(caller, access === 'reference-values' ? 'auditor' : access);
}

const unauthenticated = (en: string, es: string) => (): Refusal => new Refusal('UNAUTHENTICATED', words(en, es));

export const signInNeeded = unauthenticated(
  'This server needs sign-in. Sign in at the console, or send a token in the header `Authorization: Bearer TOKEN`.',
  'Este servidor pide identificarse. Ingrese por la consola, o envíe un token en el encabezado `Authorization: Bearer TOKEN`.',
);
export const tokenInvalid = unauthenticated('The token is not valid.', 'El token no es válido.');
export const tokenExpired = unauthenticated('The token has expired.', 'El token venció.');
export const tokenRevoked = unauthenticated('The token was revoked.', 'El token fue revocado.');

/** Puts the check in front of every query, mutation and subscription, so that no resolver has to remember it. */
export function guardSchema(schema: GraphQLSchema, policy: AccessPolicy): GraphQLSchema {
  for (const type of [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()]) {
    for (const field of Object.values(type?.getFields() ?? {})) {
      const access = accessOfField(field, type === schema.getMutationType());
      for (const step of ['resolve', 'subscribe'] as const) {
        const unguarded = field[step];
        if (!unguarded) continue;
        field[step] = (source, args, context: { caller: Caller }, info) => {
          requireAccess(context.caller, access, policy);
          return unguarded(source, args, context, info);
        };
      }
    }
  }
  return schema;
}
