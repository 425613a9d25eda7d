// Nest turns `@redet/…` imports into relative ones, but not the `import("@redet/…")` of an inferred type. The package's
// users have no such aliases, so those are turned here.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, relative, sep } from 'node:path';

const LIBRARIES = join('dist', 'libs');

for (const name of readdirSync(LIBRARIES, { recursive: true }).filter((one) => one.endsWith('.d.ts'))) {
  const file = join(LIBRARIES, name);
  const up = relative(dirname(file), LIBRARIES).replaceAll(sep, posix.sep);
  writeFileSync(file, readFileSync(file, 'utf8').replace(/import\("@redet\/([a-z-]+)"\)/g, `import("${up}/$1/src")`));
}
