import {
  cellName,
  ClaimFigure,
  type ClaimHints,
  type ClaimSheet,
  type SheetCell,
  type SummaryFigure,
} from '@redet/contracts';
import { type ClaimSheetOptions, type FigureChoice, invalid, Refusal, words } from '@redet/core';
import { wordsOf } from '../cells/cell';
import { fileRemark } from '../file-remark';
import { readSheets } from '../sheets/read-sheets';
import { type Sheet, sheetsNamed } from '../sheets/sheet';
import { requireNoOverflow } from '../sheets/table';
import { requireKnownRoles } from '../tables/role-table';
import { termTablesIn } from './find-tables';
import { isOfAnItem, itemsRemark, itemTablesIn } from './items';
import { labelledMonths, labelledNumbers, type Loose } from './labelled';
import { cellOf, lineOf, monthsOver, termRows } from './lines';
import { PrintedNumbers, withoutMarks } from './printed';
import type { TermTable } from './term-table';
import { ROLES } from './vocabulary';

/** A sheet with more rows than this is a budget or a publisher's table, and no calculation of a factor. */
const MOST_ROWS = 1_000;
/** Beside the table of terms, a sheet with more rows than this is no summary. */
const MOST_SUMMARY_ROWS = 80;
const MOST_STRAYS = 3;

/** A contractor's calculation, in whatever layout: its terms, its summary figures and the months that it names. */
export async function readClaim(
  bytes: Uint8Array,
  file: string,
  hints: ClaimHints,
  options: ClaimSheetOptions = {},
): Promise<ClaimSheet> {
  requireKnownRoles(options.columns, Object.keys(ROLES));
  const all = sheetsNamed(await readSheets(bytes, file, options), options.sheet).filter(({ rows }) => rows.length > 0);
  const sheets = all
    .filter(({ hidden, rows }) => (!hidden || options.sheet) && rows.length <= MOST_ROWS)
    .map(withoutMarks);
  const found = new Map(sheets.map((sheet) => [sheet, termTablesIn(sheet, options, hints)]));
  for (const table of [...found.values()].flat()) table.settleRoles();

  // A workbook may have a sheet for each redetermination.
  const monthsOf = (sheet: Sheet): string[] =>
    [...(found.get(sheet) ?? []).flatMap(monthsOver), ...labelledMonths(sheet, () => false)]
      .filter(({ kind }) => kind === 'MONTH')
      .map(({ month }) => month);
  const hasMonth = (sheet: Sheet): boolean => monthsOf(sheet).includes(hints.month);
  const own = sheets.filter(
    (sheet) =>
      (hasMonth(sheet) || monthsOf(sheet).length === 0 || !sheets.some(hasMonth)) &&
      (found.get(sheet)?.length || sheet.rows.length <= MOST_SUMMARY_ROWS),
  );

  const claim: ClaimSheet = { file, lines: [], labelled: [], months: [], warnings: [] };
  const chosen = chooser(options.figures ?? [], own);
  for (const sheet of own) addSheet(claim, sheet, found.get(sheet) ?? [], { hints, chosen }, options);
  const said = (options.figures ?? []).map(({ figure }) => figureNamed(figure));
  // Where the user names a figure's cell, or says that it has none, no label is taken for it.
  for (const one of claim.labelled) {
    if (one.kind && said.includes(one.kind) && !chosen(one.printed)) one.kind = undefined;
    if (one.mayBe && said.includes(one.mayBe)) one.mayBe = undefined;
  }
  const unread = all.filter(({ name }) => !own.some((one) => one.name === name)).map(({ name }) => name ?? file);
  if (unread.length > 0) {
    const list = unread.join('; ');
    claim.warnings.push(
      fileRemark('LEFT_OUT', words(`These sheets were not read: ${list}.`, `No se leyeron estas hojas: ${list}.`)),
    );
  }
  // Many numbers that mean nothing are a table that was not found, and the summary alone must not pass for the claim.
  const strays = claim.labelled.filter(({ kind, mayBe, isKnown }) => !kind && !mayBe && !isKnown).length;
  const isSummary = claim.labelled.some(({ kind }) => kind) && (strays <= MOST_STRAYS || said.length > 0);
  if (claim.lines.length > 0 || isSummary) return claim;
  const why = words(
    'No table of terms was recognised. Say which columns hold the terms (--column name=A --column weight=B --column base=C --column current=D), or which cell holds a figure (--figure factor=D12).',
    'No se reconoció un cuadro de términos. Indique las columnas de los términos (--column name=A --column weight=B --column base=C --column current=D) o la celda de una cifra (--figure factor=D12).',
  );
  throw new Refusal('UNKNOWN_LAYOUT', why, { file });
}

