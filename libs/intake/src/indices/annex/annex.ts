import { type ReadingOptions, Refusal, words } from '@redet/core';
import { tidyText } from '../../cells/cell';
import { CellReader } from '../../cells/cell-reader';
import { marksShownBy } from '../../cells/numbers';
import { type FileRemark, fileRemark } from '../../file-remark';
import { requireWithin } from '../../limits';
import { familyIn, familyOfAnnexTable, familyOfCode } from '../families';
import { type FoundTable, isWithheld, unmarked } from '../found';
import { type Block, blocksOf } from './blocks';
import { hasFigures, lettersIn, type Line, monthRow, monthsEnding } from './lines';
import { type Fault, monthsAcross, monthsDown, type Rows } from './rows';

// INDEC's annex to Decreto 1295/02, as the lines of its PDF.

/** A whole edition has over 400 rows. One bad line in it is named and left out; in a short extract it is refused. */
const ROWS_FOR_EACH_FAULT = 20;
/** In table 3, the notes of the rows under IMPORTADOS. */
const IMPORTED_NOTES = [22, 23, 24, 25, 26, 27, 28, 30];

export function linesOfText(text: string, file: string): Line[] {
  const lines = text.split('\n');
  requireWithin('rows', lines.length, file);
  return lines.map((line, at) => ({ text: tidyText(line), place: `line ${at + 1}` }));
}

/** Months or letters head its columns with nothing but spaces between them. */
export function isAnnexText(text: string): boolean {
  const lines = text
    .split('\n', 20_000)
    .flatMap((line) => (/[\t;]/.test(line.trim()) || line.length > 600 ? [] : tidyText(line)));
  const lettered = lines.some((line) => lettersIn(line).length > 0) && lines.some(monthRow);
  return lettered || lines.some((line) => !/\d,\d.*,|",/.test(line) && monthsEnding(line).length > 0);
}

export function annexTables(
  lines: readonly Line[],
  file: string,
  options: ReadingOptions,
  warnings: FileRemark[],
): FoundTable[] {
  const pages = new Map<Block, Rows>();
  const blocks = blocksOf(lines);
  const captioned = blocks.some(({ table }) => table !== undefined);
  for (const block of blocks) {
    const stray = block.headings.find(({ text }) => hasFigures(text, 2) && !/\p{L}{3}\W*$/u.test(text));
    // Before the annex come the magazine's other sections.
    const foreign = captioned && block.table === undefined && lines[0]?.place.startsWith('page');
    const unheaded = stray ?? (foreign ? block.body.find(({ text }) => hasFigures(text)) : undefined);
    if (unheaded) warnings.push(notInATable(unheaded));
    const page = foreign ? undefined : rowsOf(block, block.previous && pages.get(block.previous));
    if (page)
      pages.set(
        block,
        isOfAnnex(block, page)
          ? withOrigins(block, withoutFalseBase(block, page, warnings), warnings)
          : unnumbered(page),
      );
  }
  // Another of INDEC's reports has charts whose axes look like headings.
  if (
    lines[0]?.place.startsWith('page') &&
    [...pages].every(([block, page]) => page.rows.length === 0 && !(block.table && isOfAnnex(block, page)))
  )
    return [];
  settleFaults([...pages.values()], file, warnings);
  const numbers = [...pages.values()].flatMap(({ rows }) => rows.flatMap(({ figures }) => figures.map(unmarked)));
  const [shown, another] = marksShownBy(numbers);
  const decimal = options.decimal ?? (another ? undefined : shown);
  return [...pages].map(([{ caption }, { rows, series }]) => {
    const sheet = { file, rows: rows.map(({ figures }) => figures), places: rows.map(({ line }) => line.place) };
    return { read: new CellReader(sheet, { ...options, decimal }, {}), titles: [caption], series };
  });
}

function rowsOf(block: Block, before: Rows | undefined): Rows | undefined {
  const [heading, firstRow] = [block.headings.at(-1), block.body[0]];
  if (!heading || !firstRow) return undefined;
  if (block.monthsRun === 'down') return monthsDown(block, firstRow);
  const page = monthsAcross(block, heading, before);
  if (!before?.periods.length || !page.periods.length || !isCaptioned(block)) return page;
  if (before.periods.join() === page.periods.join()) return page;
  const why = words(
    'This page continues a table, but its months are not those of the page before.',
    'Esta página continúa un cuadro, pero sus meses no son los de la página anterior.',
  );
  return {
    ...page,
    rows: [],
    series: [],
    periods: before.periods,
    faults: [{ line: heading, why, rows: page.rows.length }],
  };
}

/** Any report has a `Cuadro 1`. Its number tells the index only if its caption or its codes are the annex's. */
function isOfAnnex({ table, caption, continues, previous }: Block, { series }: Rows): boolean {
  return (
    table === undefined ||
    familyIn(caption) === familyOfAnnexTable(table) ||
    /1\.?295|desagregaci[oó]n (inmediata superior )?disponible/i.test(caption) ||
    (continues && !previous) ||
    series.some(({ label }) => /^\d{5}|\)$/.test(label.code ?? ''))
  );
}

