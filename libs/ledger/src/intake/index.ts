import type { Provider } from '@nestjs/common';
import { ImportIndicesHandler } from './import-indices';

export * from './import-indices';
export * from './index-import';

export const INTAKE_PROVIDERS: Provider[] = [ImportIndicesHandler];
