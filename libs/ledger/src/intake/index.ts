import type { Provider } from '@nestjs/common';

export const INTAKE_PROVIDERS: Provider[] = [];
