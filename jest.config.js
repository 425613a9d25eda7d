// These packages ship as ES modules only, which jest cannot require as they are.
const esmOnly = [
  'mercurius',
  'quick-lru',
  'content-disposition',
  'jose',
  'openid-client',
  'oauth4webapi',
  '@noble',
  'fontkit',
  'restructure',
  'brotli',
  'dfa',
  'unicode-properties',
  'unicode-trie',
  'linebreak',
  'png-js',
];

// The tests that need no build, store or server: `npm run test:rules`.
const rules = '(core|indices|regimes|contracts|calculations)/';

const common = {
  roots: ['<rootDir>/test'],
  testRegex: '\\.test\\.ts$',
  testEnvironment: '<rootDir>/test/support/environment.js',
  moduleNameMapper: { '^@redet/([a-z-]+)$': '<rootDir>/libs/$1/src' },
  transformIgnorePatterns: [`^(?!.*/node_modules/(${esmOnly.join('|')})/).*/node_modules/`],
  transform: {
    '\\.(ts|m?js)$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2022',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
        },
        module: { type: 'commonjs' },
      },
    ],
  },
};

// No test may reach a publisher. Those of `indices update` switch the sources on, at a server of their own.
process.env.REDET_INDEX_SOURCES = 'none';

module.exports = {
  testTimeout: 120_000,
  testSequencer: '<rootDir>/test/console/sequencer.js',
  maxWorkers: '100%',
  workerIdleMemoryLimit: '1GB',
  // Each leaves out just what the other takes, so every test is in one. A third would transform the sources a third time.
  projects: [
    { ...common, displayName: 'rules', testPathIgnorePatterns: [`<rootDir>/test/(?!${rules})`] },
    { ...common, displayName: 'product', testPathIgnorePatterns: [`<rootDir>/test/${rules}`] },
  ],
};
