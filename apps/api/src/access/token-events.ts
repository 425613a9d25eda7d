import { Field, type Instant, Optional, Shape } from '@redet/core';
import { type Role, RoleChoice } from '@redet/ledger';

@Shape('An API token was issued. The token itself is kept nowhere.')
export class TokenCreated {
  @Field('text', 'Names the token in lists and revocations.') id!: string;
  @Field('text', 'The actor of the events that are recorded with it.') name!: string;
  @Field(RoleChoice, 'What it may do.') role!: Role;
  @Field('text', 'The SHA-256 of the token.') sha256!: string;
  @Optional('instant', 'The last instant at which it works.') expiresAt?: Instant;
}

@Shape('An API token was withdrawn, for good.')
export class TokenRevoked {
  @Field('text', 'The token’s id.') id!: string;
}

/** The events of `ACCESS_STREAM`, by type. */
export const TOKEN_EVENTS = { TokenCreated, TokenRevoked } as const;
