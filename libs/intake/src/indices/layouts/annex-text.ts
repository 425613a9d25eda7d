import { Refusal, words } from '@redet/core';
import { tidyText } from '../../cells/cell';
import { CellReader } from '../../cells/cell-reader';
import { monthNamed, yearIn } from '../../cells/dates';
import { requireWithin } from '../../limits';
import type { ReadingOptions } from '../../reading-options';
import { monthsInOrder } from '../../sheets/month-header';
import type { Sheet } from '../../sheets/sheet';
import {
  type FoundSeries,
  type FoundTable,
  holdsValue,
  isAbsent,
  isMarkedProvisional,
  sectionNamed,
  unmarked,
} from '../found';

// Text copied from INDEC's PDF has no cells. A row's figures are the last words of its line, one for each month, and
// its description may wrap onto the lines above and below.

const FEWEST_MONTHS = 2;
const CODE = /(?<![\d.,])\d{5} ?[-–] ?\d{1,3}(?![\d.,])|(?<![\d.,])\d{5}(?![\d.,])|\b(?:inciso )?[a-zñ]\)/i;

interface Column {
  period: string;
  provisional: boolean;
}

interface Block {
  titles: string[];
  annexTable?: number;
  columns: Column[];
  /** The lines under the months, by their index. */
  body: number[];
}

function monthsEnding(line: string): string[] {
  const tokens = line.replace(/ \*/g, '*').split(' ');
  return tokens.slice(tokens.findLastIndex((token) => monthNamed(token) === undefined) + 1);
}

export function isAnnexText(text: string): boolean {
  return text
    .split('\n', 2_000)
    .some((line) => !/[\t;]/.test(line.trim()) && monthsEnding(tidyText(line)).length >= FEWEST_MONTHS);
}

export function annexText(text: string, file: string, options: ReadingOptions): FoundTable[] {
  const lines = text.split('\n');
  requireWithin('rows', lines.length, file);
  const tidy = lines.map(tidyText);
  const tables = blocksOf(tidy, file).map((block) => ({ titles: block.titles, ...rowsOf(block, tidy, file) }));
  const numbers = tables.flatMap(({ sheet }) => sheet.rows.flat().map(unmarked));
  return tables.map(({ sheet, titles, series }) => ({
    read: new CellReader(sheet, options, { numbers }),
    titles,
    series,
  }));
}

function blocksOf(lines: readonly string[], file: string): Block[] {
  const blocks: Block[] = [];
  let open: Block | undefined;
  let [titles, annexTable]: [string[], number | undefined] = [[], undefined];
  for (const [index, line] of lines.entries()) {
    const caption = /^cuadro (\d+)\. /i.exec(line);
    const months = monthsEnding(line);
    if (caption) [open, titles, annexTable] = [undefined, [], Number(caption[1])];
    if (months.length >= FEWEST_MONTHS) {
      // After a page break the headings come again, and their line of years is no row.
      if (open) open.body = open.body.filter((at) => at < index - 3 || yearsEnding(lines[at] ?? '').length === 0);
      const columns = columnsOf(months, lines.slice(Math.max(0, index - 3), index), file, index + 1);
      blocks.push((open = { titles: [titles.slice(-12).join(' ')], annexTable, columns, body: [] }));
    } else if (open) open.body.push(index);
    else titles.push(line);
  }
  return blocks;
}

function yearsEnding(line: string): number[] {
  const tokens = line.split(' ');
  return tokens
    .slice(tokens.findLastIndex((token) => yearIn(token) === undefined) + 1)
    .flatMap((token) => yearIn(token) ?? []);
}

function columnsOf(months: readonly string[], above: readonly string[], file: string, line: number): Column[] {
  const years = above.map(yearsEnding).findLast((found) => found.length > 0) ?? [];
  const periods = monthsInOrder(
    years,
    months.map((month) => monthNamed(month) ?? 0),
  );
  if (periods) return periods.map((period, at) => ({ period, provisional: isMarkedProvisional(months[at]) }));
  const why = words(
    'The years of these months are missing or do not fit them. Copy the line of years above the months too.',
    'Faltan los años de estos meses, o no concuerdan. Copie también el renglón de los años.',
  );
  throw new Refusal('INVALID_INPUT', why, { file, entry: `line ${line}` });
}

