import {
  attempt,
  decimal,
  type Decimal,
  type DecimalText,
  plainText,
  type ReadingOptions,
  Refusal,
  words,
} from '@redet/core';
import { type Cell, quoted } from '../cells/cell';
import { CellReader } from '../cells/cell-reader';
import { isNil, marksShownBy, readNumber, readsTwoWays, shareOf } from '../cells/numbers';
import { fileRemark } from '../file-remark';
import { placeOf, shownAt } from '../sheets/sheet';
import { type Block, type Column, isFigure, notesOf } from './blocks';
import { type Unit, unitIn } from './units';

/** A title sets the unit only where it says so outright: it may also quote an exchange rate, or an amount in words. */
const STATES_A_UNIT =
  /\b(en|in) (miles|millones|thousands|millions|dolares|dollars|usd|u\$[sd]|us\$|euros?|uvis?|uvas?)(?!\w)|\bmiles de (\$|pesos)|\bmoneda ?:? \S+|\((usd|u\$[sd]|us\$|dolares)\)(?![ :=$]*\d)|\b(precios|valores|montos|importes) (usd|u\$[sd]|us\$)(?! ?:? ?\d)|\bx ?\$? ?1\.?000\)/;
/** A note may speak of some imported part, so it counts only where it speaks of all the figures. */
const OF_ALL_FIGURES =
  /^\W*(\d\W+)?(notas?\W+)?(todos )?(l[oa]s )?((precios|importes|montos|valores|cifras|unitarios|prices|amounts|estan|son|van|se|are|expres\w+|cotiza\w+|indica\w+) )*(en|in|moneda)\b/;

/** A table's cells as figures, in the units of their columns. */
export class ColumnValues extends CellReader {
  private readonly units = new Map<number, Unit>();
  private readonly glanced = new Map<Cell, Decimal | undefined>();
  private readonly moneyShowsMark: boolean;
  private readonly scaled = new Set<number>();

  constructor(
    readonly block: Block,
    readonly options: ReadingOptions,
    evidence: Record<'numbers' | 'money' | 'dates', readonly Column[]>,
  ) {
    const cellsOf = (columns: readonly Column[]): Cell[] =>
      columns.flatMap(({ index }) => block.rows.map((row) => block.sheet.rows[row.index]?.[index] ?? ''));
    super(block.sheet, options, { numbers: cellsOf(evidence.numbers), dates: cellsOf(evidence.dates) });
    this.moneyShowsMark = options.decimal !== undefined || marksShownBy(cellsOf(evidence.money)).length > 0;
  }

  /** What its heading, the titles above it and its cells' format say of a column. */
  unitOf(column: number): Unit {
    let unit = this.units.get(column);
    if (!unit) this.units.set(column, (unit = this.workOutUnit(column)));
    return unit;
  }

  private workOutUnit(column: number): Unit {
    const { heading = '', unit = unitIn('') } = this.block.columns.find(({ index }) => index === column) ?? {};
    const notes = notesOf(this.block).filter((note) => OF_ALL_FIGURES.test(plainText(note)));
    const titles = [...this.block.titles, ...notes].map((title) => STATES_A_UNIT.exec(plainText(title))?.[0] ?? '');
    const above = unitIn(/pesos|\bars\b/i.test(heading) ? '' : titles.join(' '));
    const row = this.block.rows.find(({ index, kind }) => kind === 'DATA' && this.glance(index, column)?.gt(0))?.index;
    const [cell, shown] = [this.cell(row ?? -1, column), shownAt(this.sheet, row ?? -1, column)];
    const own = unitIn(shown.replace(/\d/g, ''));
    // The format `#,##0,` shows thousands of what the cell holds.
    const shownScaled =
      typeof cell === 'number' && cell >= 1_000 && Number(shown.replace(/,|[^\d.]/g, '')) < cell / 500;
    return {
      percent: own.percent || unit.percent,
      money: own.money || unit.money,
      scale: shownScaled ? 1 : unit.scale > 1 ? unit.scale : above.scale,
      currency: unit.currency ?? own.currency ?? above.currency,
    };
  }

