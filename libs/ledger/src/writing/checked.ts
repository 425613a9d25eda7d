// Loaded on first use: class-validator takes longer to load than a statement takes to print.
export { check } from '@redet/validation';
