import type { Feature } from '../feature';
import { FilesResolver } from './files';
import { TemplateController } from './template';

export const INTAKE: Feature = { resolvers: [FilesResolver], controllers: [TemplateController] };
