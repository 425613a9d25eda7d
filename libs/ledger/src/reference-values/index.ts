import type { Provider } from '@nestjs/common';

export const REFERENCE_VALUE_PROVIDERS: Provider[] = [];
