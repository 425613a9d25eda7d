import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A file that ships with redet. This module runs from dist/apps/cli/src. */
export function packageFile(...path: string[]): string {
  return join(__dirname, '..', '..', '..', '..', ...path);
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as { version: string }).version;
}
