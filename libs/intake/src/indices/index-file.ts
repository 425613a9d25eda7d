import { invalid, matchesSearch, Refusal, words } from '@redet/core';
import { quoted } from '../cells/cell';
import type { CellReader } from '../cells/cell-reader';
import { looksLikeNumber } from '../cells/numbers';
import { decodeText } from '../decode';
import { type FileRemark, fileRemark } from '../file-remark';
import { requireWithin } from '../limits';
import { isWorkbook, readSheets, sheetsOfText } from '../sheets/read-sheets';
import { sheetsNamed } from '../sheets/sheet';
import { baseOf, baseStatedIn } from './bases';
import { familyIn } from './families';
import type { FileSeries, FileValue, IndexFile } from './file-series';
import { type FoundTable, type FoundValue, isAbsent, isMarkedProvisional, isWithheld, unmarked } from './found';
import type { IndexOptions } from './index-options';
import { tablesIn } from './layouts';
import { annexText, isAnnexText } from './layouts/annex-text';
import { merged } from './repeats';
import { giveDriverTheBareId, namerFor } from './series-names';

export async function readIndexFile(bytes: Uint8Array, file: string, options: IndexOptions = {}): Promise<IndexFile> {
  const warnings: FileRemark[] = [];
  const tables = await tablesOf(bytes, file, options, warnings);
  requireWithin(
    'series',
    tables.reduce((count, { series }) => count + (options.only ? 0 : series.length), 0),
    file,
  );
  // INDEC's workbook for Decreto 1295/02 numbers its sheets like the annex's tables: `1, IPIB`, `6, Servicios`.
  const numbered = tables.some(({ read }) => /^\d/.test(read.sheet.name ?? '') && familyIn(read.sheet.name));
  const found = tables.flatMap((table) => seriesOf(table, options, numbered));
  const series = merged(found, warnings);
  requireWithin('series', series.length, file);
  warnings.push(...new Map(tables.flatMap(({ read }) => read.warnings).map((one) => [one.message.en, one])).values());

  const [first, second] = series;
  if (!first) {
    const [en, es] = options.only || options.edition ? [' among those asked for', ' entre los pedidos'] : ['', ''];
    throw new Refusal('INVALID_INPUT', words(`The file has no values${en}.`, `El archivo no tiene valores${es}.`), {
      file,
    });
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
  } else {
    const unnamed = series.filter((one) => one.unnamed).map(({ id }) => id);
    const ids = unnamed.slice(0, 3).join(', ') + (unnamed.length > 3 ? ', …' : '');
    const why = words(
      `The file does not name its index, so the ids were inferred: ${ids}. To choose them, give --series or --prefix.`,
      `El archivo no nombra su índice, así que los identificadores se dedujeron: ${ids}. Para elegirlos, indique --series o --prefix.`,
    );
    if (ids !== '') warnings.push(fileRemark('SERIES_UNNAMED', why));
  }
  return { file, series, warnings };
}

