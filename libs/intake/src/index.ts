export * from './history-file';
