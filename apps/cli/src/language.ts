import { dayFirst, yearFirst, inDigits, inPercent, type Language, withDatesAndFigures, type Words } from '@redet/core';
import { parseArgs } from 'node:util';

export const LANGUAGE_VARIABLE = 'REDET_LANG';

/** `es`, and also a locale's name such as `es_AR.UTF-8`. */
export function languageNamed(name: string): Language | undefined {
  return /^(es|en)(?:[-_.]|$)/.exec(name.trim().toLowerCase())?.[1] as Language | undefined;
}

/** Read ahead of the command line's own parser, whose help and errors need it too. Programs read JSON: it is in English. */
function chosenLanguage(): Language {
  const { values } = parseArgs({ strict: false, options: { lang: { type: 'string' }, json: { type: 'boolean' } } });
  const name = String(values.lang ?? process.env[LANGUAGE_VARIABLE] ?? '');
  return values.json ? 'en' : (languageNamed(name) ?? 'en');
}

const language = chosenLanguage();

export const isSpanish = language === 'es';

export function t(english: string, spanish: string): string {
  return isSpanish ? spanish : english;
}

/** The ledger's words, with their dates and figures written as in the tables. */
export function said(text: Words): string {
  return saidIn(language, text);
}

/** The same for a file, whose language may not be the terminal's. */
export function saidIn(wanted: Language, { en, es }: Words): string {
  return wanted === 'en' ? en : withDatesAndFigures(es, dayFirst, (value) => inDigits(value).es);
}

/** A day, a month or a certificate's id. */
export function day(date: string | undefined): string {
  return (isSpanish ? date && dayFirst(date) : date) ?? '';
}

/** In Spanish, a date may be typed as it is printed. */
export function typedDate(text: string): string {
  return isSpanish ? yearFirst(text) : text;
}

/** A code after a message. Spanish is for people, who have no use for it. */
export function coded(code: string): string {
  return t(` [${code}]`, '');
}

/** A factor or an index level: as it is in English, and with a decimal comma in Spanish. */
export function figure(value: string | undefined): string {
  return (isSpanish ? value && inDigits(value).es : value) ?? '';
}

export function percent(share: string): string {
  return inPercent(share)[language];
}
