export * from './audit';
export * from './render';
