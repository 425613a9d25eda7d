import type { Provider, Type } from '@nestjs/common';

/** One subject's part of the API. */
export interface Feature {
  resolvers: Provider[];
  controllers: Type[];
}
