import type { Provider } from '@nestjs/common';

export const AUDIT_PROVIDERS: Provider[] = [];
