import {
  type ColumnChoice,
  columnName,
  type Decimal,
  invalid,
  type ReadingOptions,
  Refusal,
  type Words,
  words,
} from '@redet/core';
import { quoted, wordsOf } from '../cells/cell';
import { placeOf } from '../sheets/sheet';
import { headingOf, requireNoOverflow } from '../sheets/table';
import type { Block, Column } from './blocks';
import { indicesOf } from './choices';
import { ColumnValues } from './column-values';

export interface Role {
  label: Words;
  /** Over a heading's lower-case, unaccented words. With none, the reader or the user finds the column. */
  heading?: RegExp;
  holds: 'text' | 'number' | 'money' | 'date';
  /** Several columns may share it, and are added up. */
  adds?: boolean;
}

export interface TableOptions extends ReadingOptions {
  columns?: readonly ColumnChoice[];
}

/** How many rows a reading is tried on. Every row is checked once it is taken. */
const TRIED_ROWS = 60;

export function isHeaded({ heading, headings, words: all }: Column, pattern: RegExp | undefined): boolean {
  if (!pattern || heading === '') return false;
  return pattern.test(all) || pattern.test(headingOf(heading)) || pattern.test(headingOf(headings.at(-1)));
}

/** A table whose columns are being given their roles: by the user, by their headings, or by the table's arithmetic. */
export class RoleTable<Name extends string = string> extends ColumnValues {
  readonly taken = new Map<Name, number[]>();
  readonly proofs: Words[] = [];
  readonly inDoubt = new Set<number>();
  private readonly chosen: Map<Name, number[]>;
  readonly checked = new Set<number>();

  constructor(
    block: Block,
    readonly kind: string,
    readonly roles: Record<Name, Role>,
    options: TableOptions,
  ) {
    const chosen = choicesFor(block, roles, options.columns ?? []);
    const holding = (...kinds: Role['holds'][]): Column[] =>
      block.columns.filter((column) => {
        const named = (Object.keys(roles) as Name[]).find((name) => chosen.get(name)?.includes(column.index));
        const role = named ? roles[named] : Object.values<Role>(roles).find((one) => isHeaded(column, one.heading));
        return kinds.includes(role?.holds ?? (column === block.columns[0] || column.side ? 'text' : 'number'));
      });
    super(block, options, { numbers: holding('number', 'money'), money: holding('money'), dates: holding('date') });
    this.chosen = chosen;
    for (const [name, columns] of chosen) this.taken.set(name, columns);
  }

  /** Refuses a text file's row that a stray delimiter has shifted. */
  requireAligned(): void {
    const width = (this.block.columns.findLast(({ heading }) => heading !== '')?.index ?? Infinity) + 1;
    for (const { index } of this.block.rows) requireNoOverflow(this.sheet, index, width);
  }

  isChosen(role: Name): boolean {
    return this.chosen.has(role);
  }

  column(role: Name): number | undefined {
    return this.taken.get(role)?.[0];
  }

  /** The columns that have no role yet. */
  free(): Column[] {
    const used = new Set([...this.taken.values()].flat());
    return this.block.columns.filter(({ index }) => !used.has(index));
  }

  /** What the user chose for a role, or else the free columns whose headings fit it. Hidden and empty ones come last. */
  candidates(role: Name): Column[] {
    const given = this.taken.get(role);
    if (given) return this.block.columns.filter(({ index }) => given.includes(index));
    const fitting = this.free().filter((column) => isHeaded(column, this.roles[role].heading));
    const filled = fitting.filter(({ index }) => this.block.rows.some((row) => !this.isNil(row.index, index)));
    return [filled.filter(({ hidden }) => !hidden), filled, fitting.slice(0, 1)].find((some) => some.length > 0) ?? [];
  }

  take(role: Name, ...columns: (Column | undefined)[]): number | undefined {
    const indices = columns.flatMap((column) => column?.index ?? []);
    if (!this.isChosen(role) && indices.length > 0) this.taken.set(role, indices);
    return this.column(role);
  }

  /** For a role that moves no money, such as a description: the first candidate. */
  takeFirst(role: Name): number | undefined {
    return this.take(role, this.candidates(role)[0]);
  }

  /** The only candidate, if there is one. Several that differ are a question. */
  settle(role: Name, candidates = this.candidates(role)): number | undefined {
    if (!this.isChosen(role) && this.distinct(candidates).length > 1) throw this.question(role, candidates);
    return this.take(role, candidates[0]);
  }

  /** The same, for a role that must be played. */
  require(role: Name, candidates = this.candidates(role)): number {
    const column = this.settle(role, candidates);
    if (column === undefined) throw this.question(role, []);
    return column;
  }

  /** Less those that repeat an earlier one in every row. */
  distinct(columns: readonly Column[]): Column[] {
    const rows = this.block.rows.filter(({ kind }) => kind === 'DATA');
    const same = (a: Column, b: Column): boolean =>
      rows.every(({ index }) => this.text(index, a.index) === this.text(index, b.index));
    return columns.filter((column, at) => !columns.slice(0, at).some((earlier) => same(earlier, column)));
  }

