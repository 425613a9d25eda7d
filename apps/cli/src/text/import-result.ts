import type { ImportResult } from '@redet/ledger';
import { counted, print, printRemarks } from '../output';

export function printImportResult({ file, dryRun, recorded, skipped, warnings, breaches }: ImportResult): void {
  printRemarks('warning', warnings, file);
  printRemarks('overridden', breaches, file);
  const entries = (count: number): string => counted(count, 'entry', 'entries');
  if (recorded === 0) return print(`${file}: nothing new; the ledger already has its ${entries(skipped)}.`);
  print(
    `${file}: ${dryRun ? 'would record' : 'recorded'} ${entries(recorded)}${skipped > 0 ? `; ${skipped} already there` : ''}.`,
  );
}
