import type { Provider } from '@nestjs/common';
import { CompareContractHandler } from './compare';
import { GetFindingChangesHandler } from './finding-changes';
import { ListFindingsHandler } from './findings';
import { Inspector } from './inspector';
import { RecordReviewHandler } from './review';
import { VerifyLedgerHandler } from './verify';
import { AskWhatIfHandler } from './what-if';

export { ChainBreak, HeadCheck, readHash, Verification } from './chain-check';
export * from './compare';
export * from './findings';
export * from './review';
export { holdsEntries } from './shelf';
export * from './verify';
export * from './what-if';

export const AUDIT_PROVIDERS: Provider[] = [
  Inspector,
  ListFindingsHandler,
  GetFindingChangesHandler,
  RecordReviewHandler,
  CompareContractHandler,
  AskWhatIfHandler,
  VerifyLedgerHandler,
];
