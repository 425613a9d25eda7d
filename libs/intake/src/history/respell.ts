import {
  attempt,
  type DateOrder,
  type DecimalMark,
  type FieldDeclaration,
  fieldsOf,
  invalid,
  isChoice,
  isDay,
  isMonth,
  isShape,
  monthOf,
  type ReadingOptions,
  Refusal,
  type ShapeClass,
  words,
} from '@redet/core';
import { isRecord } from '@redet/validation';
import { quoted, tidyText, wordsOf } from '../cells/cell';
import { dateOrderWarnings } from '../cells/cell-reader';
import { orderShownBy, periodIn, timeIn } from '../cells/dates';
import { looksLikeNumber, marksShownBy, readNumber, readsTwoWays, shareOf } from '../cells/numbers';
import { type FileRemark, fileRemark } from '../file-remark';
import { type HistoryEntry, type HistoryFile, parseData, placedIn } from '../history-file';
import { Exact } from './exact';

// The declared type of each field says how to read what a person wrote there. What cannot be read is left as it is,
// for the check of the entry's shape to name.

/** A value that is not in the format's own spelling, or might not be, with the way to put it right. */
interface Doubt {
  text: string;
  field: FieldDeclaration;
  path: string;
  entry: HistoryEntry;
  set(value: unknown): void;
}

interface Walk {
  entry: HistoryEntry;
  doubts: Doubt[];
  /** Some number has a decimal point beyond doubt. */
  showsPoint: boolean;
}

const NUMBERS: readonly unknown[] = ['decimal', 'money', 'share', 'integer'];
const DATES: readonly unknown[] = ['date', 'month', 'period'];
const PLAIN_NUMBER = /^-?\d+(\.\d+)?$/;
const SHIPPED_ID = /^((icc|ipib|ipim|ipp|ipc|cct|bna|fuel|la-pampa):|(sofse|national|municipal|la-pampa)-)/i;
const NAMES_A_SERIES_OR_REGIME = /series$|^replacement$|^regime$|^basedOn$/i;

/** A name as it is compared: `unit_price`, `Unit Price` and `UNITPRICE` are one. */
export function nameKey(name: string): string {
  return wordsOf(name).replaceAll(' ', '');
}

/** The history in the format's own spelling of names, numbers, dates and choices. */
export function respelled(history: HistoryFile, kinds: readonly { name: string; entry: ShapeClass }[]): HistoryFile {
  const { file, reading = {} } = history;
  const byName = new Map(kinds.flatMap((kind) => [kind.name, nameKey(kind.name)].map((name) => [name, kind] as const)));
  const doubts: Doubt[] = [];
  let showsPoint = false;
  const entries = history.entries.map((entry) => {
    const kind = byName.get(entry.name) ?? byName.get(nameKey(entry.name));
    if (!kind) return entry;
    const walk = { entry, doubts, showsPoint };
    const input = attempt(() => fieldsIn(kind.entry, entry.input, '', walk));
    if (input instanceof Refusal) throw placedIn(input, file, entry);
    showsPoint = walk.showsPoint;
    return { ...entry, name: kind.name, input };
  });

  const textsOf = (types: readonly unknown[]): string[] =>
    doubts.filter(({ field }) => types.includes(field.type)).map(({ text }) => text);
  const marks = new Set(
    reading.decimal
      ? [reading.decimal]
      : [...marksShownBy(textsOf(NUMBERS)), ...(showsPoint ? ['POINT' as const] : [])],
  );
  const shown = reading.dateOrder ? { order: reading.dateOrder } : orderShownBy(textsOf(DATES));
  const warnings = [...(history.warnings ?? []), ...dateOrderWarnings(shown)];
  for (const doubt of doubts) {
    const mark = reading.decimal ?? markFor(doubt, marks, history.fromCells);
    const value = attempt(() => valueOf(doubt, mark, shown.order));
    if (value instanceof Refusal) throw placedIn(value.at({ field: doubt.path }), file, doubt.entry);
    doubt.set(value);
    const regrouped =
      !reading.decimal &&
      !history.fromCells &&
      mark === 'COMMA' &&
      PLAIN_NUMBER.test(doubt.text) &&
      readsTwoWays(doubt.text);
    if (regrouped && !warnings.some(({ code }) => code === 'DECIMAL_MARK_ASSUMED')) {
      const why = words(
        `The file’s numbers have decimal commas, so ${quoted(doubt.text)} was read as ${String(value)}. If that is wrong, give --decimal point.`,
        `Los números del archivo llevan coma decimal, así que ${quoted(doubt.text)} se leyó como ${String(value)}. Si no es correcto, indique --decimal point.`,
      );
      warnings.push(fileRemark('DECIMAL_MARK_ASSUMED', why, doubt.entry.place));
    }
    if (!reading.decimal && mark === 'POINT') warnings.push(...mayBeThousands(doubt));
  }
  return { ...history, entries, warnings };
}

/** The format reads `50.000` as fifty. But a price seldom has three decimals, and nothing has three that are zeros. */
function mayBeThousands({ text, field, path, entry }: Doubt): FileRemark[] {
  const isPrice = /price|cost/i.test(field.name);
  if (
    field.type !== 'decimal' ||
    !readsTwoWays(text) ||
    !(isPrice || (/quantity/i.test(field.name) && text.endsWith('.000')))
  )
    return [];
  const [read, other] = [readNumber(text, 'POINT').value, readNumber(text, 'COMMA').value];
  const why = words(
    `${path} is ${quoted(text)}, which was read as ${read}. If it is ${other}, write it without the separator.`,
    `${path} dice ${quoted(text)}, y se leyó como ${read.replace('.', ',')}. Si es ${other}, escríbalo sin separador.`,
  );
  return [fileRemark('DECIMAL_MARK_ASSUMED', why, entry.place)];
}

