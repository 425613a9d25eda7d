import type { Feature } from '../feature';
import { AwardResolver, StatementAwardsResolver } from './awards';
import { ReferenceValuesController } from './routes';
import { SurveyFileResolver } from './surveys';
import { ReferenceValueResolver } from './values';

export const REFERENCE_VALUES: Feature = {
  resolvers: [ReferenceValueResolver, AwardResolver, StatementAwardsResolver, SurveyFileResolver],
  controllers: [ReferenceValuesController],
};
