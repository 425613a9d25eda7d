import { applyDecorators } from '@nestjs/common';
import { Extensions } from '@nestjs/graphql';
import { RouteConfig } from '@nestjs/platform-fastify';
import type { Role } from '@redet/ledger';
import type { Access } from './rules';

function marker(access: Access): MethodDecorator {
  return applyDecorators(RouteConfig({ access }), Extensions({ access }));
}

/** Marks a resolver's or a controller's method as needing this role in place of the usual one. */
export function Needs(role: Role): MethodDecorator {
  return marker(role);
}

/** Marks a controller's method as open to anyone. It must give nothing of the ledger away. */
export function Public(): MethodDecorator {
  return marker('public');
}

/** Marks a query or a download as open to anyone under `--public-reference-values`, and otherwise to auditors. */
export function PublicReferenceValues(): MethodDecorator {
  return marker('reference-values');
}
