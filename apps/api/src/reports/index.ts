import type { Feature } from '../feature';

export const REPORTS: Feature = { resolvers: [], controllers: [] };
