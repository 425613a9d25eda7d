import { type Cell, textOf } from '../cells/cell';
import { placeOf, shownAt } from '../sheets/sheet';
import { type Column, isFigure } from '../tables/blocks';
import type { RoleTable } from '../tables/role-table';

// Which item and which section each row of a budget or a certificate is.

/** A spreadsheet takes the item `1.2` for a number, and in Spanish saves it as `1,2`. */
export function itemId(cell: Cell): string {
  return textOf(cell)
    .replace(/[０-９．]/g, (wide) => wide.normalize('NFKC'))
    .replace(/^(\d+),(\d+)$/, '$1.$2');
}

/** The id as its cell shows it: a spreadsheet may hold `1.2` as the first of February. */
export function idAt(table: Pick<RoleTable, 'sheet'>, row: number, column: number | undefined): string {
  return itemId(shownAt(table.sheet, row, column));
}

/** `3.1` and `A-2` number an item. `IVA 21%` only stands in their column. */
export function isNumbered(id: string): boolean {
  return /\d/.test(id) && !/\p{L}{3}.* |%/u.test(id);
}

/** `1`, `01`, `1.0` and `1.` are all the parent of `1.2`. */
export function isParent(parent: string, child: string): boolean {
  const unpadded = (id: string): string => id.replace(/(?<!\d)0+(?=\d)/g, '');
  const [stem, own] = [unpadded(parent.replace(/([.-]0*)+$/, '')), unpadded(child)];
  return stem !== '' && child !== parent && own.startsWith(stem) && /^[.-]./.test(own.slice(stem.length));
}

/**
 * An item may start on one row, with its id, and have its figures on a later one: under a long description, or after its
 * take-off. Gives the first row of each such item, by the row of its figures.
 */
export function firstRows(table: RoleTable, items: readonly number[]): Map<number, number> {
  const [isItem, under] = [new Set(items), new Map<number, number[]>()];
  let open: number[] | undefined;
  for (const { index: row } of table.block.rows) {
    const id = idAt(table, row, table.column('item'));
    if (id === '' && isItem.has(row)) open?.push(row);
    if (id !== '') open = isNumbered(id) && !isItem.has(row) ? [] : undefined;
    if (id !== '' && open) under.set(row, open);
  }
  return new Map(
    [...under].flatMap(([first, [only, another]]) => (only === undefined || another ? [] : [[only, first]])),
  );
}

/** Finds the columns of ids, descriptions and sections. Offices head any of the three "Ítem" or "Rubro". */
export function takeLabels(table: RoleTable): void {
  const rows = table.block.rows.filter(({ kind }) => kind === 'DATA').slice(0, 200);
  const textsIn = ({ index }: Column): string[] => rows.map((row) => table.text(row.index, index)).filter(Boolean);
  const isWordy = (column: Column): boolean =>
    textsIn(column).filter((text) => /^\D{5}|\p{L}{3} \p{L}/u.test(text)).length * 2 > textsIn(column).length;
  const fullest = (columns: Column[]): Column | undefined =>
    columns.toSorted((a, b) => new Set(textsIn(b)).size - new Set(textsIn(a)).size)[0];

  const ids = table.candidates('item');
  const described = table.take('description', fullest(table.candidates('description'))) !== undefined;
  const coded = ids.filter((column) => !isWordy(column));
  const numberedSections = table.candidates('section').filter((column) => !isWordy(column));
  const [first] = table.free();
  const unheaded = first && first === table.block.columns[0] && first.heading === '' && !isWordy(first) ? [first] : [];
  const others = [...numberedSections, ...unheaded].filter((column) => textsIn(column).length * 2 > rows.length);
  table.take('item', fullest(coded) ?? fullest(others) ?? ids[0]);
  if (!described) table.take('description', fullest(table.free().filter(isWordy)));
  // "Ítem" beside "Sub-ítem" numbers the sections.
  const outer = coded.find(({ index }) => index < (table.column('item') ?? 0));
  table.take('section', table.candidates('section')[0] ?? outer);
}

export interface Outlined {
  id: string;
  /** The title of its outermost section. */
  section?: string;
}

interface Heading {
  code: string;
  title: string;
}

