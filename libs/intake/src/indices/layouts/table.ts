import { type Cell, textOf, wordsOf } from '../../cells/cell';
import { monthNamed, periodIn, spellsPeriod, yearIn } from '../../cells/dates';
import { filled, type Sheet } from '../../sheets/sheet';
import { type Block, type Column, findBlocks, isFigure, notesOf } from '../../tables/blocks';
import { type Measure, measureOfTitles, notesSayChanges } from '../measures';

/** A table of a sheet, with what is said around it. */
export interface IndexTable {
  block: Block;
  sheet: Sheet;
  headingRows: number[];
  columns: Column[];
  rows: number[];
  /** The lines above it, the nearest first. */
  ownTitles: string[];
  /** The same, followed by those of the tables above: a table that goes on after a break does not repeat its title. */
  titles: string[];
  /** The sheet's lines that say `Fuente: …`. */
  sources: string[];
  /** What its titles say that it holds. */
  measure?: Measure;
}

const VOCABULARY =
  /^(anio|vigencia|tna|tasa|efectiva|basico|salario|sueldo|jornal|adicional|total$|aperturas?$|inciso$|cpc|nivel$|general$|productos$)\b/;
const NOTE = /^(notas?\b|fuente\b|source\b|\(?\*+\)?|\(\d+\) )/i;
const MOST_TITLES = 40;

export function indexTables(asRead: Sheet): IndexTable[] {
  const sheet = { ...asRead, rows: asRead.rows.map(withMonthsSpelled).map(withYearsSpelled) };
  const sources = sheet.rows.flatMap((cells) => {
    const first = cells.find((cell) => cell !== '');
    return typeof first === 'string' && /^(fuente|source) ?:/i.test(first) ? filled(cells).map(textOf).join(' ') : [];
  });
  const tables: IndexTable[] = [];
  for (const block of findBlocks(sheet, VOCABULARY, { joinPages: false })) {
    const above = tables.at(-1);
    const ownTitles = titlesOf(block);
    const titles = [...ownTitles, ...(above?.titles ?? [])].slice(0, MOST_TITLES);
    const titled = above
      ? (measureOfTitles(ownTitles) ?? above.measure)
      : measureOfTitles([...ownTitles, sheet.name ?? '']);
    const measure = titled !== 'CHANGES' && notesSayChanges(notesOf(block)) ? 'UNSURE' : titled;
    const rows = block.rows.map(({ index }) => index);
    for (const columns of sideBySide(withHeadingsAbove(block, above)))
      tables.push({
        block: { ...block, columns },
        sheet,
        headingRows: block.headingRows,
        columns,
        rows,
        ownTitles,
        titles,
        sources,
        measure,
      });
  }
  return tables;
}

/** The second half of a table may have a heading of its own and none over each column, as in the bank's notices. */
function withHeadingsAbove(block: Block, above: IndexTable | undefined): Block {
  const same = above?.columns.map(({ index }) => index).join() === block.columns.map(({ index }) => index).join();
  if (
    !above ||
    !same ||
    block.headingRows.length > 1 ||
    !block.columns.some(({ heading, figures }) => !heading && figures)
  )
    return block;
  const group = block.columns[0]?.heading ?? '';
  const columns = block.columns.map((column, at) => {
    const lower = above.columns[at]?.headings.at(-1);
    if (lower === undefined || (at > 0 && column.heading)) return column;
    const headings = at === 0 ? [group, lower] : [lower];
    return { ...column, headings, heading: headings.join(' '), words: wordsOf(headings.join(' ')), side: false };
  });
  return { ...block, columns };
}

/** Headings that pass for figures: after a label, `202501 | 202502`, or first days of months that lost their format. */
function withMonthsSpelled(cells: Cell[]): Cell[] {
  const monthIn = (cell: Cell | undefined): string | undefined =>
    /^\d{5,6}$/.test(textOf(cell)) ? /^(19|20)\d\d-\d\d(?=(-01)?$)/.exec(periodIn(cell) ?? '')?.[0] : undefined;
  if (!monthIn(cells.at(-1))) return cells;
  const start = cells.findIndex((cell) => /^\d+$/.test(textOf(cell)));
  const months = cells.slice(start).flatMap((cell) => monthIn(cell) ?? []);
  const heads =
    start > 0 && !spellsPeriod(cells[0]) && months.length > 1 && new Set(months).size === cells.length - start;
  return heads ? [...cells.slice(0, start), ...months] : cells;
}

/** Years that head a column of month names, as in a pivot table, whatever stands in the corner. */
function withYearsSpelled(cells: Cell[], row: number, rows: readonly Cell[][]): Cell[] {
  const below = rows[row + 1] ?? [];
  const corner = below.findIndex((cell) => cell !== '');
  if (!monthNamed(below[corner]) || monthNamed(cells[corner]) || yearIn(cells[corner])) return cells;
  const figures = cells.filter(isFigure);
  const heads =
    figures.length > 1 && figures.every((cell, at) => at === 0 || yearIn(cell) === (yearIn(figures[at - 1]) ?? 0) + 1);
  return heads ? cells.map((cell) => (yearIn(cell) ? `Año ${yearIn(cell)}` : cell)) : cells;
}

function titlesOf({ titles }: Block): string[] {
  // What stands above a table's own caption are the notes of the one before.
  const caption = Math.max(
    0,
    titles.findLastIndex((title) => /^cuadro \d/i.test(title)),
  );
  return titles
    .slice(caption)
    .filter((title) => !NOTE.test(title) || /= ?100\b/.test(title))
    .map((title) => title.slice(0, 1_000))
    .slice(-20)
    .reverse();
}

/** Tables that share their rows. The next starts where the first column's heading comes again, or with periods of its own past a gap. */
function sideBySide({ sheet, columns, rows }: Block): Column[][] {
  const parts: Column[][] = [];
  const sample = rows.slice(0, 60).map(({ index }) => sheet.rows[index] ?? []);
  for (const column of columns) {
    const part = parts.at(-1) ?? [];
    const name = (one: Column | undefined): string => wordsOf(one?.headings.at(-1));
    const cells = sample.map((row) => row[column.index] ?? '').filter((cell) => cell !== '');
    const again = name(column) !== '' && name(column) === name(part[0]) && column.figures === 0 && part.length > 1;
    const apart = column.index > (part.at(-1)?.index ?? 0) + 1 && cells.filter(spellsPeriod).length * 2 > cells.length;
    const hasOwnFigures = columns.some(({ index, figures }) => index > column.index && figures > 0);
    if (parts.length === 0 || ((again || apart) && hasOwnFigures && part.some(({ figures }) => figures > 0)))
      parts.push([column]);
    else part.push(column);
  }
  return parts;
}

export function cellAt({ sheet }: IndexTable, row: number, column: number | undefined): Cell {
  return sheet.rows[row]?.[column ?? -1] ?? '';
}