  /**
   * Whether most rows have `worked` equal to `stated`, within `slack` of rounding. Rows that lack either, or where both
   * are zero, say nothing.
   */
  confirms(
    worked: (row: number) => Decimal | undefined,
    stated: (row: number) => Decimal | undefined,
    slack: (row: number) => Decimal | string = () => '0.011',
  ): boolean {
    let [holds, fails] = [0, 0];
    for (const { index: row, kind } of this.block.rows) {
      const one = kind === 'DATA' ? worked(row) : undefined;
      const other = one && stated(row);
      if (!one || !other || (one.isZero() && other.isZero())) continue;
      const apart = one.minus(other).abs();
      if (apart.lte(slack(row)) && apart.lte(one.abs().times('0.05'))) holds++;
      else fails++;
      if (holds + fails >= TRIED_ROWS || fails > holds + 10) break;
    }
    return holds > fails * 2;
  }

  /** Notes that these columns were used to check the reading, so they were not left out. */
  checkedWith(...columns: (number | undefined)[]): void {
    for (const column of columns) if (column !== undefined) this.checked.add(column);
  }

  /** A refusal that names the candidates for a role and says how to choose. With none, it names the free columns. */
  question(role: Name, candidates: readonly Column[], doubt?: Words): Refusal {
    const { label, holds } = this.roles[role];
    const free = this.free().filter(({ figures }) => holds === 'text' || holds === 'date' || figures > 0);
    const offered = candidates.length > 0 ? candidates : free;
    for (const { index } of candidates) this.inDoubt.add(index);
    // One example among several would pass for advice.
    const answers = candidates.length > 0 || free.length === 1 ? offered.map(({ index }) => columnName(index)) : ['?'];
    const [list, flag] = [named(offered), answers.map((answer) => `--column ${role}=${answer}`).join(' / ')];
    const { en, es } =
      doubt ??
      (candidates.length > 0
        ? words(
            `The sheet does not settle which column is "${label.en}": ${list}.`,
            `La planilla no aclara qué columna es "${label.es}": ${list}.`,
          )
        : words(
            `No column was recognised as "${label.en}".${list && ` It may be ${list}.`}`,
            `No se reconoció la columna "${label.es}".${list && ` Puede ser ${list}.`}`,
          ));
    const why = words(`${en} Choose the column (${flag}).`, `${es} Elija la columna (${flag}).`);
    const row = this.block.headingRows.at(-1) ?? this.block.rows[0]?.index ?? 0;
    return new Refusal(candidates.length > 0 ? 'AMBIGUOUS_COLUMNS' : 'UNKNOWN_LAYOUT', why, {
      file: this.sheet.file,
      entry: placeOf(this.sheet, row),
    });
  }

  /** Names the columns of figures that were neither read nor used as a check. Call it last. */
  accountForColumns(): void {
    const left = this.free().filter(({ index, figures }) => figures > 0 && !this.checked.has(index));
    if (left.length === 0) return;
    const row = this.block.headingRows.at(-1) ?? 0;
    const list = named(left);
    this.warn(
      'LEFT_OUT',
      row,
      undefined,
      `These columns were left out: ${list}.`,
      `Se omitieron estas columnas: ${list}.`,
    );
  }
}

const MOST_NAMED = 12;

/** `E "Costo", F "Precio"`. */
export function named(columns: readonly Column[]): string {
  const names = columns.map(({ index, heading }) => columnName(index) + (heading && ` ${quoted(heading)}`));
  return [
    ...names.slice(0, MOST_NAMED - 1),
    ...(names.length > MOST_NAMED ? ['…'] : []),
    ...names.slice(MOST_NAMED - 1).slice(-1),
  ].join(', ');
}

/** Refuses a choice of a role that none of the tables that could be read has. */
export function requireKnownRoles(choices: readonly ColumnChoice[] = [], names: readonly string[]): void {
  const stray = choices.find(({ role }) => !names.some((name) => name.toLowerCase() === role.toLowerCase()));
  if (!stray) return;
  const list = [...new Set(names)].join(', ');
  throw invalid(
    'columns',
    words(
      `There is no role "${stray.role}" here. The roles are: ${list}.`,
      `Aquí no existe el rol "${stray.role}". Los roles son: ${list}.`,
    ),
  );
}

function choicesFor<Name extends string>(
  { sheet, columns }: Block,
  roles: Record<Name, Role>,
  choices: readonly ColumnChoice[],
): Map<Name, number[]> {
  const chosen = new Map<Name, number[]>();
  const refuse = (en: string, es: string): Refusal => invalid('columns', words(en, es)).at({ file: sheet.file });
  for (const choice of choices) {
    const name = (Object.keys(roles) as Name[]).find((one) => one.toLowerCase() === choice.role.toLowerCase());
    if (!name || (choice.sheet && wordsOf(choice.sheet) !== wordsOf(sheet.name))) continue;
    const indices = indicesOf(choice);
    if (chosen.has(name) || (indices.length > 1 && !roles[name].adds))
      throw refuse(`Give one column for ${name}.`, `Indique una sola columna para ${name}.`);
    for (const [at, index] of indices.entries()) {
      const letter = columnName(index);
      if (!columns.some((column) => column.index === index))
        throw refuse(`The table has nothing in column ${letter}.`, `El cuadro no tiene nada en la columna ${letter}.`);
      if ([...chosen.values(), indices.slice(0, at)].flat().includes(index))
        throw refuse(`Column ${letter} is given two roles.`, `La columna ${letter} tiene dos roles.`);
    }
    chosen.set(name, indices);
  }
  return chosen;
}
