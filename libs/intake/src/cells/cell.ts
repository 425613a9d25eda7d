import { Decimal, type DecimalText, plainText } from '@redet/core';

/** A workbook's number that is shown as a percentage: 0.27 is 27%. */
export interface Percentage {
  share: number;
}

/** An empty cell is `''`. Text is trimmed. A workbook's dates are ISO text; its numbers are as it stores them. */
export type Cell = string | number | Percentage;

/** A workbook's number to 15 significant digits: all that a spreadsheet shows, without binary noise. */
export function digitsOf(value: number): DecimalText {
  const text = String(Number(value.toPrecision(15)));
  return text.includes('e') ? new Decimal(text).toFixed() : text;
}

export function textOf(cell: Cell | undefined): string {
  if (cell === undefined || typeof cell === 'string') return cell ?? '';
  return typeof cell === 'number' ? digitsOf(cell) : `${digitsOf(cell.share * 100)}%`;
}

/** Text as it is compared: lower case, no accents, and one space between words. */
export function wordsOf(cell: Cell | undefined): string {
  return plainText(textOf(cell))
    .replace(/[^a-z0-9]+/g, ' ')
    .trim();
}

/** Takes out what a person cannot see: odd spaces, soft hyphens and direction marks. */
export function tidyText(text: string): string {
  return text
    .replace(/[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .normalize('NFC');
}

/** A cell's content for a message. */
export function quoted(cell: Cell | undefined): string {
  const text = textOf(cell);
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
