import { runInThisContext } from 'node:vm';

/**
 * Node's own `require`. What it loads outlives jest's sandbox, so a worker loads and warms it once, and not for each
 * test file. It cannot be mocked.
 */
export const requireOnce: NodeJS.Require = runInThisContext('process')
  .getBuiltinModule('node:module')
  .createRequire(__filename);
