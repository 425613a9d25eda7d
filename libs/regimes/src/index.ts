export * from './articles';
export * from './catalogue';
export * from './choices';
export * from './formula';
export * from './readings';
export * from './regime';
export * from './settings';
