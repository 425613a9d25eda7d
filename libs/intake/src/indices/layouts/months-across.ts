import { type Cell, textOf } from '../../cells/cell';
import { CellReader } from '../../cells/cell-reader';
import type { ReadingOptions } from '../../reading-options';
import { type PeriodHeader, periodHeaderAt } from '../../sheets/month-header';
import { filled, type Sheet } from '../../sheets/sheet';
import { headingOf, requireNoOverflow } from '../../sheets/table';
import {
  type FoundSeries,
  type FoundTable,
  holdsValue,
  isMarkedProvisional,
  isSummary,
  type Label,
  sectionNamed,
  unmarked,
} from '../found';
import { lineOf, titlesAbove } from './titles';

/** A row for each series and a column for each month, as in INDEC's workbooks. A sheet may hold several such tables. */
export function monthsAcross(sheet: Sheet, options: ReadingOptions): FoundTable[] {
  const headers = sheet.rows.flatMap((cells, row) =>
    // Most rows are figures, and are passed over without a look at each.
    typeof cells.at(-1) === 'number' && typeof cells.at(-2) === 'number' && !Number.isInteger(cells.at(-1))
      ? []
      : (periodHeaderAt(sheet, row, options) ?? []),
  );
  const tables: FoundTable[] = [];
  let start = 0;
  for (const [index, header] of headers.entries()) {
    const { series, rows } = seriesUnder(sheet, header, start, headers[index + 1]?.top ?? sheet.rows.length);
    if (series.length === 0) continue;
    const texts = rows.flatMap((row) =>
      (sheet.rows[row] ?? []).slice(header.columns[0]?.column).filter((cell) => typeof cell === 'string'),
    );
    // A table that goes on after a page break repeats its headings but not its title.
    const titles = [...titlesAbove(sheet, header.top, start), ...(tables.at(-1)?.titles ?? [])].slice(0, 40);
    tables.push({ read: new CellReader(sheet, options, { numbers: texts.map(unmarked) }), titles, series });
    start = (rows.at(-1) ?? header.row) + 1;
  }
  return tables;
}

function seriesUnder(
  sheet: Sheet,
  header: PeriodHeader,
  start: number,
  end: number,
): { series: FoundSeries[]; rows: number[] } {
  const first = header.columns[0]?.column ?? 0;
  const cellAt = (row: number, column: number): Cell => sheet.rows[row]?.[column] ?? '';
  const headings = Array.from({ length: first }, (_, column) =>
    headingOf(
      `${textOf(cellAt(header.top, column))} ${header.top === header.row ? '' : textOf(cellAt(header.row, column))}`,
    ),
  );
  const marksBelow = filled(sheet.rows[header.row + 1]).every((cell) => unmarked(cell) === '');
  const columns = header.columns.map(({ column, period }) => ({
    column,
    period,
    provisional:
      isMarkedProvisional(cellAt(header.row, column)) ||
      (marksBelow && isMarkedProvisional(cellAt(header.row + 1, column))),
  }));
  const width = Math.max(sheet.rows[header.row]?.length ?? 0, sheet.rows[header.top]?.length ?? 0);

  let imported = titlesAbove(sheet, header.top, start)
    .map(sectionNamed)
    .find((section) => section !== undefined);
  const [series, rows]: [FoundSeries[], number[]] = [[], []];
  for (let row = header.row + 1; row < end; row++) {
    const cells = sheet.rows[row] ?? [];
    const label = labelOf(cells.slice(0, first).map(textOf), headings);
    // A row whose only figures are spoiled is still a series, so that they are refused rather than passed over.
    const isSeries = columns.some(({ column }) => holdsValue(cells[column]) || /^[#=]/.test(textOf(cells[column])));
    if (!isSeries || isSummary(cells)) {
      imported = sectionNamed(lineOf(sheet, row)) ?? imported;
      continue;
    }
    requireNoOverflow(sheet, row, width);
    // In the wholesale workbook, the row "Productos importados" has figures of its own and heads those that follow.
    const section = sectionNamed(label.description ?? '');
    rows.push(row);
    series.push({
      label: { ...label, imported: label.imported ?? (section === undefined ? imported : undefined) },
      values: columns.map(({ column, period, provisional }) => ({
        period,
        row,
        column,
        provisional: provisional || cells[column + 1] === '*',
      })),
    });
    imported = section ?? imported;
  }
  return { series, rows };
}

/** Tells a row's code from its description, by their headings where they have any and otherwise by their looks. */
function labelOf(cells: string[], headings: readonly string[]): Label {
  const under = (pattern: RegExp): string | undefined =>
    cells.find((cell, at) => cell !== '' && pattern.test(headings[at] ?? ''));
  const unit = under(/^(unidad|unit)\b/);
  const origin = cells.length > 1 ? under(/^(origen|origin)$/) : undefined;
  const parts = cells.filter(
    (cell) => cell !== '' && cell !== unit && cell !== origin && !/^(\(\d+\)|cuadro [\d.-]+)$/i.test(cell),
  );
  const code =
    // A product's code may be split over three cells: `41242 | - | 11`.
    /(?<!\d)\d{5} ?[-–] ?\d{1,3}(?!\d)/.exec(parts.join(' '))?.[0] ??
    parts.find((part) => /^(inciso )?[a-zñ]\)$/i.test(part)) ??
    parts.find((part) => /^\d{5}$/.test(part)) ??
    under(/^(cod|id$|serie)/) ??
    parts.findLast((part) => /^\d+$/.test(part)) ??
    (parts.length > 1 ? parts.find((part) => /^([a-z]{1,2}|\S+:\S+)$/i.test(part)) : undefined);
  const texts = parts.filter((part) => part !== code && /\p{L}{2}/u.test(part) && !/^inciso \w\)$/i.test(part));
  // Beside a code, one text is enough. Without one, all are needed to tell rows apart: `Zona A | Oficial`.
  const description = code === undefined ? texts.join(' ') : (under(/^descr/) ?? texts[0]);
  return {
    code,
    description: description || undefined,
    unit,
    imported: origin === undefined ? undefined : sectionNamed(origin),
  };
}
