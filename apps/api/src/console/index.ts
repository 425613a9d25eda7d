import type { Feature } from '../feature';

export const CONSOLE: Feature = { resolvers: [], controllers: [] };
