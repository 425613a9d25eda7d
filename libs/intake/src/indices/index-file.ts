import { invalid, Refusal, words } from '@redet/core';
import { decodeText } from '../decode';
import { type FileRemark, fileRemark } from '../file-remark';
import { requireWithin } from '../limits';
import { isWorkbook, readSheets, sheetsOfText } from '../sheets/read-sheets';
import { type Sheet, sheetsNamed } from '../sheets/sheet';
import type { TableReading } from '../tables/choices';
import { annexTables, isAnnexText, linesOfText } from './annex/annex';
import type { Line } from './annex/lines';
import { isPdf, linesOfPdf } from './annex/pdf-text';
import { familyIn } from './families';
import type { FileSeries, IndexFile } from './file-series';
import type { FoundTable } from './found';
import type { IndexOptions } from './index-options';
import { onlyChanges, readingsOf, tablesIn } from './layouts';
import { merged } from './repeats';
import { CHANGES_LEFT_OUT, seriesOf } from './table-values';

export { isPdf };

type Content = { sheets: Sheet[] } | { lines: Line[] };

export async function readIndexFile(bytes: Uint8Array, file: string, options: IndexOptions = {}): Promise<IndexFile> {
  const content = await contentOf(bytes, file, options);
  try {
    return seriesIn(content, file, options);
  } catch (error) {
    const oneOfSeveral = 'sheets' in content && content.sheets.filter(({ rows }) => rows.length > 0).length > 1;
    if (!(oneOfSeveral && error instanceof Refusal && error.code === 'INVALID_INPUT' && error.where.entry)) throw error;
    const { en, es } = error.words;
    const why = words(
      `${en} To load another sheet alone, give --sheet.`,
      `${es} Para cargar solo otra hoja, indique --sheet.`,
    );
    throw new Refusal(error.code, why, error.where);
  }
}

function seriesIn(content: Content, file: string, options: IndexOptions): IndexFile {
  const warnings: FileRemark[] = [];
  const tables = tablesOf(content, file, options, warnings);
  requireWithin(
    'series',
    tables.reduce((count, { series }) => count + (options.only ? 0 : series.length), 0),
    file,
  );
  // INDEC's workbook for Decreto 1295/02 numbers its sheets like the annex's tables: `1, IPIB`, `6, Servicios`.
  const numbered = tables.some(({ read }) => /^\d/.test(read.sheet.name ?? '') && familyIn(read.sheet.name));
  const found = tables.flatMap((table) => seriesOf(table, options, numbered, warnings));
  const changes = warnings.find(({ message }) => message.en.startsWith(CHANGES_LEFT_OUT.en));
  if (found.length === 0 && changes) throw onlyChanges(file, changes.entry);
  const series = merged(found, warnings);
  requireWithin('series', series.length, file);
  warnings.push(...new Map(tables.flatMap(({ read }) => read.warnings).map((one) => [one.message.en, one])).values());

  const [first, second] = series;
  if (!first) {
    const [en, es] = options.only || options.edition ? [' among those asked for', ' entre los pedidos'] : ['', ''];
    const left = warnings.at(-1)?.message ?? words('', '');
    const why = words(
      `The file has no values${en}. ${left.en}`.trim(),
      `El archivo no tiene valores${es}. ${left.es}`.trim(),
    );
    throw new Refusal('INVALID_INPUT', why, { file });
  }
  if (options.series !== undefined) {
    if (second) {
      const some = `${first.id}, ${second.id}${series.length > 2 ? ', …' : ''}`;
      const why = words(
        `--series names one series, and the file has ${series.length} (${some}). Choose one with --only, or give --prefix instead.`,
        `--series nombra una sola serie, y el archivo tiene ${series.length} (${some}). Elija una con --only, o use --prefix.`,
      );
      throw invalid('series', why).at({ file });
    }
    first.id = options.series;
    first.baseAssumed = false;
  } else {
    warnings.push(...namingWarnings(series));
    series.push(...generalLevelsByName(series));
  }
  return { file, series, warnings: [...new Map(warnings.map((one) => [one.message.en + one.entry, one])).values()] };
}

