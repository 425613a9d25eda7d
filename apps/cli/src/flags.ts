import { type Day, endOfDayInArgentina, type Instant, isDay, isMonth, type Month, readInstant } from '@redet/core';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { extname } from 'node:path';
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

export function periodFlag(text: string): string {
  if (isMonth(text) || isDay(text)) return text;
  throw new InvalidArgumentError('Give a month (YYYY-MM) or a day (YYYY-MM-DD).');
}

export function wholeNumberFlag(most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from 0 to ${most}.`);
  };
}

/** A file to write, whose extension says its format. */
export interface OutFile<Format> {
  path: string;
  format: Format;
}

export function outFlag<Format extends string>(formats: readonly Format[]): (path: string) => OutFile<Format> {
  return (path) => {
    const format = formats.find((one) => extname(path).toLowerCase() === `.${one}`);
    if (format) return { path, format };
    throw new InvalidArgumentError(`The extension says the format. End the name in one of .${formats.join(', .')}.`);
  };
}

export function languageOption(description: string): Option {
  return new Option('--lang <language>', description).choices(['es', 'en']).default('es');
}

/** Reads a flag that is one of some lower-case words, and gives it as the API spells it. */
export function oneOf(...values: string[]): (text: string) => string {
  return (text) => {
    if (values.includes(text.toLowerCase())) return text.toUpperCase();
    throw new InvalidArgumentError(`Give one of: ${values.join(', ')}.`);
  };
}

/** Adds the flags that settle a file that can be read in two ways. Once parsed, they are its `ReadingOptions`. */
export function readingFiles(command: Command): Command {
  return command
    .option('--decimal <mark>', 'comma or point, if the file does not show it', oneOf('comma', 'point'))
    .option('--date-order <order>', 'dmy or mdy, if the file does not show it', oneOf('dmy', 'mdy'))
    .option('--encoding <name>', 'for text that is not UTF-8, UTF-16 or Windows-1252, such as cp850');
}

/** Words to search for need no quotes around them. */
export function searchFor(words: readonly string[]): string | undefined {
  return words.join(' ') || undefined;
}
