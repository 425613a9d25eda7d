import { Figure, sum, type Words, words } from '@redet/core';
import { type Format, gridOf, isNumeric, type Table, type Value } from '../document';
import { EN, ES, type Notation, printable } from '../notation';

// What the three formats with pages share: PDF, HTML and Word.

export interface PrintedRow {
  kind: 'plain' | 'section' | 'subtotal' | 'total';
  cells: string[];
  /** How many columns the first cell takes. A title or a total's label runs over the empty ones beside it. */
  span: number;
}

export interface PrintedTable {
  formats: Format[];
  headings: string[];
  /** The headings above the headings, each over a run of columns. Empty if there are none. */
  groups: { heading: string; span: number }[];
  rows: PrintedRow[];
}

export function printedTable(table: Table, notation: Notation): PrintedTable {
  const grid = gridOf({ ...table, columns: table.columns.filter(({ offPage }) => !offPage) });
  const { columns } = grid;
  const laid: { kind: PrintedRow['kind']; values: Value[] }[] = [];
  const sections = sectionsOf(table, grid.rows, notation);
  for (const [title, rows] of sections) {
    if (title) laid.push({ kind: 'section', values: [] });
    for (const values of rows) laid.push({ kind: 'plain', values });
    const added = columns.map(({ total, format }, at) =>
      total && format === 'money'
        ? sum(rows.map((row) => row[at]).filter((cell) => cell instanceof Figure))
        : undefined,
    );
    if (title && added.some(Boolean))
      laid.push({ kind: 'subtotal', values: [`Subtotal: ${title}`, ...added.slice(1)] });
  }
  if (grid.totals) laid.push({ kind: 'total', values: grid.totals });

  const titles = sections.keys();
  const texts = notation.showGrid({ columns, rows: laid.map(({ values }) => values) });
  const formats = columns.map(({ format }) => format);
  const bare = (text: string, at: number): string =>
    table.withoutSigns && isNumeric(formats[at] ?? 'text') ? text.replace(/[$%\u00a0]/g, '') : text;
  const groups: PrintedTable['groups'] = [];
  for (const heading of columns.map(({ group }) => notation.show(group, 'text'))) {
    const last = groups.at(-1);
    if (last?.heading === heading) last.span++;
    else groups.push({ heading, span: 1 });
  }
  return {
    formats,
    headings: columns.map(({ heading, group, short }) => notation.show((group && short) ?? heading, 'text')),
    groups: groups.some(({ heading }) => heading) ? groups : [],
    rows: laid.map(({ kind }, at) => {
      const cells = kind === 'section' ? [titles.next().value ?? ''] : (texts[at] ?? []).map(bare);
      const span = kind === 'plain' ? 1 : cells.findIndex((text, place) => place > 0 && text !== '');
      return span < 0
        ? { kind, cells: cells.slice(0, 1), span: formats.length }
        : { kind, cells: cells.toSpliced(1, span - 1), span };
    }),
  };
}

/** The column that one of a row's cells starts at. */
export function columnOf({ span }: PrintedRow, cell: number): number {
  return cell === 0 ? 0 : cell + span - 1;
}

/** The rows under each section's title, or all under none. */
function sectionsOf({ sectionOf, rows }: Table, cells: Value[][], notation: Notation): Map<string, Value[][]> {
  const sections = new Map<string, Value[][]>();
  cells.forEach((row, at) => {
    const title = notation.show(sectionOf?.(rows[at]), 'text');
    if (!sections.get(title)?.push(row)) sections.set(title, [row]);
  });
  return sections;
}

/** Some 250 pages. Nobody files more, and the other formats hold every row. */
const MOST_PRINTED_ROWS = 10_000;

/** What a PDF or a Word file says in place of a table that is empty or too long. */
export function insteadOf({ rows, whenEmpty }: Table): Words | undefined {
  if (rows.length <= MOST_PRINTED_ROWS) return rows.length === 0 ? whenEmpty : undefined;
  const count = String(rows.length);
  return words(
    `This table has ${EN.number(count)} rows, too many to print. The same report has them all as .xlsx, .csv or .json.`,
    `Esta tabla tiene ${ES.number(count)} filas, demasiadas para imprimir. El mismo informe las trae todas en .xlsx, .csv o .json.`,
  );
}

export interface Run {
  text: string;
  look?: 'lead' | 'blank';
}

/** A paragraph in runs: the words that open an article stand out, and so does each blank to fill in. */
export function runsOf(paragraph: string): Run[] {
  const [lead = ''] =
    /^(?:(?:ARTÍCULO|ARTICLE) \d+\.º?|VISTO|CONSIDERANDO:|HAVING SEEN|WHEREAS:)/.exec(paragraph) ?? [];
  const parts = printable(paragraph.slice(lead.length)).split(/(\[_{4}[^\]]{0,120}\])/);
  const runs = parts.map((text, at): Run => ({ text, look: at % 2 === 1 ? 'blank' : undefined }));
  return [{ text: lead, look: 'lead' } as const, ...runs].filter(({ text }) => text !== '');
}

/** Taken in turn, so that the eye finds where one group of columns ends. */
export const GROUP_INKS = ['#12304b', '#3d6488'] as const;
export const BLANK_INK = '#fff2a8';
