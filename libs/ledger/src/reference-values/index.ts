import type { Provider } from '@nestjs/common';
import { CheckAwardHandler, ListAwardsHandler } from './awards';
import { CalculateReferenceValueHandler, GetValueCalculationHandler } from './calculations';
import { ExportReferenceValuesHandler } from './export-list';
import { ImportSurveysHandler } from './import-surveys';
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
  ExportReferenceValuesHandler,
  ImportSurveysHandler,
];

export * from './awards';
export * from './calculations';
export * from './export-list';
export * from './import-surveys';
export * from './list';
