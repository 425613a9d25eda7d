import { type Day, endOfDayInArgentina, type Instant, isDay, isMonth, type Month, readInstant } from '@redet/core';
import { type Command, InvalidArgumentError } from 'commander';
import { type LedgerFlags, onLedger } from './ledger-options';

export interface QueryFlags extends LedgerFlags {
  asOf?: Day;
  knownAt?: Instant;
  json?: boolean;
}

/** Adds the flags of every question: the ledger, the two times and --json. */
export function asking(command: Command): Command {
  return onLedger(command)
    .option('--as-of <date>', 'count the acts up to this day (default: today)', dayFlag)
    .option(
      '--known-at <instant>',
      'count what the ledger held at this instant, or at the end of this day (default: now)',
      instantFlag,
    )
    .option('--json', 'print JSON');
}

export function dayFlag(text: string): Day {
  if (isDay(text)) return text;
  throw new InvalidArgumentError('Give a date that exists, as YYYY-MM-DD.');
}

export function monthFlag(text: string): Month {
  if (isMonth(text)) return text;
  throw new InvalidArgumentError('Give a month, as YYYY-MM.');
}

export function instantFlag(text: string): Instant {
  const instant = isDay(text) ? endOfDayInArgentina(text) : readInstant(text);
  if (instant) return instant;
  throw new InvalidArgumentError('Give a day, or a date and time with its offset, such as 2025-11-30T18:00:00-03:00.');
}

export function portFlag(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('Give a port from 0 to 65535.');
}
