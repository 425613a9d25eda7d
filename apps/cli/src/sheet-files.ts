// Loaded on first use, so that commands that read no file start quickly.
export { readContractSheet, templateWorkbook } from '@redet/intake';
export { readUserFile } from './read-file';
