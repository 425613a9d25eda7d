import { read, utils, type WorkBook } from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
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

export const open = (bytes: Uint8Array) => read(bytes, { type: 'array' });

/** The workbook with no cached value left, and with the given cells typed over. */
export function withoutCachedValues(bytes: Uint8Array, typed: { sheet: string; cell: string; value: string }[] = []) {
  const [files, names] = [unzipSync(bytes), open(bytes).SheetNames];
  for (const [index, name] of names.entries()) {
    const path = `xl/worksheets/sheet${index + 1}.xml`;
    let xml = strFromU8(files[path]!).replace(/<\/f><v>[^<]*<\/v>/g, '</f>');
    for (const { cell, value } of typed.filter(({ sheet }) => sheet === name)) {
      xml = xml.replace(new RegExp(`(<c r="${cell}"[^>]*>).*?</c>`), `$1<v>${value}</v></c>`);
    }
    files[path] = strToU8(xml);
  }
  return zipSync(files, { level: 1 });
}

/** What LibreOffice makes of each workbook. It starts once for them all, with a profile of its own. */
export async function recalculated(workbooks: Map<string, Uint8Array>) {
  const [source, target] = [scratchFolder(), scratchFolder()];
  const names = [...workbooks.keys()].map((_, index) => `${index}.xlsx`);
  [...workbooks.values()].forEach((bytes, index) => writeFileSync(join(source, names[index]!), bytes));
  const profile = `-env:UserInstallation=${pathToFileURL(scratchFolder())}`;
  await promisify(execFile)('soffice', [profile, '--headless', '--convert-to', 'xlsx', '--outdir', target, ...names], {
    cwd: source,
  });
  return new Map([...workbooks.keys()].map((key, index) => [key, open(readFileSync(join(target, names[index]!)))]));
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
