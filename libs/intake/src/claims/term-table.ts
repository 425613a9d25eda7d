import { ClaimDoubt, type ClaimHints } from '@redet/contracts';
import { columnName, type Decimal, type Month, Refusal, total, type Words, words } from '@redet/core';
import { quoted } from '../cells/cell';
import { placeOf } from '../sheets/sheet';
import type { Block, Column } from '../tables/blocks';
import { RoleTable, type TableOptions } from '../tables/role-table';
import type { Rearranged } from './term-blocks';
import { AMOUNT_HEADING, figureLabelled, HEADINGS, monthsIn, plainWords, type RoleName, ROLES } from './vocabulary';

/** Printed ratios are rounded, and a proof only has to tell one column from another. */
const SLACK = '0.006';

/** A table with a row for each term. If the terms go across, `block` is of the sheet turned on its side. */
export class TermTable extends RoleTable<RoleName> {
  constructor(
    block: Block,
    options: TableOptions,
    private readonly hints: ClaimHints,
    /** Where its cells came from, if its figures go down the sheet: it was turned, or had a block for each term. */
    readonly rearranged?: Rearranged,
  ) {
    super(block, 'CLAIM', ROLES, options);
  }

  /** A column's letter or, if the sheet was turned, its row's number. */
  nameOf(column: number): string {
    return this.rearranged ? String(column + 1) : columnName(column);
  }

  monthOf(column: number | undefined): Month | undefined {
    const months = monthsIn(this.block.columns.find(({ index }) => index === column)?.heading ?? '');
    return months.length === 1 ? months[0] : undefined;
  }

  /** Whether it is a table of terms at all: a budget and a copy of INDEC's workbook are not. */
  isOfTerms(): boolean {
    const rows = this.block.rows.filter(({ kind }) => kind === 'DATA');
    const named = rows.filter(({ index }) => this.namesTerm(index)).length;
    const { weight, share, base, current, ratio } = HEADINGS;
    const roles = [weight, share, base, current, ratio].filter((one) => this.headed(one).length > 0).length;
    const isChosen = [...this.taken.keys()].some((role) => role !== 'name');
    if (this.figures().length === 0 || (!isChosen && this.isOfItems())) return false;
    if (this.figures().length === 1) return named > 1 && named * 2 > rows.length && (isChosen || roles > 0);
    return isChosen || (roles > 2 && rows.length > 1 && !this.isOfPesos()) || (named > 0 && named * 3 >= rows.length);
  }

  /** An item may be called like a term, but it has amounts and no index. */
  private isOfItems(): boolean {
    const { weight, base, current, index } = HEADINGS;
    const others = this.figures().filter(({ heading }) => figureLabelled(heading, true) === undefined);
    const isOfTerm = (column: Column): boolean =>
      [weight, base, current, index].some((one) => one.test(plainWords(column.heading))) ||
      this.monthOf(column.index) !== undefined ||
      this.totalsOne(column);
    return (
      this.isOfPesos() && !others.some((one) => !/^(precio|p ?u|cant)/.test(plainWords(one.heading)) && isOfTerm(one))
    );
  }

  private isOfPesos(): boolean {
    return this.figures().filter(({ heading }) => figureLabelled(heading, true) !== undefined).length > 1;
  }

  namesTerm(row: number): boolean {
    return this.textsOf(row).some((text) => this.hints.namesTerm(text));
  }

  /** The cells that may name a row's term. */
  textsOf(row: number): string[] {
    const chosen = this.isChosen('name') ? this.taken.get('name') : undefined;
    const columns = this.block.columns.filter((column) =>
      chosen ? chosen.includes(column.index) : !column.side && this.holdsNames(column),
    );
    return columns.map(({ index }) => this.text(row, index)).filter(Boolean);
  }

  /** Gives the columns their roles, by their headings and then by the table's own arithmetic. */
  settleRoles(): void {
    this.takeLevels();
    this.take('weighted', ...this.ofMonth(this.headed(HEADINGS.weighted)));
    this.take('weight', ...this.headed(HEADINGS.weight).filter((one) => !this.isQuotient(one) && !this.isProduct(one)));
    this.add('ratio', this.ofMonth(this.figures().filter((column) => this.isQuotient(column))));
    if (!this.taken.has('weight')) {
      const shares = this.headed(HEADINGS.share).filter((one) => !HEADINGS.ratio.test(plainWords(one.heading)));
      const whole = this.figures().filter((column) => this.totalsOne(column));
      this.take('weight', whole.find((one) => shares.includes(one)) ?? shares[0] ?? whole[0]);
    }
    this.add('weighted', this.ofMonth(this.figures().filter((column) => this.isProduct(column))));
    if (!this.taken.has('ratio')) this.take('ratio', this.ofMonth(this.headed(HEADINGS.ratio))[0]);
    this.add('weighted', this.ofMonth(this.figures().filter((column) => this.isProduct(column))));
    this.takeUnheadedLevels();
    this.askForWhatIsLeft();
  }

