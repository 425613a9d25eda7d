import type { Feature } from '../feature';
import { AwardResolver, StatementAwardsResolver } from './awards';
import { ReferenceValueResolver } from './values';

export const REFERENCE_VALUES: Feature = {
  resolvers: [ReferenceValueResolver, AwardResolver, StatementAwardsResolver],
  controllers: [],
};