/** A file's tables with the role proposed for each column. The annex's text has no columns to choose. */
export async function readIndexTables(
  bytes: Uint8Array,
  file: string,
  options: IndexOptions = {},
): Promise<TableReading[]> {
  const content = isPdf(bytes) ? undefined : await contentOf(bytes, file, options);
  return content && 'sheets' in content ? readingsOf(content.sheets, options) : [];
}

async function contentOf(bytes: Uint8Array, file: string, options: IndexOptions): Promise<Content> {
  if (isPdf(bytes)) return { lines: await linesOfPdf(bytes, file) };
  if (isWorkbook(bytes)) return { sheets: sheetsNamed(await readSheets(bytes, file), options.sheet) };
  const text = decodeText(bytes, file, options.encoding);
  if (/^\s*(\{|\[\s*\{)|^entries:/m.test(text.slice(0, 2_000))) {
    const why = words(
      'This is JSON or YAML. Load a history with `redet import`.',
      'Es JSON o YAML. Los historiales se cargan con `redet import`.',
    );
    throw new Refusal('UNKNOWN_LAYOUT', why, { file });
  }
  if (isAnnexText(text) && !options.columns?.length) return { lines: linesOfText(text, file) };
  return { sheets: sheetsNamed(await sheetsOfText(text, file), options.sheet) };
}

function tablesOf(content: Content, file: string, options: IndexOptions, warnings: FileRemark[]): FoundTable[] {
  if ('sheets' in content) return tablesIn(content.sheets, options, warnings);
  const tables = annexTables(content.lines, file, options, warnings);
  if (tables.some(({ series }) => series.length > 0)) return tables;
  const why = words(
    'No table like those of INDEC’s annex was found: months under their years, then a line for each index. For any other table, load a spreadsheet.',
    'No se encontró un cuadro como los del anexo del INDEC: los meses bajo sus años, y un renglón por índice. Para otros cuadros, cargue una planilla.',
  );
  throw new Refusal('UNKNOWN_LAYOUT', why, { file });
}

/** The IPC's general level is `0` in INDEC's CSV and `nivel_general_nacional` at datos.gob.ar. Contracts may cite it so, and it keeps that id too. */
function generalLevelsByName(series: readonly FileSeries[]): FileSeries[] {
  return series.flatMap((one) => {
    const id = one.id.replace(/^ipc:(?:0(?:-nacional)?|nivel-general-nacional)(?=$|[-:])/, 'ipc:nivel-general');
    const isGeneral = id !== one.id && !one.given && /nivel general/i.test(one.title ?? '');
    return isGeneral && !series.some((other) => other.id === id) ? { ...one, id } : [];
  });
}

function namingWarnings(series: readonly FileSeries[]): FileRemark[] {
  const listed = (some: readonly FileSeries[]): string =>
    some
      .slice(0, 3)
      .map(({ id }) => id)
      .join(', ') + (some.length > 3 ? ', …' : '');
  const unproven = series.filter((one) => one.unproven);
  const [ids, prefix] = [listed(unproven), unproven[0]?.unproven?.prefix];
  const unnamed = listed(series.filter((one) => one.unnamed && !one.unproven));
  const messages = [
    ids &&
      words(
        `Nothing shows that this index is INDEC’s, so it does not take INDEC’s ids: ${ids}. Give --prefix ${prefix} if it is INDEC’s, or a prefix of its own to keep it apart from other publishers’.`,
        `Nada muestra que este índice sea del INDEC, así que no lleva sus identificadores: ${ids}. Indique --prefix ${prefix} si es del INDEC, o un prefijo propio para no mezclarlo con otros.`,
      ),
    unnamed &&
      words(
        `The file does not name its index, so the ids were inferred: ${unnamed}. To choose them, give --series or --prefix.`,
        `El archivo no nombra su índice, así que los identificadores se dedujeron: ${unnamed}. Para elegirlos, indique --series o --prefix.`,
      ),
  ];
  return messages.flatMap((why) => (why ? fileRemark('SERIES_UNNAMED', why) : []));
}
