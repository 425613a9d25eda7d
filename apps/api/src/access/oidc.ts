import { type Instant, Refusal, words } from '@redet/core';
import { type Caller, ROLES } from '@redet/ledger';
import { createRemoteJWKSet, errors, type JWTPayload, jwtVerify, type JWTVerifyGetKey } from 'jose';
import type { OidcSettings } from '../settings';
import { tokenExpired, tokenInvalid } from './rules';
import { isActorName } from './tokens';

/** Public-key signatures only: with a shared secret, the published key itself could sign. */
const ALGORITHMS = ['RS256', 'RS384', 'RS512', 'PS256', 'PS384', 'PS512', 'ES256', 'ES384', 'ES512', 'EdDSA'];
const CLOCK_TOLERANCE_SECONDS = 30;

export type OidcVerifier = (token: string, now: Instant) => Promise<Caller>;

export function oidcVerifier(settings: OidcSettings): OidcVerifier {
  const { issuer, audience, jwksUrl, roleClaim = 'roles', actorClaim = 'sub' } = settings;
  const keys = keysAt(new URL(jwksUrl));
  const checks = {
    issuer,
    audience,
    algorithms: ALGORITHMS,
    requiredClaims: ['exp'],
    clockTolerance: CLOCK_TOLERANCE_SECONDS,
  };
  return async (token, now) => {
    const { payload } = await jwtVerify(token, keys, { ...checks, currentDate: new Date(now) }).catch(refuse);
    const actor = claimAt(payload, actorClaim);
    if (!isActorName(actor)) throw claimRefused(actorClaim);
    const granted = [claimAt(payload, roleClaim)].flat();
    const role = ROLES.findLast((one) => granted.includes(one));
    if (role) return { actor, role };
    throw new Refusal(
      'FORBIDDEN',
      words(
        `The token’s claim \`${roleClaim}\` has none of the roles ${ROLES.join(', ')}.`,
        `El dato \`${roleClaim}\` del token no tiene ninguno de los roles ${ROLES.join(', ')}.`,
      ),
    );
  };
}

/** A provider that cannot be reached is the server's trouble, and must not look like a bad token. */
function keysAt(url: URL): JWTVerifyGetKey {
  const keys = createRemoteJWKSet(url);
  return (header, token) =>
    keys(header, token).catch((cause: unknown) => {
      if (cause instanceof errors.JWKSNoMatchingKey || cause instanceof errors.JWKSMultipleMatchingKeys) throw cause;
      const why = words(
        'The identity provider’s keys could not be fetched. Try again shortly.',
        'No se pudieron obtener las claves del proveedor de identidad. Reintente en un momento.',
      );
      throw Object.assign(new Refusal('SIGN_IN_UNAVAILABLE', why), { cause });
    });
}

function refuse(error: unknown): never {
  if (error instanceof Refusal) throw error;
  if (error instanceof errors.JWTExpired) throw tokenExpired();
  throw error instanceof errors.JWTClaimValidationFailed ? claimRefused(error.claim) : tokenInvalid();
}

function claimRefused(claim: string): Refusal {
  return new Refusal(
    'UNAUTHENTICATED',
    words(
      `The token’s claim \`${claim}\` is missing or is not what this server accepts.`,
      `El dato \`${claim}\` del token falta o no es el que acepta este servidor.`,
    ),
  );
}

/** The whole name is tried first, since some providers' claims are URLs, dots and all. */
function claimAt(payload: JWTPayload, name: string): unknown {
  const inside = (value: unknown, key: string): unknown => (value as JWTPayload | null | undefined)?.[key];
  return payload[name] ?? name.split('.').reduce<unknown>(inside, payload);
}
