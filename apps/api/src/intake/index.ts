import type { Feature } from '../feature';
import { FilesResolver, TemplateController } from './files';

export const INTAKE: Feature = { resolvers: [FilesResolver], controllers: [TemplateController] };
