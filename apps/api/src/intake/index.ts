import type { Feature } from '../feature';

export const INTAKE: Feature = { resolvers: [], controllers: [] };