function unnumbered(page: Rows): Rows {
  return { ...page, series: page.series.map((one) => ({ ...one, label: { ...one.label, annexTable: undefined } })) };
}

function isCaptioned({ headings }: Block): boolean {
  return /^cuadro/i.test(headings[0]?.text ?? '');
}

/** One edition heads the ICC's column of 100s "Dic 2015". Its base is October, and December's level was not 100. */
function withoutFalseBase(block: Block, page: Rows, warnings: FileRemark[]): Rows {
  const { usualBase } = familyIn(block.caption) ?? familyOfAnnexTable(block.table) ?? {};
  const [first = ''] = page.periods;
  const allHundred = page.rows.every(({ figures: [figure = ''] }) => /^100\b/.test(figure) || isWithheld(figure));
  if (
    !usualBase ||
    block.monthsRun === 'down' ||
    !allHundred ||
    first === usualBase ||
    !first.startsWith(usualBase.slice(0, 4))
  )
    return page;
  const why = words(
    `The column of 100s is headed ${first}, and this index’s base is ${usualBase}. That column was left out as a misprint.`,
    `La columna de los 100 dice ${first}, y la base de este índice es ${usualBase}. Se omitió esa columna por ser una errata.`,
  );
  warnings.push(fileRemark('LEFT_OUT', why, block.headings.at(-1)?.place));
  return { ...page, series: page.series.map((one) => ({ ...one, values: one.values.slice(1) })) };
}

/** National and imported goods share codes, so a page copied without its NACIONALES or IMPORTADOS must show which it has. */
function withOrigins({ table, continues, headings }: Block, page: Rows, warnings: FileRemark[]): Rows {
  const unsure = page.series.filter(({ label }) => label.imported === undefined);
  // A note under table 2: an imported product's code has 5 added to its first digit.
  for (const { label } of unsure)
    if (familyOfCode(label.code)?.wholesale && table === 2) label.imported = /^[6-9]/.test(label.code ?? '');
  const line = headings.at(-1);
  if (!continues || !line || unsure.length === 0 || (table !== 3 && table !== 13)) return page;
  const [en, es] = [
    'This page does not say whether its goods are national or imported.',
    'Esta página no dice si sus productos son nacionales o importados.',
  ];
  if (unsure.some(({ label }) => label.note === undefined)) {
    const why = words(
      `${en} Copy the table from NACIONALES or IMPORTADOS on.`,
      `${es} Copie el cuadro desde NACIONALES o IMPORTADOS.`,
    );
    return { ...page, rows: [], series: [], faults: [{ line, why, rows: page.rows.length }] };
  }
  for (const { label } of unsure) label.imported = IMPORTED_NOTES.includes(label.note ?? 0);
  const why = words(
    `${en} They were told apart by the numbers of their notes.`,
    `${es} Se distinguieron por los números de sus notas.`,
  );
  warnings.push(fileRemark('ORIGIN_ASSUMED', why, line.place));
  return page;
}

function settleFaults(pages: readonly Rows[], file: string, warnings: FileRemark[]): void {
  const faults = pages.flatMap((page): Fault[] => page.faults);
  const lost = faults.reduce((count, { rows }) => count + rows, 0);
  const read = pages.reduce((count, { rows }) => count + rows.length, 0);
  for (const { line, why, rows } of faults) {
    if (lost * ROWS_FOR_EACH_FAULT > read) throw new Refusal('INVALID_INPUT', why, { file, entry: line.place });
    const quote = JSON.stringify(line.text.slice(0, 40));
    const left = words(
      `${why.en} Rows left out: ${rows}, at ${quote}.`,
      `${why.es} Filas omitidas: ${rows}, en ${quote}.`,
    );
    warnings.push(fileRemark('LEFT_OUT', left, line.place));
  }
}

function notInATable({ place }: Line): FileRemark {
  const why = words(
    'The figures from here on are under no headings of the annex, and were left out.',
    'Las cifras desde aquí no están bajo encabezados del anexo, y se omitieron.',
  );
  return fileRemark('LEFT_OUT', why, place);
}
