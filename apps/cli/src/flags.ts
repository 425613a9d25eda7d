import { type Day, endOfDayInArgentina, type Instant, isDay, isMonth, type Month, readInstant } from '@redet/core';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { extname } from 'node:path';
import { t, typedDate } from './language';
import { type LedgerFlags, onLedger } from './ledger-options';

export interface QueryFlags extends LedgerFlags {
  asOf?: Day;
  knownAt?: Instant;
  json?: boolean;
}

/** Adds the flags of every question: the ledger, the two times and --json. */
export function asking(command: Command): Command {
  return onLedger(command)
    .option(
      '--as-of <date>',
      t('count the acts up to this day (default: today)', 'cuenta los actos hasta este día (si falta: hoy)'),
      dayFlag,
    )
    .option(
      '--known-at <instant>',
      t(
        'count what the ledger held at this instant, or at the end of this day (default: now)',
        'cuenta lo que el libro tenía en este instante, o al final de este día (si falta: ahora)',
      ),
      instantFlag,
    )
    .option('--json', t('print JSON', 'muestra JSON'));
}

export function dayFlag(typed: string): Day {
  const text = typedDate(typed);
  if (isDay(text)) return text;
  throw new InvalidArgumentError(
    t('Give a date that exists, as YYYY-MM-DD.', 'Indique una fecha que exista, como DD/MM/AAAA.'),
  );
}

export function monthFlag(typed: string): Month {
  const text = typedDate(typed);
  if (isMonth(text)) return text;
  throw new InvalidArgumentError(t('Give a month, as YYYY-MM.', 'Indique un mes, como MM/AAAA.'));
}

export function instantFlag(typed: string): Instant {
  const text = typedDate(typed);
  const instant = isDay(text) ? endOfDayInArgentina(text) : readInstant(text);
  if (instant) return instant;
  throw new InvalidArgumentError(
    t(
      'Give a day, or a date and time with its offset, such as 2025-11-30T18:00:00-03:00.',
      'Indique un día, o fecha y hora con su huso, como 2025-11-30T18:00:00-03:00.',
    ),
  );
}

export function periodFlag(typed: string): string {
  const text = typedDate(typed);
  if (isMonth(text) || isDay(text)) return text;
  throw new InvalidArgumentError(
    t('Give a month (YYYY-MM) or a day (YYYY-MM-DD).', 'Indique un mes (MM/AAAA) o un día (DD/MM/AAAA).'),
  );
}

export function wholeNumberFlag(most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(
      t(`Give a whole number from 0 to ${most}.`, `Indique un número entero de 0 a ${most}.`),
    );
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
    throw new InvalidArgumentError(
      t(
        `The extension says the format. End the name in one of .${formats.join(', .')}.`,
        `La extensión indica el formato. El nombre debe terminar en alguna de estas: .${formats.join(', .')}.`,
      ),
    );
  };
}

/** A file for an office is in Spanish unless this flag says otherwise. `main.ts` hands its value down. */
export function languageOption(description: string): Option {
  return new Option('--lang <language>', description).choices(['es', 'en']).default('es');
}

/** Reads a flag that is one of some lower-case words, and gives it as the API spells it. */
export function oneOf(...values: string[]): (text: string) => string {
  return (text) => {
    if (values.includes(text.toLowerCase())) return text.toUpperCase();
    throw new InvalidArgumentError(
      t(`Give one of: ${values.join(', ')}.`, `Indique uno de estos valores: ${values.join(', ')}.`),
    );
  };
}

/** Adds the flags that settle a file that can be read in two ways. Once parsed, they are its `ReadingOptions`. */
export function readingFiles(command: Command): Command {
  return command
    .option(
      '--decimal <mark>',
      t('comma or point, if the file does not show it', 'comma (coma) o point (punto), si el archivo no lo muestra'),
      oneOf('comma', 'point'),
    )
    .option(
      '--date-order <order>',
      t(
        'dmy or mdy, if the file does not show it',
        'dmy (primero el día) o mdy (primero el mes), si el archivo no lo muestra',
      ),
      oneOf('dmy', 'mdy'),
    )
    .option(
      '--encoding <name>',
      t(
        'for text that is not UTF-8, UTF-16 or Windows-1252, such as cp850',
        'para un texto que no está en UTF-8, UTF-16 ni Windows-1252, como cp850',
      ),
    );
}

/** Words to search for need no quotes around them. */
export function searchFor(words: readonly string[]): string | undefined {
  return words.join(' ') || undefined;
}
