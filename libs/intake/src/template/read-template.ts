import {
  compareText,
  type EntryKind,
  isShape,
  type ReadingOptions,
  Refusal,
  type ShapeClass,
  words,
} from '@redet/core';
import { type Cell, digitsOf, quoted, textOf } from '../cells/cell';
import { periodIn } from '../cells/dates';
import { type ContractParts, partsInTemplate } from '../contracts/contract-sheet';
import { type FileRemark, fileRemark } from '../file-remark';
import type { HistoryEntry, HistoryFile } from '../history-file';
import { Exact } from '../history/exact';
import { datedParts, setList, setProgress } from '../history/from-sheets';
import { parseJson } from '../history/json';
import { fieldNamed, nameKey, respelled } from '../history/respell';
import { requireWithin } from '../limits';
import { filled, placeOf, type Sheet } from '../sheets/sheet';
import { findTable, requireTable } from '../sheets/table';
import { readFormula, readMarkups } from './formula-sheet';
import { CONTRACT_FIELDS, ENTRY_COLUMNS, ENTRY_NAMES, isCalled, KIND_NAMES, nameFor, SHEET_NAMES } from './vocabulary';

type Input = Record<string, unknown>;
type Entry = HistoryEntry & { input: Input; fieldPlaces: Record<string, string> };

const ENTRY_HEADINGS = { entry: /^(asiento|entry)$/, on: /^(fecha|date|on)$/ };

/** A filled template as a whole history: the offer, the signature, a certificate for each month, and the other entries. */
export function readTemplate(
  sheets: Sheet[],
  file: string,
  kinds: readonly EntryKind[],
  reading: ReadingOptions,
): HistoryFile {
  const own = (name: keyof typeof SHEET_NAMES): Sheet | undefined =>
    sheets.find((sheet) => isCalled(sheet.name, SHEET_NAMES[name]));
  const [contractSheet, formulaSheet, markupSheet, entrySheet] = [
    own('contract'),
    own('formula'),
    own('markups'),
    own('entries'),
  ];
  if (!contractSheet) {
    const why = words(
      'This workbook has no sheet named Contrato or Contract. Start from `redet template`; for index values use `redet indices import`, and for a budget alone `redet sheet`.',
      'Este libro no tiene una hoja Contrato. Parta de `redet template`; para índices use `redet indices import`, y para un presupuesto solo, `redet sheet`.',
    );
    throw new Refusal('UNKNOWN_LAYOUT', why, { file });
  }
  const another = sheets.find(
    (sheet) => sheet !== entrySheet && findTable(sheet, ENTRY_HEADINGS, ['entry', 'on'])?.rows.length,
  );
  if (another) {
    const why = words(
      `This sheet lists entries, and only the one named ${SHEET_NAMES.entries.en} is read. Move its rows there.`,
      `Esta hoja trae asientos, y solo se lee la que se llama ${SHEET_NAMES.entries.es}. Pase sus filas a esa.`,
    );
    throw new Refusal('INVALID_INPUT', why, { file, entry: `sheet ${another.name}` });
  }
  const shapeOf = (name: string): ShapeClass | undefined =>
    kinds.find((kind) => nameKey(kind.name) === nameKey(name))?.entry;
  const { offer, signature } = readContract(contractSheet, shapeOf);
  const read = partsInTemplate(
    sheets.filter((sheet) => ![own('help'), contractSheet, formulaSheet, markupSheet, entrySheet].includes(sheet)),
    reading,
  );
  const { parts, warning } = datedParts(read, signature.input);
  if (warning) parts.warnings.push(warning);
  const refuse = (en: string, es: string, entry: string): Refusal =>
    new Refusal('INVALID_INPUT', words(en, es), { file, entry });

  if (Object.keys(offer.input).length === 0)
    throw refuse(
      'The template is empty. Fill it in first.',
      'La plantilla está vacía. Complétela primero.',
      offer.place,
    );
  if (parts.items.length === 0 && offer.input.amount === undefined)
    throw refuse(
      'The budget has no items, and the contract no lump sum.',
      'El presupuesto no tiene ítems, ni el contrato un monto de ajuste alzado.',
      `sheet ${own('budget')?.name ?? SHEET_NAMES.budget.es}`,
    );
  if (parts.items.length > 0) setList(offer, 'items', parts.items);
  const { formula = [], warnings = [] } = formulaSheet ? readFormula(formulaSheet, reading) : {};
  const markups = markupSheet ? readMarkups(markupSheet, reading) : [];
  for (const [field, list, sheet] of [
    ['formula', formula, formulaSheet],
    ['markups', markups, markupSheet],
  ] as const) {
    if (list.length > 0) offer.input[field] = new Exact(list);
    if (sheet) offer.fieldPlaces[field] = `sheet ${sheet.name}`;
  }
  if (parts.plan.length > 0) setList(signature, 'plan', parts.plan);

  const typed = [
    offer,
    ...(Object.keys(signature.input).length > 0 ? [signature] : []),
    ...(entrySheet ? readEntries(entrySheet, shapeOf, parts.warnings) : []),
  ];
  const history = respelled(
    { file, entries: typed, reading, fromCells: true, warnings: [...warnings, ...parts.warnings] },
    kinds,
  );
  const entries = inOrder(withCertificates(history.entries as Entry[], parts, file));
  requireWithin('entries', entries.length, file);
  const { contract } = (history.entries[0] as Entry).input;
  // Every value is now in the format's spelling, and must not be read a second time.
  return {
    file,
    contract: typeof contract === 'string' ? contract : undefined,
    warnings: history.warnings,
    entries: entries.map((entry) => ({ ...entry, input: new Exact(entry.input) })),
  };
}

