import type { Feature } from '../feature';

export const AUDIT: Feature = { resolvers: [], controllers: [] };
