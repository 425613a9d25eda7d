import type { Feature } from '../feature';
import { ConsoleController } from './console.controller';

export const CONSOLE: Feature = { resolvers: [], controllers: [ConsoleController] };
