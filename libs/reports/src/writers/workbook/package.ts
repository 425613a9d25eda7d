import { columnName, type Language, Refusal, words } from '@redet/core';
import type { Report } from '../../document';
import type { OnProgress } from '../../kinds';
import { escaped } from '../../notation';
import { type Sheet, type SheetCell } from './sheet';
import { styleOf, stylesXml } from './styles';
import { type ZipEntry, zipped } from './zip';

// The least of Office Open XML (ECMA-376) that holds styles, formulas and their cached values.

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPES = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

const MOST_ROWS = 1_048_576;
const ROWS_PER_NEWS = 500;

/** The last sheets, which get more rows while the others are being written. */
interface Closing {
  readonly sheets: readonly Sheet[];
  finish(): readonly Sheet[];
}

/** A sheet that is too long is refused before the first byte. */
export function packWorkbook(
  sheets: readonly Sheet[],
  report: Pick<Report, 'contract'>,
  language: Language,
  onProgress?: OnProgress,
  closing?: Closing,
): AsyncIterable<Uint8Array> {
  const known = [...sheets, ...(closing?.sheets ?? [])];
  known.forEach(requireFits);
  const total = known.reduce((count, { rowCount }) => count + rowCount, 0);
  let done = 0;
  const onRow = (): void => void (++done % ROWS_PER_NEWS === 0 && onProgress?.(Math.min(done, total), total));

  const written: Sheet[] = [];
  const entryOf = (sheet: Sheet): ZipEntry => {
    requireFits(sheet);
    return [`xl/${pathOf(written.push(sheet) - 1)}`, declared(sheetXml(sheet, report.contract, onRow))];
  };
  // The parts that list the sheets come after them, since only then is it known which there are.
  function* entries(): Iterable<ZipEntry> {
    for (const sheet of sheets) yield entryOf(sheet);
    for (const sheet of closing?.finish() ?? []) yield entryOf(sheet);
    for (const [path, pieces] of listing(written, language)) yield [path, declared(pieces)];
  }
  return zipped(entries());
}

function pathOf(index: number): string {
  return `worksheets/sheet${index + 1}.xml`;
}

function listing(sheets: readonly Sheet[], language: Language): ZipEntry[] {
  const paths = sheets.map((_, index) => pathOf(index));
  return [
    ['[Content_Types].xml', contentTypes(paths)],
    ['_rels/.rels', relationships([['officeDocument', 'xl/workbook.xml']])],
    ['xl/workbook.xml', workbookXml(sheets)],
    [
      'xl/_rels/workbook.xml.rels',
      relationships([...paths.map((path) => ['worksheet', path]), ['styles', 'styles.xml']]),
    ],
    ['xl/styles.xml', [`<styleSheet ${MAIN}>${stylesXml(language)}</styleSheet>`]],
  ];
}

function requireFits({ name, rowCount }: Sheet): void {
  if (rowCount <= MOST_ROWS) return;
  throw new Refusal(
    'LIMIT_EXCEEDED',
    words(
      `The sheet ${name} would have ${rowCount} rows, and a workbook takes ${MOST_ROWS}. Ask for .csv or .json.`,
      `La hoja ${name} tendría ${rowCount} filas, y una planilla admite ${MOST_ROWS}. Pida el informe en .csv o .json.`,
    ),
  );
}

function* declared(pieces: Iterable<string>): Iterable<string> {
  yield DECLARATION;
  yield* pieces;
}

function contentTypes(paths: readonly string[]): string[] {
  const parts = [['workbook.xml', 'sheet.main'], ['styles.xml', 'styles'], ...paths.map((path) => [path, 'worksheet'])];
  return [
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    ...parts.map(([path, type]) => `<Override PartName="/xl/${path}" ContentType="${TYPES}.${type}+xml"/>`),
    '</Types>',
  ];
}

function relationships(targets: string[][]): string[] {
  const each = targets.map(
    ([type, target], index) =>
      `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  );
  return [`<Relationships xmlns="${SCHEMAS}/package/2006/relationships">`, ...each, '</Relationships>'];
}

function workbookXml(sheets: readonly Sheet[]): string[] {
  const printTitles = sheets.flatMap(({ prefix, headingRow: row }, index) =>
    row
      ? [`<definedName name="_xlnm.Print_Titles" localSheetId="${index}">${prefix}$${row}:$${row}</definedName>`]
      : [],
  );
  return [
    `<workbook ${MAIN} xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView tabRatio="850"/></bookViews><sheets>`,
    ...sheets.map(({ name }, index) => `<sheet name="${name}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`),
    `</sheets>${printTitles.length > 0 ? `<definedNames>${printTitles.join('')}</definedNames>` : ''}`,
    '<calcPr fullCalcOnLoad="1"/></workbook>',
  ];
}

function* sheetXml(sheet: Sheet, contract: string, onRow: () => void): Iterable<string> {
  const { widths, headingRow } = sheet;
  const frozen = headingRow
    ? `<pane ySplit="${headingRow}" topLeftCell="A${headingRow + 1}" activePane="bottomLeft" state="frozen"/>`
    : '';
  const columns = widths.map((width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`);
  yield `<worksheet ${MAIN}><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews>`;
  yield `<sheetView workbookViewId="0" showGridLines="${headingRow ? 1 : 0}">${frozen}</sheetView></sheetViews>`;
  yield `<sheetFormatPr defaultRowHeight="15" customHeight="1"/><cols>${columns.join('')}</cols><sheetData>`;
  const merges: string[] = [];
  let row = 0;
  for (const { cells, merged, height } of sheet.rows()) {
    row++;
    onRow();
    if (merged && cells.length < widths.length) {
      merges.push(`<mergeCell ref="${columnName(cells.length - 1)}${row}:${columnName(widths.length - 1)}${row}"/>`);
    }
    const written = cells.map((cell, at) => (cell ? cellXml(cell, columnName(at) + row) : ''));
    yield `<row r="${row}"${height ? ` ht="${height}" customHeight="1"` : ''}>${written.join('')}</row>`;
  }
  yield `</sheetData>${merges.length > 0 ? `<mergeCells count="${merges.length}">${merges.join('')}</mergeCells>` : ''}`;
  yield '<pageMargins left="0.6" right="0.6" top="0.6" bottom="0.7" header="0.3" footer="0.3"/>';
  yield `<pageSetup paperSize="9" orientation="${headingRow ? 'landscape' : 'portrait'}" fitToHeight="0"/>`;
  yield `<headerFooter><oddFooter>&amp;L&amp;A · ${escaped(contract)}&amp;R&amp;P / &amp;N</oddFooter></headerFooter></worksheet>`;
}

function cellXml(cell: SheetCell, address: string): string {
  const start = `<c r="${address}" s="${styleOf(cell)}"`;
  if (cell.number !== undefined)
    return `${start}>${cell.formula ? `<f>${cell.formula}</f>` : ''}<v>${cell.number}</v></c>`;
  if (!cell.text) return `${start}/>`;
  // A reader would take _x0041_ for the letter A.
  const text = escaped(cell.text).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
  return `${start} t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
}
