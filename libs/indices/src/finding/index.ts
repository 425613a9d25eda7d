export * from './annex-letters';
export * from './catalogue';
export * from './nearest';
export * from './search';
export * from './two-tables';