function readContract(
  sheet: Sheet,
  shapeOf: (name: string) => ShapeClass | undefined,
): { offer: Entry; signature: Entry } {
  const table = requireTable(
    sheet,
    { field: /^(campo|dato|field)$/, value: /^(valor|value)$/ },
    ['field', 'value'],
    ['Field and Value', 'Campo y Valor'],
  );
  const { field = 0, value = 1 } = table.columns;
  const [offer, signature] = ['openOffer', 'signContract'].map((name) => ({
    name,
    input: {},
    place: `sheet ${sheet.name}`,
    fieldPlaces: {},
  })) as [Entry, Entry];
  for (const row of table.rows) {
    const label = textOf(sheet.rows[row]?.[field]);
    const path = nameFor(label, CONTRACT_FIELDS, (known) => known.label);
    const entry = /^signature\./i.test(path) ? signature : offer;
    setField(entry, shapeOf(entry.name), path.replace(/^signature\./i, ''), sheet, row, value);
  }
  return { offer, signature };
}

function readEntries(sheet: Sheet, shapeOf: (name: string) => ShapeClass | undefined, warnings: FileRemark[]): Entry[] {
  const table = requireTable(sheet, ENTRY_HEADINGS, ['entry', 'on'], ['Date and Entry', 'Fecha y Asiento']);
  const paths = (sheet.rows[table.header] ?? []).map((cell) => nameFor(textOf(cell), ENTRY_COLUMNS, (label) => label));
  const leaveOut = (row: number, from = 0): [] => {
    const column = sheet.rows[row]?.findIndex((cell, at) => at >= from && cell !== '') ?? -1;
    if (column < 0) return [];
    const text = quoted(sheet.rows[row]?.[column]);
    const why = words(
      `${text} is no part of an entry, and was left out.`,
      `${text} no forma parte de un asiento, y se omitió.`,
    );
    warnings.push(fileRemark('LEFT_OUT', why, placeOf(sheet, row, column)));
    return [];
  };
  for (let row = 0; row < table.header; row++) if (periodIn(sheet.rows[row]?.[table.columns.on ?? 0])) leaveOut(row);
  return table.rows.flatMap((row) => {
    const cells = sheet.rows[row] ?? [];
    const named = textOf(cells[table.columns.entry ?? 0]);
    if (named === '' && filled(cells).length === 1 && !periodIn(cells[table.columns.on ?? 0])) return leaveOut(row);
    leaveOut(row, paths.length);
    const name = nameFor(named, ENTRY_NAMES, ([spanish]) => words(spanish));
    const entry: Entry = { name, input: {}, place: placeOf(sheet, row), fieldPlaces: {} };
    for (const [column, path] of paths.entries())
      if (column !== table.columns.entry) setField(entry, shapeOf(name), path, sheet, row, column);
    return entry;
  });
}

