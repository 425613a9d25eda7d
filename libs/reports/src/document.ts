import { type Day, Figure, type Instant, sum, type Words, words } from '@redet/core';
import type { ReportKind } from './kinds';

// One model of a report, which each format's writer lays out. Amounts stay figures, so a workbook can follow their working.

/** `date` is a day or a month; `code` is text to be copied exactly, such as a hash. */
export type Format = 'text' | 'code' | 'date' | 'integer' | 'number' | 'factor' | 'percent' | 'money';

/** A choice: programs get its code, people its words. */
interface Coded {
  code: string | boolean;
  words: Words;
  /** An id, which a workbook and a CSV file keep too. Only pages show its words. */
  isId?: boolean;
}

export type Value = Figure | Words | Coded | string | number | undefined;

export interface Column<Row> {
  key: string;
  heading: Words;
  format: Format;
  valueOf(row: Row): Value;
  /** True to add the column up, or the ledger's own total of it. */
  total?: true | Figure;
  /** A step of the working that only a workbook needs. */
  workbookOnly?: boolean;
  /** For programs and spreadsheets: a PDF, an HTML page and a Word file leave it out. */
  offPage?: boolean;
  /** On a page, a figure is rounded to so many decimals. */
  mostDecimals?: number;
  /** On a page, the heading over a run of columns, and what this one is called under it. */
  group?: Words;
  short?: Words;
  /** Money that changed hands: a workbook keeps it as recorded, whatever the indices say. */
  pinned?: boolean;
  /** Its figures may have forgotten their working, which the table's `workedRows` have. */
  passing?: boolean;
  /** Another figure for the same thing, which a workbook should read from this cell. */
  standsFor?(row: Row): Figure | undefined;
}

export interface Table<Row = unknown> {
  type: 'table';
  key: string;
  title: Words;
  /** Its sheet's name in a workbook. */
  sheet: Words;
  note?: Words;
  /** What to say if it has no rows. Without this, an empty table is left off the page. */
  whenEmpty?: Words;
  workbookOnly?: boolean;
  offPage?: boolean;
  /** What a page shows in its place, where a person reads it better laid out another way. */
  onPage?: () => readonly Block[];
  /** Small print, which gets no page to itself. */
  isClosing?: boolean;
  /** On a page, the section that a row goes under. Each gets its subtotals. */
  sectionOf?: (row: unknown) => Words | string;
  /** A wide table says `$` and `%` in its headings alone. */
  withoutSigns?: boolean;
  /** In a workbook, every other sheet reads from `inputs`, and `checks` reads from every other. */
  role?: 'inputs' | 'checks';
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  /** A long table's rows again, made one by one, so that a workbook need not hold the working of them all. */
  workedRows?: () => Iterator<Row>;
}

export interface Line {
  key: string;
  label: Words;
  format: Format;
  value: Value;
  article?: string;
  /** The result of the lines above it. */
  result?: boolean;
  offPage?: boolean;
}

/** `facts` are read; `account` is added up. */
export interface List {
  type: 'facts' | 'account';
  key: string;
  title?: Words;
  lines: readonly Line[];
}

export interface Prose {
  type: 'prose';
  key: string;
  title?: Words;
  paragraphs: readonly Words[];
  /** The sentence that the reader came for. */
  headline?: boolean;
}

export interface Curve {
  name: Words;
  style: 'measured' | 'approved' | 'threshold';
  /** One for each label. They only place ink, so they are plain numbers. */
  values: readonly (number | undefined)[];
}

export interface Chart {
  type: 'chart';
  title: Words;
  note: Words;
  /** Months or days. */
  labels: readonly string[];
  curves: readonly Curve[];
}

export interface Signatures {
  type: 'signatures';
  signers: readonly { post: Words; name?: string }[];
}

export type Block = Table | List | Prose | Chart | Signatures;

/** Starts on a page of its own. */
export interface Part {
  title: Words;
  /** The sheet for all of it but its tables. */
  sheet: Words;
  layout?: 'landscape' | 'letter';
  /** The first part always has it. */
  hasLetterhead?: boolean;
  blocks: readonly Block[];
}

export interface Report {
  kind: ReportKind;
  contract: string;
  contractTitle: string;
  authority?: string;
  letterhead: readonly string[];
  asOf: Day;
  knownAt: Instant;
  /** The first one's title is the report's. */
  parts: readonly [Part, ...Part[]];
}

/** A shared label, or a text of the report's own. */
export type Heading = Words | readonly [en: string, es: string];