/** The id and the section of each row in `items`. `headings` are the rows that head sections. Two items with one id are told apart if `tellsTwins`. */
export function outline(
  table: RoleTable,
  items: readonly number[],
  headings: ReadonlySet<number>,
  tellsTwins = true,
): Map<number, Outlined> {
  const [idColumn, sectionColumn] = [table.column('item'), table.column('section')];
  const [isItem, starts] = [new Set(items), firstRows(table, items)];
  const isStart = new Set(starts.values());
  const found: { row: number; id: string; heading?: Heading }[] = [];
  let current: Heading | undefined;
  for (const { index: row } of table.block.rows) {
    const beside = idAt(table, row, sectionColumn);
    if (headings.has(row) && !isStart.has(row)) {
      const next = headingAt(table, row);
      if (next.title !== '' && !(current && isWithin(current, next, found.at(-1)))) current = next;
    } else if (isItem.has(row)) {
      if (beside !== '' && beside !== current?.code && beside !== current?.title)
        current = { code: isCode(beside) ? beside : '', title: beside };
      const id = idColumn === undefined ? String(found.length + 1) : idAt(table, starts.get(row) ?? row, idColumn);
      // An item numbered like the sections stands outside them.
      const strays =
        current &&
        found.at(-1)?.heading === current &&
        isParent(current.code, found.at(-1)?.id ?? '') &&
        /^\d+$/.test(id);
      if (strays) current = undefined;
      found.push({ row, id, heading: current });
    }
  }
  const sections = [...new Set(found.map(({ heading }) => heading))];
  const restarts =
    // Ids such as 3.1 already name their section, so one that comes twice is a slip.
    found.length - new Set(found.map(({ id }) => id)).size > (found.some(({ id }) => id.includes('.')) ? 2 : 0) &&
    found.every(({ id, heading }) => heading && id !== '') &&
    new Set(found.map(({ id, heading }) => `${sections.indexOf(heading)} ${id}`)).size === found.length;
  const codes = sections.map((one) => one?.code.replace(/\.0*$/, '') ?? '');
  const coded = !codes.includes('') && new Set(codes).size === codes.length;
  const outlined = new Map<number, Outlined>();
  for (const [at, { row, id, heading }] of found.entries()) {
    const prefix = restarts ? `${coded ? codes[sections.indexOf(heading)] : sections.indexOf(heading) + 1}.` : '';
    const own = withLostZero(table, row, id, outlined.get(found[at - 1]?.row ?? -1)?.id);
    outlined.set(row, { id: prefix + own, section: heading?.title.slice(0, 200) });
  }
  if (restarts && found[0]) {
    const example = outlined.get(found[0].row)?.id;
    table.warn(
      'IDS_GIVEN',
      found[0].row,
      idColumn,
      `Each section numbers its items anew, so their ids start with the section’s, as ${example}.`,
      `Cada rubro numera sus ítems de nuevo, así que se les antepone el rubro, como en ${example}.`,
    );
  }
  if (tellsTwins) nameTwins(table, outlined);
  return outlined;
}

/** Long budgets number two different items alike by a slip. The second becomes `3.2-bis`, here and in their certificates. */
function nameTwins(table: RoleTable, outlined: Map<number, Outlined>): void {
  const described = new Map<string, string>();
  for (const [row, one] of outlined) {
    const [description, earlier] = [table.text(row, table.column('description')), described.get(one.id)];
    if (one.id === '' || earlier === undefined || earlier === description) {
      described.set(one.id, description);
      continue;
    }
    const { id } = one;
    one.id = `${id}-bis`;
    table.warn(
      'IDS_GIVEN',
      row,
      table.column('item'),
      `Another item is already ${id}, so this one was read as ${one.id}.`,
      `Ya hay otro ítem ${id}, así que este se leyó como ${one.id}.`,
    );
  }
}

function isCode(text: string): boolean {
  return /^(\d[\d.-]*|[A-Z]{1,4}[\d.-]*)$/.test(text) && !/^[A-Z]{3,}$/.test(text.replace(/^[IVX]+$/, ''));
}

function headingAt(table: RoleTable, row: number): Heading {
  const own = [table.column('item'), table.column('section')].map((column) => idAt(table, row, column)).find(isCode);
  const described = table.text(row, table.column('description'));
  const title =
    described ||
    textOf(table.sheet.rows[row]?.find((cell) => /\p{L}/u.test(textOf(cell)) && !isFigure(cell) && cell !== own));
  return {
    code: own ?? /^(?:rubro )?(\d[\d.]*?|[A-Z]|[IVX]+)(?:[.):-]+ | [-–] |(?<=\d) )/i.exec(title)?.[1] ?? '',
    title,
  };
}

/** A subsection, or a line of text among a numbered section's items. */
function isWithin(section: Heading, next: Heading, last?: { id: string; heading?: Heading }): boolean {
  if (next.code !== '') return isParent(section.code, next.code);
  return section.code !== '' && (last?.heading !== section || isParent(section.code, last.id));
}

/** After 1.9, the number 1.1 is 1.10. */
function withLostZero(table: RoleTable, row: number, id: string, previous = ''): string {
  const [, whole, last] = /^(\d+)\.(\d*9)$/.exec(previous) ?? [];
  const next = `${whole}.${Number(last) + 1}`;
  if (whole === undefined || id !== next.replace(/0+$/, '')) return id;
  table.warn(
    'IDS_GIVEN',
    row,
    table.column('item'),
    `${id} follows ${previous}, so it was read as ${next}.`,
    `${id} sigue a ${previous}, así que se leyó como ${next}.`,
  );
  return next;
}

export function requireNewId(table: RoleTable, row: number, id: string, seen: Map<string, number>): void {
  const column = table.column('item');
  if (id === '') {
    throw table.refuse(
      row,
      column,
      'This item has no id. Give it one, or have all numbered from 1 by choosing no column for Item (--column item=-).',
      'Este ítem no tiene número. Póngale uno, o deje Ítem sin columna para numerarlos desde 1 (--column item=-).',
    );
  }
  const earlier = seen.get(id);
  seen.set(id, row);
  if (earlier === undefined) return;
  throw table.refuse(
    row,
    column,
    `The item "${id}" is already at ${placeOf(table.sheet, earlier)}. Give each its own id, or have all numbered from 1 by choosing no column for Item (--column item=-).`,
    `El ítem "${id}" ya figura en la fila ${earlier + 1}. Dé a cada uno su número, o deje Ítem sin columna para numerarlos desde 1 (--column item=-).`,
  );
}
