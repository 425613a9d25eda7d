import type { Provider } from '@nestjs/common';

export const REPORT_PROVIDERS: Provider[] = [];
