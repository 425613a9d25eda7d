import type { Provider } from '@nestjs/common';
import { GetReportHandler } from './get-report';

export * from './get-report';

export const REPORT_PROVIDERS: Provider[] = [GetReportHandler];