  override question(role: RoleName, candidates: readonly Column[]): Refusal {
    const offered = candidates.length > 0 ? candidates : this.figures();
    const answers = offered.map(({ index, heading }) => ({
      value: this.nameOf(index),
      label: this.nameOf(index) + (heading && ` ${quoted(heading)}`),
    }));
    const [list, { label }] = [answers.map((one) => one.label).join(', '), ROLES[role]];
    const flags = `--column ${role}=${answers[0]?.value ?? 'A'}, --column ${role}=-`;
    const kind: Words = this.rearranged ? words('row', 'fila') : words('column', 'columna');
    const why = words(
      `The sheet does not settle which ${kind.en} is "${label.en}". It may be ${list}. Choose it, or say that there is none (${flags}).`,
      `La planilla no aclara qué ${kind.es} es "${label.es}". Puede ser ${list}. Elíjala o indique que no hay ninguna (${flags}).`,
    );
    const row = this.rearranged ? (offered[0]?.index ?? 0) : (this.block.headingRows.at(-1) ?? 0);
    const where = { file: this.sheet.file, entry: placeOf(this.sheet, row) };
    return new ClaimDoubt(new Refusal('AMBIGUOUS_COLUMNS', why, where), { option: 'columns', subject: role, answers });
  }

  /** The columns of figures that have no role yet. */
  figures(): Column[] {
    return this.free().filter((column) => column.figures > 0 && !column.side && !this.holdsNames(column));
  }

  private holdsNames({ index, heading, figures }: Column): boolean {
    if ([...this.taken].some(([role, columns]) => role !== 'name' && columns.includes(index))) return false;
    const texts =
      this.block.rows.filter((row) => row.kind === 'DATA' && !this.isNil(row.index, index)).length - figures;
    const text = plainWords(heading);
    const isOfFigures = [HEADINGS.weight, HEADINGS.weighted, HEADINGS.base, HEADINGS.current].some((one) =>
      one.test(text),
    );
    if (figures > 0 && isOfFigures) return false;
    return figures === 0 || texts > figures || (HEADINGS.name.test(text) && this.holdsWholeNumbers(index));
  }

  private holdsWholeNumbers(column: number): boolean {
    return this.block.rows.every(
      ({ index }) =>
        /^(\d+(\.\d\d?)*|.*[^\d.,% ].*|)$/.test(this.text(index, column)) && !/^0[.,]/.test(this.text(index, column)),
    );
  }

  private headed(pattern: RegExp): Column[] {
    return this.figures().filter(({ heading }) => pattern.test(plainWords(heading)));
  }

  private add(role: RoleName, columns: readonly Column[]): void {
    const taken = this.block.columns.filter(({ index }) => this.taken.get(role)?.includes(index));
    this.take(role, ...taken, ...columns);
  }

  private takeLevels(): void {
    const { base, previous, current, weight, weighted, ratio, index } = HEADINGS;
    const levels = this.figures().filter(({ heading }) => {
      const text = plainWords(heading);
      const isWorked = AMOUNT_HEADING.test(text) || weight.test(text) || weighted.test(text) || /\bsobre\b/.test(text);
      return (
        !isWorked &&
        (!ratio.test(text) ||
          (index.test(text) && text.search(index) < text.search(ratio) && !/^\w+ de var/.test(text)))
      );
    });
    // Over both indices may stand the publisher's base, as in `Índice (base 2015)`.
    const said = (pattern: RegExp): Column[] =>
      levels.filter(({ heading }) => pattern.test(plainWords(heading.replace(/base \S*( ?\d+)? ?= ?100/i, ''))));
    const dated = levels.filter(
      (column) => this.monthOf(column.index) && !HEADINGS.share.test(plainWords(column.heading)),
    );
    const of = (month: Month): Column[] => dated.filter((column) => this.monthOf(column.index) === month);
    const [earlier, later] = dated.length === 2 ? dated.toSorted((a, b) => this.compareMonths(a, b)) : [];
    const first = (...lists: (Column | undefined)[][]): Column[] =>
      lists.map((list) => this.figures().filter((column) => list.includes(column))).find((list) => list.length > 0) ??
      [];
    const olds = this.hints.isChained ? [said(previous), said(base)] : [said(base), said(previous)];
    const byMonth = dated.length > 2 ? of(this.hints.baseMonth).slice(0, 1) : [];
    this.settle('base', first(byMonth, ...olds, [earlier], of(this.hints.baseMonth)));
    const news = said(current).filter((column) => !said(previous).includes(column));
    this.settle('current', first(of(this.hints.month).slice(0, 1), news, [later], dated.length > 2 ? dated : []));
  }