const wordsOf = (heading: Heading): Words => ('en' in heading ? heading : words(...heading));
type ColumnOptions<Row> = Pick<
  Column<Row>,
  'total' | 'workbookOnly' | 'offPage' | 'mostDecimals' | 'group' | 'short' | 'pinned' | 'passing' | 'standsFor'
>;
export type ColumnSpec<Row> = readonly [
  key: string,
  heading: Heading,
  format: Format,
  valueOf: (row: Row) => Value,
  options?: ColumnOptions<Row>,
];

export function table<Row>(
  about: Omit<Table, 'type' | 'columns' | 'rows'>,
  rows: readonly Row[],
  specs: readonly ColumnSpec<Row>[],
): Table {
  const columns = specs.map(([key, heading, format, valueOf, options]) => ({
    key,
    heading: wordsOf(heading),
    format,
    valueOf,
    ...options,
  }));
  return { type: 'table', ...about, rows, columns };
}

export function line(key: string, label: Heading, format: Format, value: Value, article?: string): Line {
  return { key, label: wordsOf(label), format, value, article };
}

export function result(key: string, label: Heading, value: Value, article?: string): Line {
  return { ...line(key, label, 'money', value, article), result: true };
}

/** A line that a page shows only if it is not zero. Programs and workbooks always have it. */
export function ifAny(one: Line): Line {
  return { ...one, offPage: one.value instanceof Figure && one.value.value.isZero() };
}

/** Lines with no value are left out. */
export function list(type: List['type'], key: string, title: Words | undefined, lines: readonly Line[]): List {
  return { type, key, title, lines: lines.filter(({ value }) => value !== undefined) };
}

export function prose(
  key: string,
  title: Words | undefined,
  paragraphs: readonly (Words | false | undefined)[],
): Prose {
  return { type: 'prose', key, title, paragraphs: paragraphs.filter((one): one is Words => Boolean(one)) };
}

export function headline(key: string, sentence: Words): Prose {
  return { ...prose(key, undefined, [sentence]), headline: true };
}

export function coded<Code extends string>(code: Code, names: Record<Code, Heading>): Coded {
  return { code, words: wordsOf(names[code]) };
}

export function yesOrNo(code: boolean): Coded {
  return { code, words: code ? words('Yes', 'Sí') : words('No') };
}

/** The same table for a spreadsheet, with each id in place of its words. */
export function withIds(table: Table): Table {
  const idOf = (value: Value): Value =>
    typeof value === 'object' && 'isId' in value && value.isId ? String(value.code) : value;
  return {
    ...table,
    columns: table.columns.map((column) => ({ ...column, valueOf: (row) => idOf(column.valueOf(row)) })),
  };
}

/** A table's cells, without the columns that have nothing in them. */
export interface Grid {
  columns: Column<unknown>[];
  rows: Value[][];
  totals?: Value[];
}

export const TOTAL: Words = words('Total');

export function gridOf({ columns, rows }: Table, forWorkbook = false): Grid {
  const filled = columns
    .filter(({ workbookOnly }) => forWorkbook || !workbookOnly)
    .map((column) => ({ column, cells: rows.map((row) => column.valueOf(row)) }))
    .filter(({ cells }) => cells.some((cell) => cell !== undefined));
  const totals = filled.map(({ column: { total }, cells }) =>
    total === true ? sum(cells.filter((cell) => cell instanceof Figure)) : total,
  );
  return {
    columns: filled.map(({ column }) => column),
    rows: rows.map((_, index) => filled.map(({ cells }) => cells[index])),
    totals: totals.some(Boolean) ? [TOTAL, ...totals.slice(1)] : undefined,
  };
}

/** The parts as a page shows them or, with what is kept off the page, as a CSV file does. */
export function printedParts({ parts }: Report, onPage = true): Part[] {
  const isPrinted = (block: Block): boolean =>
    block.type !== 'table' ||
    (!block.workbookOnly && !(onPage && block.offPage) && (block.rows.length > 0 || block.whenEmpty !== undefined));
  const laidOut = (block: Block): readonly Block[] => {
    if (!onPage) return [block];
    if ('lines' in block) return [{ ...block, lines: block.lines.filter(({ offPage }) => !offPage) }];
    return block.type === 'table' && block.onPage ? block.onPage().filter(isPrinted) : [block];
  };
  return parts
    .map((part) => ({ ...part, blocks: part.blocks.filter(isPrinted).flatMap(laidOut) }))
    .filter(({ blocks }) => blocks.length > 0);
}

export function isNumeric(format: Format): boolean {
  return format !== 'text' && format !== 'code' && format !== 'date';
}
