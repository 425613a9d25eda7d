import { compareText, matchesSearch, words } from '@redet/core';
import { type Cell, quoted, textOf, wordsOf } from '../cells/cell';
import type { CellReader } from '../cells/cell-reader';
import { type FileRemark, fileRemark } from '../file-remark';
import { placeOf } from '../sheets/sheet';
import { baseOf, baseStatedIn } from './bases';
import type { Surroundings } from './evidence';
import { FAMILIES } from './families';
import type { FileSeries, FileValue } from './file-series';
import {
  type FoundSeries,
  type FoundTable,
  type FoundValue,
  holdsValue,
  isAbsent,
  isMarkedProvisional,
  isWithheld,
  unmarked,
} from './found';
import type { IndexOptions } from './index-options';
import { isRate, measureOfTitles, movesLikeChanges, namesChange } from './measures';
import type { SeriesName } from './series-name';
import { namerFor } from './series-names';
import { giveDriverTheBareId } from './special-names';

export const CHANGES_LEFT_OUT = words(
  'Series left out, as changes and not levels',
  'Series omitidas, por ser variaciones y no niveles',
);
/** Long series kept by hand have their typos. One among this many values is named and left out; more are refused. */
const VALUES_FOR_EACH_TYPO = 100;

/** Series spliced back over changes of currency start so low that the ledger would keep only a digit or two. */
const SMALLEST = 1e-9;
const TOO_SMALL = words(
  'Levels under 0.000000001 cannot be kept with all their digits, and were left out.',
  'Los niveles menores que 0,000000001 no pueden guardarse con todas sus cifras, y se omitieron.',
);

/** Names a table's series and reads their values, the same for every layout. */
export function seriesOf(
  table: FoundTable,
  options: IndexOptions,
  numbered: boolean,
  warnings: FileRemark[],
): FileSeries[] {
  const { read, series, captions = [], sources = [] } = table;
  const nameOf = namerFor(surroundingsOf(table, options, numbered));
  const named = series.map((one) => ({
    ...one,
    name: table.changes ? asChanges(nameOf(one.label)) : nameOf(one.label),
  }));
  giveDriverTheBareId(named.map(({ name }) => name));
  const wanted = ({ edition }: FoundValue): boolean =>
    options.edition === undefined || (edition?.startsWith(options.edition) ?? true);
  const asked = named.filter(({ name }) => matchesSearch(options.only, name.id, name.title));
  const changes = table.changes ? [] : asked.filter((one) => holdsChanges(one, one.name, table, options));
  const [first] = changes[0]?.values ?? [];
  if (first) {
    const names = changes
      .slice(0, 5)
      .map(({ name }) => quoted(name.title ?? name.id))
      .join(', ');
    const list = ` (${changes.length}): ${names}${changes.length > 5 ? ', …' : '.'}`;
    const why = words(CHANGES_LEFT_OUT.en + list, CHANGES_LEFT_OUT.es + list);
    warnings.push(fileRemark('LEFT_OUT', why, placeOf(read.sheet, first.row, first.column)));
  }

  // A long series may change its base halfway down.
  const rebased =
    new Set(series.map(({ label }) => label.section).filter(statesBase)).size > 0 &&
    series.some(({ label }) => label.section !== series[0]?.label.section);
  const source = sources[0]?.replace(/^\w+ ?: ?|\.$/g, '').slice(0, 200) || undefined;
  const found = asked
    .filter((one) => !changes.includes(one))
    .map(({ name, label, values, peers }): FileSeries => {
      const base = label.basePeriod ?? [label.heading, rebased ? label.section : undefined].find(statesBase);
      return {
        ...name,
        title: name.title?.slice(0, 500),
        publisher:
          options.publisher ?? label.publisher?.slice(0, 200) ?? name.publisher ?? (name.given ? undefined : source),
        unit: label.unit?.slice(0, 200) ?? name.unit,
        basePeriod: base && (baseStatedIn(base) ?? /\d{4}/.exec(base)?.[0]),
        within: [label.section ?? '', label.heading ?? '', captions[0] ?? '', captions[1] ?? '', read.sheet.name ?? ''],
        peers,
        values: valuesOf(values.filter(wanted), read, warnings, !name.family && !peers),
      };
    })
    .filter(({ values }) => values.length > 0);
  giveBases(found, table, options);
  return found;
}

function surroundingsOf(
  { read, titles, captions = [], sources = [], series }: FoundTable,
  options: IndexOptions,
  numbered: boolean,
): Surroundings {
  const { file, name: sheet } = read.sheet;
  const hundreds = series
    .slice(0, 50)
    .flatMap(({ values }) => values.filter(({ row, column }) => isHundred(read.cell(row, column))));
  return {
    titles,
    captions,
    sources: options.publisher === undefined ? sources : [options.publisher],
    sheet,
    fileName: file.replace(/^.*[\\/]|\.\w+$/g, ''),
    annexTable: (numbered && parseInt(sheet ?? '')) || undefined,
    prefix: options.prefix,
    bases: options.base ? [options.base] : hundreds.map(({ period }) => period),
  };
}

function statesBase(text: string | undefined): boolean {
  return /= ?100/.test(text ?? '');
}

/** INDEC's indices stood at 100 in 2022 or before, and have risen since. Figures this low, and falling, are no levels. */
function isTooLow({ values }: FoundSeries, read: CellReader): boolean {
  const recent = values
    .filter(({ period, row, column }) => period >= '2022' && holdsValue(read.cell(row, column)))
    .slice(0, 24)
    .sort((a, b) => compareText(a.period, b.period))
    .map(({ row, column }) => textOf(read.cell(row, column)));
  // `1.500` may be a thousand and a half.
  const low = recent
    .filter((text) => /^-?[12]?\d([.,](\d\d?|\d{4,}))?$/.test(text))
    .map((text) => Number(text.replace(',', '.')));
  return low.length * 2 > recent.length && low.some((value, at) => value < (low[at - 1] ?? -Infinity));
}