/** One shape's fields from a JSON or YAML file, read as a history's entry would be. They are still to be checked. */
export function readShaped(
  shape: ShapeClass,
  bytes: Uint8Array,
  file: string,
  reading: ReadingOptions = {},
): { input: unknown; warnings: FileRemark[] } {
  return respelledAs(shape, parseData(bytes, file, reading).content, file, reading);
}

/** The same, for content that is parsed already. */
export function respelledAs(
  shape: ShapeClass,
  input: unknown,
  file: string,
  reading: ReadingOptions = {},
): { input: unknown; warnings: FileRemark[] } {
  const entries = [{ name: shape.name, input, place: '' }];
  const {
    entries: [only],
    warnings = [],
  } = respelled({ file, entries, reading }, [{ name: shape.name, entry: shape }]);
  return { input: only?.input, warnings };
}

/** The format's decimal mark is the point, so `412.500` is in doubt only if the file also has decimal commas. */
function markFor({ text, field }: Doubt, marks: ReadonlySet<DecimalMark>, fromCells = false): DecimalMark | undefined {
  if (field.type === 'integer') return undefined;
  if (marks.has('COMMA')) return marks.has('POINT') ? undefined : 'COMMA';
  if (fromCells) return marks.has('POINT') && readsTwoWays(text) ? 'POINT' : undefined;
  // Pesos have two decimals, so `150.000` is more likely thousands than the format's 150.
  return PLAIN_NUMBER.test(text) && field.type !== 'money' ? 'POINT' : undefined;
}

const fieldMaps = new Map<ShapeClass, Map<string, FieldDeclaration>>();

export function fieldNamed(shape: ShapeClass, name: string): FieldDeclaration | undefined {
  let fields = fieldMaps.get(shape);
  if (!fields) {
    fields = new Map(
      fieldsOf(shape).flatMap((field) => [field.name, nameKey(field.name)].map((key) => [key, field] as const)),
    );
    fieldMaps.set(shape, fields);
  }
  return fields.get(name) ?? fields.get(nameKey(name));
}

function fieldsIn(shape: ShapeClass, input: unknown, path: string, walk: Walk): unknown {
  if (input instanceof Exact) return input.value;
  if (!isRecord(input)) return input;
  const result: Record<string, unknown> = Object.create(null) as Record<string, unknown>;
  for (const [key, value] of Object.entries(input)) {
    const field = fieldNamed(shape, key);
    const name = field?.name ?? key;
    if (name in result)
      throw invalid(
        path + name,
        words('This field is given twice. Keep one.', 'Este dato figura dos veces. Deje uno solo.'),
      );
    if (!field) result[name] = value;
    else if (field.list && Array.isArray(value)) {
      const list: unknown[] = (result[name] = []);
      for (const [at, one] of value.entries())
        list.push(elementIn(field, one, `${path}${name}[${at}]`, walk, (read) => (list[at] = read)));
    } else result[name] = elementIn(field, value, path + name, walk, (read) => (result[name] = read));
  }
  return result;
}

function elementIn(field: FieldDeclaration, value: unknown, path: string, walk: Walk, set: Doubt['set']): unknown {
  const { type } = field;
  if (isShape(type)) return fieldsIn(type, value, `${path}.`, walk);
  if (value instanceof Exact) return value.value;
  if (typeof value !== 'string' || type === 'text') return value;
  if (type === 'integer' && /^\d+\.00?$/.test(value)) return value.replace(/\..*/, '');
  if (NUMBERS.includes(type) && PLAIN_NUMBER.test(value) && !(/\.\d{3}$/.test(value) && readsTwoWays(value))) {
    walk.showsPoint ||= value.includes('.');
    return value;
  }
  if ((type === 'date' || type === 'period') && isDay(value)) return value;
  if ((type === 'month' || type === 'period') && isMonth(value)) return value;
  const text = tidyText(value);
  if (isChoice(type)) return Object.keys(type.values).find((one) => nameKey(one) === nameKey(text)) ?? value;
  if (type === 'id')
    return NAMES_A_SERIES_OR_REGIME.test(field.name) && SHIPPED_ID.test(text) ? text.toLowerCase() : text;
  if (type === 'time') return /^\d\d?:\d\d(:00)?\b[ a-z.]*$/i.test(text) ? (timeIn(text)?.slice(0, 5) ?? value) : value;
  if (type === 'boolean') {
    const word = wordsOf(text);
    return /^(true|yes|si|verdadero|1)$/.test(word) ? true : /^(false|no|falso|0)$/.test(word) ? false : text;
  }
  if (NUMBERS.includes(type) ? looksLikeNumber(text) : DATES.includes(type))
    walk.doubts.push({ text, field, path, entry: walk.entry, set });
  return value;
}

function valueOf({ text, field }: Doubt, mark: DecimalMark | undefined, order: DateOrder): unknown {
  const { type, name } = field;
  if (NUMBERS.includes(type)) {
    const read = readNumber(text, mark);
    // An index value that is a rate is kept in percent. Elsewhere a percentage is a share, and never pesos or a count.
    if (!read.percent || (type === 'decimal' && name === 'value')) return read.value;
    return type === 'share' || (type === 'decimal' && /rate|share|threshold|incidence|weight/i.test(name))
      ? shareOf(read)
      : text;
  }
  // Dropping an hour could move the day, since the text may be in another time zone.
  const period = (timeIn(text) ?? '00:00:00') === '00:00:00' ? periodIn(text, order) : undefined;
  if (period === undefined) return text;
  return type === 'month' && period.endsWith('-01') ? monthOf(period) : period;
}
