import type { EventStore } from '@redet/event-store';
import { CompareContract } from '../audit/compare';
import { ListFindings } from '../audit/findings';
import { VerifyLedger } from '../audit/verify';
import { AskWhatIf } from '../audit/what-if';
import { BackUpLedger } from '../exports/backup';
import { ExportLedger } from '../exports/export';
import { CheckClaim } from '../intake/check-claim';
import { ImportIndices } from '../intake/import-indices';
import { ReadIndexTables } from '../intake/index-tables';
import { ImportHistoryFile, ReadContractSheet } from '../intake/uploaded-files';
import { BundlePapers, GetCostToFinish } from '../month-end';
import { ImportSurveys } from '../reference-values/import-surveys';
import { StreamReport } from '../reports/get-report';
import { StoreDocument } from '../writing/documents';
import { ImportHistory } from '../writing/import-history';
import { GetFindingChanges } from '../writing/record-entry';
import type { JobKind } from './job';
import { hasManyLines, isLargeFile, isLargeHistory } from './sizes';

interface Measure<Message> {
  isLarge(message: Message, store: EventStore): boolean | Promise<boolean>;
  subjectOf?(message: Message): string | undefined;
}

export interface HeavyWork extends Measure<object> {
  type: abstract new (...given: never[]) => object;
  kind: JobKind;
}

function heavy<Message extends object>(
  type: new (...given: never[]) => Message,
  kind: JobKind,
  measure: Measure<NoInfer<Message>> = { isLarge: () => true },
): HeavyWork {
  return { type, kind, ...measure };
}

/** By the contract that is asked about, or by the whole ledger if none is. */
const BY_HISTORY: Measure<{ asked: { contract?: string; knownAt?: string } }> = {
  isLarge: ({ asked }, store) => isLargeHistory(store, asked.contract),
  subjectOf: ({ asked }) => asked.contract,
};

const BY_FILE: Measure<{ bytes: Uint8Array; file: string }> = {
  isLarge: ({ bytes }) => isLargeFile(bytes),
  subjectOf: ({ file }) => file,
};

/**
 * The commands and queries that a server hands to a worker when they are large; with no measure, always. Their fields
 * and their results must be plain data, save for what `wire.ts` carries.
 */
export const HEAVY_WORK: readonly HeavyWork[] = [
  heavy(StreamReport, 'REPORT', BY_HISTORY),
  heavy(ListFindings, 'AUDIT', BY_HISTORY),
  heavy(GetFindingChanges, 'AUDIT', BY_HISTORY),
  heavy(CompareContract, 'AUDIT', BY_HISTORY),
  heavy(AskWhatIf, 'AUDIT', BY_HISTORY),
  heavy(GetCostToFinish, 'REPORT', {
    isLarge: ({ asked }, store) => !asked.contract || isLargeHistory(store, asked.contract),
  }),
  heavy(BundlePapers, 'REPORT'),
  heavy(VerifyLedger, 'VERIFICATION', BY_HISTORY),
  heavy(ExportLedger, 'EXPORT', BY_HISTORY),
  heavy(BackUpLedger, 'EXPORT', { isLarge: (_, store) => isLargeHistory(store) }),
  heavy(CheckClaim, 'AUDIT', {
    isLarge: (claim, store) =>
      Boolean(claim.asked.papers?.length) || isLargeFile(claim.bytes) || isLargeHistory(store, claim.asked.contract),
    subjectOf: ({ file }) => file,
  }),
  heavy(ReadContractSheet, 'READING', BY_FILE),
  heavy(ReadIndexTables, 'READING', BY_FILE),
  heavy(StoreDocument, 'READING', { isLarge: ({ bytes }) => bytes.byteLength > 8 * 1024 * 1024 }),
  heavy(ImportHistoryFile, 'IMPORT', BY_FILE),
  heavy(ImportIndices, 'IMPORT', BY_FILE),
  heavy(ImportSurveys, 'IMPORT', BY_FILE),
  heavy(ImportHistory, 'IMPORT', {
    isLarge: ({ history }) => hasManyLines(history.entries.map(({ input }) => input)),
    subjectOf: ({ history }) => history.file,
  }),
];
