import type { Feature } from '../feature';
import { ReportsController } from './reports';

export const REPORTS: Feature = { resolvers: [], controllers: [ReportsController] };
