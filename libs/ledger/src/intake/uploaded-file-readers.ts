// Loaded on first use, so that commands that read no file start quickly.
export {
  markedCopy,
  readAnyHistory,
  readCellTables,
  readClaim,
  readContractSheet,
  withLinkedSheets,
} from '@redet/intake';
