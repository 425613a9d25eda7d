import type { Feature } from '../feature';

export const REFERENCE_VALUES: Feature = { resolvers: [], controllers: [] };
