export * from '@redet/calculations';
