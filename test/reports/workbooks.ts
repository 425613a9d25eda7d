import { read, utils, type WorkBook } from '@e965/xlsx';
import { parse } from 'csv-parse/sync';
import { unzipSync, zipSync } from 'fflate';
import { execFile, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { scratchFolder } from '../support/folders';

/** `describe`, unless a program is missing on a user's machine. Where CI is set, its absence fails the tests. */
export function describeWith(program: string) {
  if (process.env.CI || !spawnSync(program, ['--version'], { stdio: 'ignore' }).error) return describe;
  console.warn(`${program} is not installed, so the tests that need it are skipped.`);
  return describe.skip;
}

export const open = (bytes: Uint8Array) => read(bytes, { type: 'array', cellText: false, cellHTML: false });

const sheetNamesOf = (bytes: Uint8Array) => read(bytes, { type: 'array', bookSheets: true }).SheetNames;

/** The workbook with no cached value left, and with the given cells typed over. Its looks go too. */
export function withoutCachedValues(bytes: Uint8Array, typed: { sheet: string; cell: string; value: string }[] = []) {
  const files = unzipSync(bytes);
  const edit = (path: string, change: (xml: string) => string) =>
    (files[path] = Buffer.from(change(Buffer.from(files[path]!).toString())));
  // LibreOffice paginates for each sheet with headings to repeat in print, which takes longer than all the rest.
  edit('xl/workbook.xml', (xml) => xml.replace(/<definedName name="_xlnm.Print_Titles".*?<\/definedName>/g, ''));
  for (const [index, name] of sheetNamesOf(bytes).entries()) {
    edit(`xl/worksheets/sheet${index + 1}.xml`, (xml) => {
      // With no style, a date or a percentage comes back as its number.
      xml = xml.replace(/<\/f><v>[^<]*<\/v>/g, '</f>').replace(/(<c r="\w+") s="\d+"/g, '$1');
      for (const { cell, value } of typed.filter(({ sheet }) => sheet === name)) {
        xml = xml.replace(new RegExp(`(<c r="${cell}"[^>]*>).*?</c>`), `$1<v>${value}</v></c>`);
      }
      return xml;
    });
  }
  return zipSync(files, { level: 0 });
}

/** Every sheet to a file of its own, in UTF-8, with numbers in full. Saving as .xlsx is much slower. */
const EVERY_SHEET = 'csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,false,false,false,-1';

/** The values that LibreOffice gives each workbook. It starts once for them all, with a profile of its own. */
export async function recalculated(workbooks: Map<string, Uint8Array>) {
  const folder = scratchFolder();
  const names = [...workbooks.keys()].map((_, index) => `${index}.xlsx`);
  [...workbooks.values()].forEach((bytes, index) => writeFileSync(join(folder, names[index]!), bytes));
  const profile = `-env:UserInstallation=${pathToFileURL(scratchFolder())}`;
  await promisify(execFile)('soffice', [profile, '--headless', '--convert-to', EVERY_SHEET, ...names], {
    cwd: folder,
    env: { ...process.env, LC_ALL: 'C.UTF-8' },
  });
  return new Map(
    [...workbooks].map(([key, bytes], index) => {
      const workbook = utils.book_new();
      for (const name of sheetNamesOf(bytes)) {
        const rows: string[][] = parse(readFileSync(join(folder, `${index}-${name}.csv`)));
        const values = rows.map((row) => row.map((text) => (/^-?[\d.]+(E[+-]\d+)?$/.test(text) ? Number(text) : text)));
        utils.book_append_sheet(workbook, utils.aoa_to_sheet(values), name);
      }
      return [key, workbook];
    }),
  );
}

export function rowsOf(workbook: WorkBook, sheet: string) {
  return utils.sheet_to_json<any[]>(workbook.Sheets[sheet]!, { header: 1, blankrows: true, range: 0 });
}

export function formulasOf(workbook: WorkBook) {
  return workbook.SheetNames.flatMap((sheet) =>
    Object.entries<any>(workbook.Sheets[sheet]!).flatMap(([cell, { f, v }]) =>
      f ? [{ sheet, cell, formula: f as string, value: v }] : [],
    ),
  );
}

/** The amount beside a label of the first sheet. */
export function summaryAmount(workbook: WorkBook, label: string) {
  return rowsOf(workbook, workbook.SheetNames[0]!)
    .find(([first]) => first === label)?.[1]
    .toFixed(2);
}

/** The cells of the index sheet that hold a series' value for a period: one for each publication. */
export function indexCells(workbook: WorkBook, series: string, period: string) {
  const serial = Date.parse(period) / 86_400_000 + 25_569;
  return rowsOf(workbook, 'Índices').flatMap((row, index) =>
    row[0] === series && row[1] === serial ? [{ sheet: 'Índices', cell: `F${index + 1}` }] : [],
  );
}