/** Some of a series' figures, to judge their size by. `1.500` may be a thousand and a half, and is passed over. */
function roughLevels(values: readonly FoundValue[], read: CellReader): number[] {
  return values.slice(-36).flatMap(({ row, column }) => {
    const cell = unmarked(read.cell(row, column));
    if (typeof cell === 'number') return cell;
    return /^-?(0[.,]\d+|\d+([.,](\d\d?|\d{4,}))?)$/.test(textOf(cell)) ? Number(textOf(cell).replace(',', '.')) : [];
  });
}

function isHundred(cell: Cell): boolean {
  return cell === 100 || (typeof cell === 'string' && /^100([.,]0+)?$/.test(cell));
}

/** Changes that the user chose to load are kept in percent, under ids that no formula has. */
function asChanges({ id, title, unnamed }: SeriesName): SeriesName {
  return { id: `variacion:${id.slice(0, 100)}`, title, unit: '%', unnamed };
}

/** By its row's name, its section, how it moves, or a `%` in its cells. Only a rate is a level in percent. */
function holdsChanges(
  { label, values, peers }: FoundSeries,
  name: SeriesName,
  { read, titles, captions }: FoundTable,
  options: IndexOptions,
): boolean {
  // The annex's text has had no plan of its columns to weigh its titles.
  if (!captions && measureOfTitles(titles) === 'CHANGES') return true;
  if (!name.given && /\b(var|variacion(es)?|interanual|incidencia)\b/.test(wordsOf(label.description))) return true;
  if (label.section !== undefined && measureOfTitles([label.section]) === 'CHANGES') return true;
  if (name.family && !name.annex && isTooLow({ label, values }, read)) return true;
  const id = options.series ?? name.id;
  const isIndecs = FAMILIES.some(({ prefix }) => id.startsWith(`${prefix}:`));
  const mayBeRate =
    !isIndecs && (name.unit === '%' || titles.some(isRate) || name.given || options.series !== undefined);
  if (mayBeRate) return false;
  const vouched = options.columns?.some(({ role }) => role === 'value');
  if (!vouched && !peers && !name.annex && movesLikeChanges(roughLevels(values, read))) return true;
  if (/^%|^porcent|^variaci/i.test(label.unit ?? '')) return isIndecs || namesChange(label.unit);
  const percents = values.filter(({ row, column }) => {
    const cell = read.cell(row, column);
    return typeof cell === 'object' || (typeof cell === 'string' && /%\*?$/.test(cell));
  });
  if (
    percents[0] &&
    percents.length * 2 < values.filter(({ row, column }) => holdsValue(read.cell(row, column))).length
  )
    throw read.refuse(
      percents[0].row,
      percents[0].column,
      'This is a percentage among levels. Correct the cell.',
      'Es un porcentaje entre niveles. Corrija la celda.',
    );
  return percents.length > 0;
}

function giveBases(found: readonly FileSeries[], { titles }: FoundTable, options: IndexOptions): void {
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
      const apart = family
        ? (chosen ?? base ?? family.usualBase) !== family.usualBase
        : options.base !== undefined || (chosen !== undefined && !one.within[1]?.includes('100'));
      one.basePeriod = chosen ?? (one.given || one.unit !== undefined ? undefined : base);
      one.baseAssumed = family !== undefined && one.basePeriod === undefined && options.prefix === undefined;
      if (apart && !one.given && one.basePeriod) one.id += `:base-${one.basePeriod}`;
    }
  }
}

/** If `forgiving`, a rare typo is named instead of being refused. */
function valuesOf(
  found: readonly FoundValue[],
  read: CellReader,
  warnings: FileRemark[],
  forgiving: boolean,
): FileValue[] {
  const { sheet } = read;
  const values: FileValue[] = [];
  let tiny: string | undefined;
  let typosLeft = forgiving ? Math.floor(found.length / VALUES_FOR_EACH_TYPO) : 0;
  for (const { period, row, column, edition, ...marks } of found) {
    const written = read.cell(row, column);
    const cell = unmarked(written);
    const withheld = marks.withheld || isWithheld(cell);
    if (!withheld && isAbsent(cell)) continue;
    if (!withheld && typeof cell === 'string' && /^[^#=]*\d/.test(cell) && !holdsValue(cell) && typosLeft-- > 0) {
      const why = words(
        `${quoted(cell)} is not a number, so ${period} was left out.`,
        `${quoted(cell)} no es un número, así que se omitió ${period}.`,
      );
      warnings.push(fileRemark('LEFT_OUT', why, placeOf(sheet, row, column)));
      continue;
    }
    if (typeof cell === 'number' && cell > 0 && cell < SMALLEST) {
      tiny ??= placeOf(sheet, row, column);
      continue;
    }
    const value = withheld ? undefined : read.written(row, column, cell).value;
    if (value === '0' || value?.startsWith('-')) {
      throw read.refuse(
        row,
        column,
        `A value must be above zero, and this one is ${quoted(cell)}. Leave the cell empty if there is none, or write s if it is withheld.`,
        `Un valor debe ser mayor que cero, y este es ${quoted(cell)}. Deje la celda vacía si no hay dato, o escriba s si es secreto.`,
      );
    }
    const provisional = marks.provisional === true || isMarkedProvisional(written);
    values.push({ period, value, provisional, edition, sheet, row, column });
  }
  if (tiny) warnings.push(fileRemark('LEFT_OUT', TOO_SMALL, tiny));
  return values;
}
