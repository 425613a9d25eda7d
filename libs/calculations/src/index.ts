export * from './entry-kinds';
