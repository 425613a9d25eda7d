export * from './check';
export * from './json-schema';
export { isRecord } from './scalars';