/** `path` may lead into a nested field, as `settings.threshold`. A list is JSON, or plain values between semicolons. */
function setField(
  entry: Entry,
  shape: ShapeClass | undefined,
  path: string,
  sheet: Sheet,
  row: number,
  column: number,
): void {
  const where = { file: sheet.file, entry: placeOf(sheet, row, column) };
  const fields = path.split('.', 5).map((name) => {
    const field = shape && fieldNamed(shape, name);
    shape = field && isShape(field.type) ? field.type : undefined;
    return { name: field?.name ?? name, field };
  });
  const names = fields.map(({ name }) => name);
  entry.fieldPlaces[names.join('.')] = where.entry;
  const cell = sheet.rows[row]?.[column] ?? '';
  if (cell === '') return;

  const { name = '', field } = fields.at(-1) ?? {};
  let target = entry.input;
  for (const one of names.slice(0, -1)) {
    if (!Object.hasOwn(target, one)) define(target, one, {});
    target = target[one] as Input;
  }
  if (typeof target !== 'object' || Object.hasOwn(target, name)) {
    throw new Refusal(
      'INVALID_INPUT',
      words('This field is given twice. Keep one.', 'Este dato figura dos veces. Deje uno solo.'),
      where,
    );
  }
  if (typeof cell === 'string' && /^[[{]/.test(cell) && field && (field.list || isShape(field.type))) {
    try {
      return define(target, name, parseJson(cell.replace(/[“”]/g, '"'), sheet.file).content);
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(error.code, error.words, where) : error;
    }
  }
  const value =
    name === 'kind' || name === 'cause'
      ? nameFor(textOf(cell), KIND_NAMES, (spanish) => words(spanish))
      : valueIn(cell, field?.type);
  define(
    target,
    name,
    field?.list
      ? typeof value === 'string'
        ? value
            .split(';')
            .map((one) => one.trim())
            .filter(Boolean)
        : [value]
      : value,
  );
}

/** A heading may be any text, `__proto__` included. */
function define(target: Input, name: string, value: unknown): void {
  Object.defineProperty(target, name, { value, enumerable: true, writable: true });
}

function valueIn(cell: Cell, type: unknown): unknown {
  if (typeof cell === 'string') return cell;
  if (typeof cell === 'object') return new Exact(digitsOf(cell.share));
  return ['date', 'month', 'period', 'boolean'].includes(type as string) ? digitsOf(cell) : new Exact(digitsOf(cell));
}

/** A month's quantities make a certificate. Its date stands beside them, or in a row of its own among the entries. */
function withCertificates(entries: Entry[], { certificates }: ContractParts, file: string): Entry[] {
  const months = new Set(certificates.map(({ month }) => month));
  // A spreadsheet turns the month `2025-03` into its first day.
  for (const { input } of entries) {
    for (const field of ['certificate', 'deductFrom']) {
      const month = /^(\d{4}-\d\d)-01$/.exec(typeof input[field] === 'string' ? input[field] : '')?.[1];
      if (month !== undefined && months.has(month)) input[field] = month;
    }
  }
  const added = certificates.flatMap((certificate) => {
    const { month, on, number, place } = certificate;
    const listed = entries.find(
      ({ name, input }) =>
        name === 'certifyProgress' &&
        input.month === month &&
        (input.number ?? number) === (number ?? input.number) &&
        (input.quantities ?? input.share ?? input.amount) === undefined,
    );
    const entry: Entry = listed ?? { name: 'certifyProgress', input: { month }, place, fieldPlaces: {} };
    entry.input.on ??= on;
    if (entry.input.on === undefined || (on !== undefined && entry.input.on !== on)) {
      const why = words(
        `Give one date of issue for the certificate of ${month ?? 'this month'}.`,
        `Indique una sola fecha de emisión para el certificado de ${month ?? 'este mes'}.`,
      );
      throw new Refusal('INVALID_INPUT', why, { file, entry: place });
    }
    if (number !== undefined) entry.input.number = number;
    setProgress(entry, certificate);
    for (const [field, value] of Object.entries(entry.input))
      if (value instanceof Exact) entry.input[field] = value.value;
    return listed ? [] : entry;
  });
  const opening = entries.filter(({ name }, at) => at === 0 || name === 'signContract');
  return [...opening, ...added, ...entries.filter((entry) => !opening.includes(entry))];
}

/** By date, with the offer first. Within a day, certificates come before the entries, which keep their order. */
function inOrder([offer, ...rest]: Entry[]): Entry[] {
  const dayOf = ({ input }: Entry): string => (typeof input.on === 'string' ? input.on : '');
  return [...(offer ? [offer] : []), ...rest.sort((a, b) => compareText(dayOf(a), dayOf(b)))];
}
