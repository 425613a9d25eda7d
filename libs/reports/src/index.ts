import type { Language } from '@redet/core';
import type { OnProgress, ReportFormat, ReportKind, ReportStream, ReportSubject } from './kinds';

export * from './claim-papers';
export * from './csv-file';
export * from './kinds';
export * from './lists';

/** Loaded on first use, so that commands that write no report start quickly. */
export async function renderReport(
  subject: ReportSubject,
  kind: ReportKind,
  format: ReportFormat,
  language: Language,
  onProgress?: OnProgress,
): Promise<ReportStream> {
  const { render } = await import('./render');
  return render(subject, kind, format, language, onProgress);
}

/** Does the reconciliation's longest work, for one who is still waiting for its findings. */
export async function prepareReconciliation(contract: ReportSubject['contract'], format: ReportFormat): Promise<void> {
  const { allLines, retraceFactors } = await import('./contents/item-tables');
  allLines(contract);
  if (format === 'xlsx') retraceFactors(contract);
}