function rowsOf(
  { columns, body, annexTable }: Block,
  lines: readonly string[],
  file: string,
): { sheet: Sheet; series: FoundSeries[] } {
  const sheet = { file, rows: [] as string[][], lines: [] as number[] };
  const found: { code?: string; imported?: boolean; text: string[] }[] = [];
  let imported: boolean | undefined;
  let [above, inNote]: [string[], boolean] = [[], false];
  for (const index of body) {
    const line = lines[index] ?? '';
    const { lead, figures } = split(line, columns.length, file, index + 1);
    if (figures.length > 0) {
      const code = CODE.exec(lead.replace(/^.*?(?=(?<![\d.,])\d{5}(?![\d.,]))/, ''))?.[0];
      const own = code === undefined ? lead : lead.slice(lead.indexOf(code) + code.length);
      found.push({ code, imported, text: [...above, own] });
      sheet.rows.push(figures);
      sheet.lines.push(index + 1);
      [above, inNote] = [[], false];
    } else if (sectionNamed(line) !== undefined) {
      [imported, above, inNote] = [sectionNamed(line), [], false];
    } else {
      inNote ||= /^(nota|fuente|\(\d+\) \D|\*)/i.test(line) || line.length > 90;
      // A line that starts in lower case goes on with the row above it.
      if (!inNote) (above.length === 0 && /^[\p{Ll}\d(]/u.test(line) ? found.at(-1)?.text : above)?.push(line);
    }
  }
  const series = found.map(({ code, imported, text }, row) => ({
    label: { code, imported, annexTable, description: descriptionOf(text, code) },
    values: columns.map(({ period, provisional }, column) => ({ period, provisional, row, column })),
  }));
  return { sheet, series };
}

/** A line's figures and the words before them. Figures have decimals, which tells them from the codes beside them. */
function split(line: string, count: number, file: string, number: number): { lead: string; figures: string[] } {
  const tokens = line.replace(/ \*/g, '*').split(' ');
  const isFigure = (token: string): boolean =>
    /^s\*?$/i.test(token) || (/^\d[\d.,]*[.,]\d+\*?$/.test(token) && holdsValue(token));
  if (
    tokens.filter(isFigure).length < Math.min(count, 3) &&
    !(isFigure(tokens.at(-1) ?? '') && /^(\(\d+\) )?(\d{4} )?\d{5}\b/.test(line))
  ) {
    return { lead: line, figures: [] };
  }
  const [lead, figures] = [tokens.slice(0, -count), tokens.slice(-count)];
  const fits = (token: string): boolean => isFigure(token) || token === '100' || isAbsent(token);
  // `Cuadro 1.4` is a reference, not a figure.
  const beforeIsFigure = isFigure(lead.at(-1) ?? '') && !/^cuadro$/i.test(lead.at(-2) ?? '');
  const startsWithReference = /^cuadro$/i.test(lead.at(-1) ?? '') && /^\d\.\d+$/.test(figures[0] ?? '');
  if (figures.length === count && figures.every(fits) && !beforeIsFigure && !startsWithReference)
    return { lead: lead.join(' '), figures };
  const why = words(
    `This line should end in ${count} figures, one for each month, and it does not. Copy it again, whole and on one line.`,
    `Este renglón debería terminar en ${count} cifras, una por mes. Vuelva a copiarlo entero y en un solo renglón.`,
  );
  throw new Refusal('INVALID_INPUT', why, { file, entry: `line ${number}` });
}

function descriptionOf(parts: readonly string[], code: string | undefined): string | undefined {
  // A lettered row has several columns of wrapped text, which copying shuffles together.
  if (code?.endsWith(')')) return undefined;
  const text = parts.join(' ').replace(/(\p{L})- +(?=\p{Ll})/gu, '$1');
  return tidyText(text.replace(/\(incluye.*|\(\d+\)/gi, '')) || undefined;
}