async function tablesOf(
  bytes: Uint8Array,
  file: string,
  options: IndexOptions,
  warnings: FileRemark[],
): Promise<FoundTable[]> {
  const text = isWorkbook(bytes) ? undefined : decodeText(bytes, file, options.encoding);
  if (text !== undefined && /^\s*(\{|\[\s*\{)|^entries:/m.test(text.slice(0, 2_000))) {
    const why = words(
      'This is JSON or YAML. Load a history with `redet import`.',
      'Es JSON o YAML. Los historiales se cargan con `redet import`.',
    );
    throw new Refusal('UNKNOWN_LAYOUT', why, { file });
  }
  if (text !== undefined && isAnnexText(text)) return annexText(text, file, options);
  const sheets = text === undefined ? await readSheets(bytes, file) : await sheetsOfText(text, file);
  const tables = sheetsNamed(sheets, options.sheet).flatMap((sheet) => {
    const found = tablesIn(sheet, options);
    if (found.length === 0 && sheet.rows.filter((row) => row.slice(1).some(looksLikeNumber)).length > 1) {
      const why = words(
        'This sheet has figures but no periods that could be recognised, and was left out.',
        'Esta hoja tiene cifras sin períodos reconocibles, y se omitió.',
      );
      warnings.push(fileRemark('LEFT_OUT', why, `sheet ${sheet.name}`));
    }
    return found;
  });
  if (tables.length > 0) return tables;
  const why = words(
    'No table of index values was found. It needs headings, with either a column of periods (periodo, fecha, indice_tiempo) or a row of months with their years.',
    'No se encontró un cuadro de índices. Debe tener encabezados, y una columna de períodos (periodo, fecha, indice_tiempo) o una fila de meses con sus años.',
  );
  throw new Refusal('UNKNOWN_LAYOUT', why, { file });
}

function seriesOf({ read, titles, series }: FoundTable, options: IndexOptions, numbered: boolean): FileSeries[] {
  const { file, name: sheet } = read.sheet;
  const annexTable = (numbered && parseInt(sheet ?? '')) || undefined;
  const nameOf = namerFor({ titles, sheet, file, annexTable, prefix: options.prefix });
  const named = series.map((one) => ({ ...one, name: nameOf(one.label) }));
  giveDriverTheBareId(named.map(({ name }) => name));

  const wanted = ({ edition }: FoundValue): boolean =>
    options.edition === undefined || (edition?.startsWith(options.edition) ?? true);
  const found = named
    .filter(({ name }) => matchesSearch(options.only, name.id, name.title))
    .map(({ name, label, values, peers }): FileSeries => ({
      ...name,
      title: name.title?.slice(0, 500),
      publisher: options.publisher ?? label.publisher?.slice(0, 200) ?? name.publisher,
      unit: label.unit?.slice(0, 200) ?? name.unit,
      basePeriod: label.basePeriod && (baseStatedIn(label.basePeriod) ?? /\d{4}/.exec(label.basePeriod)?.[0]),
      peers,
      values: valuesOf(values.filter(wanted), read),
    }))
    .filter(({ values }) => values.length > 0);

  for (const family of new Set(found.map((one) => one.family))) {
    const group = found.filter((one) => one.family === family);
    const levels = group.filter(({ given, unit }) => !given && unit === undefined);
    const base = baseOf(
      levels.map(({ values }) => values),
      titles,
      family,
      group.some(({ annex }) => annex),
    );
    for (const one of group) {
      const chosen = options.base ?? one.basePeriod;
      one.basePeriod = chosen ?? (one.given || one.unit !== undefined ? undefined : base);
      const apart = family ? one.basePeriod !== undefined && one.basePeriod !== family.usualBase : chosen !== undefined;
      if (apart && !one.given) one.id += `:base-${one.basePeriod}`;
    }
  }
  return found;
}

function valuesOf(found: readonly FoundValue[], read: CellReader): FileValue[] {
  const { sheet } = read;
  const values: FileValue[] = [];
  for (const { period, row, column, edition, ...marks } of found) {
    const written = read.cell(row, column);
    const cell = unmarked(written);
    const withheld = marks.withheld || isWithheld(cell);
    if (!withheld && isAbsent(cell)) continue;
    const value = withheld ? undefined : read.written(row, column, cell).value;
    if (value === '0' || value?.startsWith('-')) {
      throw read.refuse(
        row,
        column,
        `A value must be above zero, and this one is ${quoted(cell)}. Leave the cell empty if there is none, or write s if it is withheld.`,
        `Un valor debe ser mayor que cero, y este es ${quoted(cell)}. Deje la celda vacía si no hay dato, o escriba s si es secreto.`,
      );
    }
    values.push({
      period,
      value,
      provisional: marks.provisional === true || isMarkedProvisional(written),
      edition,
      sheet,
      row,
      column,
    });
  }
  return values;
}