function addSheet(
  claim: ClaimSheet,
  sheet: Sheet,
  tables: readonly TermTable[],
  loose: Pick<Loose, 'hints' | 'chosen'>,
  options: ClaimSheetOptions,
): void {
  const numbers = new PrintedNumbers(sheet, options);
  const taken = new Set<string>();
  for (const table of tables) {
    const number = (claim.lines.at(-1)?.table ?? 0) + 1;
    const rows = termRows(table);
    const columns = table.block.columns.filter(({ side }) => !side);
    if (!table.rearranged && table.block.headingRows.length > 0) {
      const width = (table.block.columns.findLast(({ heading }) => heading !== '')?.index ?? Infinity) + 1;
      for (const { index } of rows) if (table.cell(index, width) !== '') requireNoOverflow(sheet, index, width);
    }
    claim.lines.push(...rows.map((row) => lineOf(table, row, numbers, number)));
    claim.months.push(...monthsOver(table));
    for (const row of [...table.block.headingRows, ...rows.map(({ index }) => index)])
      for (const { index } of columns) taken.add(cellName(cellOf(table, row, index)));
    const left = table.figures().filter(({ index }) => rows.some((row) => table.glance(row.index, index)));
    if (left.length === 0) continue;
    const list = left.map(({ index, heading }) => `${table.nameOf(index)} "${heading.slice(0, 60)}"`).join(', ');
    const why = words(
      `These figures of the table were not checked: ${list}.`,
      `No se controlaron estas cifras del cuadro: ${list}.`,
    );
    claim.warnings.push(fileRemark('LEFT_OUT', why, sheet.name && `sheet ${sheet.name}`));
  }
  const items = itemTablesIn(sheet, (cell) => taken.has(cellName(cell)));
  claim.warnings.push(...items.map((table) => itemsRemark(sheet, table)));
  const isTaken = (cell: SheetCell): boolean =>
    taken.has(cellName(cell)) || items.some((table) => isOfAnItem(table, cell));
  claim.labelled.push(...labelledNumbers(sheet, { ...loose, numbers, items, isTaken }));
  claim.months.push(...labelledMonths(sheet, isTaken));
}

const SUMMARY = Object.keys(ClaimFigure.values).slice(
  Object.keys(ClaimFigure.values).indexOf('SUM'),
) as SummaryFigure[];

function figureNamed(name: string): SummaryFigure | 'OTHER' {
  const figure = name.trim() === '-' ? 'OTHER' : SUMMARY.find((one) => wordsOf(one) === wordsOf(name));
  if (figure) return figure;
  const list = SUMMARY.join(', ').toLowerCase();
  throw invalid(
    'figures',
    words(`There is no figure "${name}". They are: ${list}.`, `No existe la cifra "${name}". Son: ${list}.`),
  );
}

function chooser(choices: readonly FigureChoice[], sheets: readonly Sheet[]): Loose['chosen'] {
  const isAt = (choice: FigureChoice, at: SheetCell): boolean => {
    const [, sheet, name = ''] = /^(?:(.*)!)?(.*)$/.exec(choice.cell.trim()) ?? [];
    return name.toUpperCase() === cellName(at) && (sheet === undefined || wordsOf(sheet) === wordsOf(at.sheet));
  };
  for (const choice of choices) {
    const holding = sheets.filter(({ name, rows }) =>
      rows.some((cells, row) =>
        cells.some((cell, column) => cell !== '' && isAt(choice, { sheet: name, row, column })),
      ),
    );
    if (choice.cell.trim() === '-' || holding.length === 1) continue;
    throw invalid(
      'figures',
      words(
        `"${choice.cell}" is not one cell with a figure. Name it as D14 or, among several sheets, as Sheet!D14.`,
        `"${choice.cell}" no es una celda con una cifra. Indíquela como D14 o, si hay varias hojas, como Hoja!D14.`,
      ),
    );
  }
  return (at) => {
    const choice = choices.find((one) => isAt(one, at));
    return choice && figureNamed(choice.figure);
  };
}