  private compareMonths(a: Column, b: Column): number {
    return (this.monthOf(a.index) ?? '').localeCompare(this.monthOf(b.index) ?? '');
  }

  /** Of columns that are repeated for several months, those of the claim's. */
  private ofMonth(columns: readonly Column[]): Column[] {
    const current = this.column('current') ?? -1;
    const month = this.monthOf(current);
    const isOther = (column: Column): boolean => {
      const months = monthsIn(column.heading);
      return month !== undefined && months.length > 0 && !months.includes(month);
    };
    const own = columns.filter((column) => !isOther(column));
    // The same heading again is the same figure for another month: this month's is the next after its index.
    return own.filter((column) => {
      const alike = own.filter(({ heading }) => heading === column.heading);
      return column === (alike.find(({ index }) => index > current) ?? alike[0]);
    });
  }

  /** Two columns that no heading names are the indices if their quotient is the ratio. */
  private takeUnheadedLevels(): void {
    const among = (role: RoleName): Column[] => (this.taken.has(role) ? this.candidates(role) : this.figures());
    const pairs = among('base').flatMap((base) => among('current').map((current) => [base, current] as const));
    for (const [base, current] of pairs.slice(0, 100)) {
      const ratios = this.taken.has('ratio') ? this.candidates('ratio') : this.figures();
      const isOwn = (one: Column): boolean => one !== base && one !== current && base.index < current.index;
      const ratio = ratios.find((one) => isOwn(one) && this.isQuotient(one, base.index, current.index));
      if (!ratio || (this.taken.has('base') && this.taken.has('current'))) continue;
      this.take('base', base);
      this.take('current', current);
      if (!this.taken.has('ratio')) this.take('ratio', ratio);
      this.add(
        'weighted',
        this.figures().filter((column) => this.isProduct(column)),
      );
      return;
    }
  }

  /** A column of figures that was not understood may be the very one that is wrong. */
  private askForWhatIsLeft(): void {
    const month = this.monthOf(this.column('current'));
    const left = this.figures().filter(({ heading }) => month === undefined || monthsIn(heading).length === 0);
    const lacking = (['weight', 'base', 'current'] as const).find((role) => !this.taken.has(role));
    if (lacking && left.length > 0) throw this.question(lacking, left);
    const [last] = left;
    if (!last || left.length > 1) return;
    const text = plainWords(last.heading);
    if (!HEADINGS.share.test(text) && !HEADINGS.ratio.test(text)) return;
    if (!this.taken.has('weighted')) this.take(this.taken.has('ratio') ? 'weighted' : 'ratio', last);
  }

  private quotientIn(row: number, base = this.column('base'), current = this.column('current')): Decimal | undefined {
    const old = this.glance(row, base);
    return old?.isZero() === false ? this.glance(row, current)?.div(old) : undefined;
  }

  /** A ratio may be written as 1.17, 0.17 or 17. */
  private isQuotient({ index }: Column, base?: number, current?: number): boolean {
    return [0, 1].some((less) => this.shows(index, (row) => this.quotientIn(row, base, current)?.minus(less)));
  }

  private isProduct({ index }: Column): boolean {
    const weights = (this.taken.get('weight') ?? this.headed(HEADINGS.weight).map((one) => one.index)).filter(
      (weight) => weight < index,
    );
    const ratioIn = (row: number): Decimal | undefined =>
      this.glance(row, this.column('ratio')) ?? this.quotientIn(row);
    return weights.some((weight) =>
      [(row: number) => this.quotientIn(row), (row: number) => this.quotientIn(row)?.minus(1), ratioIn].some((ratio) =>
        ['1', '0.01'].some((scale) =>
          this.shows(index, (row) => {
            const share = this.glance(row, weight);
            return share && ratio(row)?.times(share).times(scale);
          }),
        ),
      ),
    );
  }

  private shows(column: number, worked: (row: number) => Decimal | undefined): boolean {
    return [1, 100].some((scale) =>
      this.confirms(
        worked,
        (row) => this.glance(row, column)?.div(scale),
        () => SLACK,
      ),
    );
  }

  private totalsOne({ index: column }: Column): boolean {
    const rows = this.block.rows.filter(({ kind, index }) => kind === 'DATA' && this.namesTerm(index));
    const sum = total(rows.flatMap(({ index }) => this.glance(index, column) ?? []));
    return [1, 100].some((whole) => sum.div(whole).minus(1).abs().lt(SLACK));
  }
}
