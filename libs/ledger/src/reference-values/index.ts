import type { Provider } from '@nestjs/common';
import { CheckAwardHandler, ListAwardsHandler } from './awards';
import { CalculateReferenceValueHandler, GetValueCalculationHandler } from './calculations';
import {
  GetReferenceTermsHandler,
  ListPriceSurveysHandler,
  ListReferenceValuesHandler,
  ListValueHistoryHandler,
  ListValueRequestsHandler,
} from './list';
import { ValueReader } from './value-reader';

export const REFERENCE_VALUE_PROVIDERS: Provider[] = [
  ValueReader,
  ListReferenceValuesHandler,
  ListValueHistoryHandler,
  ListValueRequestsHandler,
  ListPriceSurveysHandler,
  GetReferenceTermsHandler,
  CalculateReferenceValueHandler,
  GetValueCalculationHandler,
  CheckAwardHandler,
  ListAwardsHandler,
];

export * from './awards';
export * from './calculations';
export * from './list';