  /** A cell's number, or nothing. It is for trying readings out, so it never refuses. `27%` is 0.27. */
  glance(row: number, column: number | undefined): Decimal | undefined {
    const cell = this.cell(row, column);
    if (column === undefined || cell === '') return undefined;
    if (!this.glanced.has(cell)) {
      const read = isFigure(cell) ? attempt(() => this.written(row, column)) : undefined;
      const guessed = read instanceof Refusal ? attempt(() => readNumber(cell, 'COMMA')) : read;
      this.glanced.set(cell, !guessed || guessed instanceof Refusal ? undefined : decimal(shareOf(guessed)));
    }
    return this.glanced.get(cell);
  }

  /** The same, for pesos. */
  glanceAtMoney(row: number, column: number | undefined): Decimal | undefined {
    return this.glance(row, column)?.times(this.unitOf(column ?? 0).scale);
  }

  isNil(row: number, column: number | undefined): boolean {
    return isNil(this.cell(row, column));
  }

  isPercent(row: number, column: number | undefined): boolean {
    return this.text(row, column).endsWith('%');
  }

  /** A quantity. A dash is zero. */
  quantity(row: number, column: number): Decimal {
    if (this.cell(row, column) !== '' && this.isNil(row, column)) return decimal('0');
    const own = this.block.columns.find(({ index }) => index === column)?.unit.scale ?? 1;
    return this.scaledBy(own, decimal(this.number(row, column)), row, column);
  }

  /** A cell's currency, if it is not the peso: its column's, its own, or the one just before it or under "Moneda". */
  currencyAt(row: number, column: number): string | undefined {
    const isInPesos = this.block.columns.some(({ index, words }) => index === column && /\b(pesos|ars)\b/.test(words));
    const named = this.block.columns.find(({ words }) => /^(moneda|mon|divisa|currency)$/.test(words));
    const sign = /^(usd|u\$[sd]|us\$|€)$/i.exec(this.text(row, column - 1))?.[0] ?? '';
    const beside = isInPesos ? '' : `${this.text(row, named?.index)} ${sign}`;
    return (
      this.unitOf(column).currency ??
      unitIn(`${shownAt(this.sheet, row, column).replace(/\d/g, ' ')} ${beside}`).currency
    );
  }

  notInPesos(row: number, column: number, currency: string): Refusal {
    return this.refuse(
      row,
      column,
      `These amounts are in ${currency}, and the ledger keeps pesos. Convert them at the contract’s rate first.`,
      `Estos importes están en ${currency}, y el libro se lleva en pesos. Conviértalos antes al cambio del contrato.`,
      'OTHER_CURRENCY',
    );
  }

  /** Pesos. A dash is zero. */
  money(row: number, column: number): Decimal {
    const [{ scale }, currency] = [this.unitOf(column), this.currencyAt(row, column)];
    if (currency) throw this.notInPesos(row, column, currency);
    const cell = this.cell(row, column);
    if (cell !== '' && isNil(cell)) return decimal('0');
    const value = this.number(row, column);
    if (this.isPercent(row, column))
      throw this.refuse(
        row,
        column,
        `Expected pesos, but found ${quoted(cell)}.`,
        `Se esperaban pesos, pero dice ${quoted(cell)}.`,
      );
    if (typeof cell === 'string' && !this.moneyShowsMark && readsTwoWays(cell))
      this.requireThousands(row, column, value);
    return this.scaledBy(scale, decimal(value), row, column);
  }

  /** Pesos seldom have three decimals, so `12.5` among the quantities does not make `$ 18.400` eighteen pesos. */
  private requireThousands(row: number, column: number, value: DecimalText): void {
    const doubt = decimal(value).abs().lt(1_000) && attempt(() => readNumber(this.cell(row, column)));
    if (doubt instanceof Refusal) throw doubt.at({ file: this.sheet.file, entry: placeOf(this.sheet, row, column) });
  }

  private scaledBy(scale: number, value: Decimal, row: number, column: number): Decimal {
    if (scale > 1 && !this.scaled.has(column)) {
      this.scaled.add(column);
      const [en, es] = scale === 1_000 ? ['thousands', 'miles'] : ['millions', 'millones'];
      const why = words(
        `This column is in ${en}, so ${value.toFixed()} was read as ${value.times(scale).toFixed()}.`,
        `Esta columna está en ${es}, así que se multiplicó por ${scale}.`,
      );
      this.warnings.push(fileRemark('UNIT_APPLIED', why, placeOf(this.sheet, row, column)));
    }
    return value.times(scale);
  }
}
