import type { Feature } from '../feature';
import { ExportController } from './export';
import { AuditResolver } from './resolver';

export const AUDIT: Feature = { resolvers: [AuditResolver], controllers: [ExportController] };
