import { type Cell, textOf, wordsOf } from '../cells/cell';
import { monthNamed, spellsPeriod, yearIn } from '../cells/dates';
import { isNil, looksLikeNumber } from '../cells/numbers';
import { filled, type Merge, type Sheet } from '../sheets/sheet';

// Which rows of a sheet are a table's headings, and what they say over each column.

/** Words that head a column in any kind of table. A reader adds its own. */
const USUAL =
  /^(items?|n|no|nro|numero|id|cod|codigo|code|rubro|descripcion|description|designacion|denominacion|detalle|concepto|unidad|unid|unit|cantidad|cant|quantity|precios?|price|importes?|montos?|amount|fecha|date|mes|month|periodo|period|ano|year|desde|hasta|indice|serie|series|valor|value|categoria|capitulo)\b/;

/** What publishers print in place of a figure that is secret or lacking. */
const NO_FIGURE = /^(s\*?|s\/d|\/{2,3}|…|\.{2,3})$/;

const MOST_HEADING_ROWS = 6;
/** How many rows under some headings are looked at to tell which columns hold figures. */
const SAMPLE_ROWS = 40;

export function isFigure(cell: Cell | undefined): boolean {
  return cell !== '' && looksLikeNumber(cell);
}

function isWording(cell: Cell | undefined): boolean {
  return typeof cell === 'string' && cell !== '' && !isNil(cell) && !NO_FIGURE.test(cell) && !isFigure(cell);
}

/** `D E S C R I P C I O N` as one word. */
function unspaced(text: string): string {
  return text.replace(/(?<!\S)\p{L}( \p{L}){3,}(?!\S)/gu, (letters) => letters.replaceAll(' ', ''));
}

/** How many of some cells are words that head columns. */
export function knownHeadings(cells: readonly Cell[], vocabulary?: RegExp): number {
  return cells.filter((cell) => {
    // `Fecha:` labels the cell beside it.
    if (!isWording(cell) || textOf(cell).length > 80 || /:/.test(textOf(cell))) return false;
    const words = wordsOf(unspaced(textOf(cell)));
    return USUAL.test(words) || vocabulary?.test(words);
  }).length;
}

function columnsWhere(cells: readonly Cell[], test: (cell: Cell, column: number) => boolean): number[] {
  return [...cells.keys()].filter((column) => test(cells[column] ?? '', column));
}

/** `1 | 2 | 3`, `30 | 60 | 90` or years: numbers that head columns rise by steps, and are small or are years. */
function countsUp(cells: readonly Cell[]): boolean {
  const numbers = cells.filter(isFigure).map((cell) => Number(textOf(cell)));
  if (numbers.length < 2 || !numbers.every((one) => Number.isInteger(one) && (one <= 720 || yearIn(one)))) return false;
  const step = (numbers[1] ?? 0) - (numbers[0] ?? 0);
  return step > 0 && numbers.every((one, at) => at === 0 || one - (numbers[at - 1] ?? 0) === step);
}

/** `[1] | [2] | [3] = [1] × [2]`: the row that some forms put under their headings. */
function numbersColumns(cells: readonly Cell[], start: number): boolean {
  // `1 | 2 | 3` that starts further right is months.
  if (cells[start] === '' && cells.some((cell) => textOf(cell) === '1')) return false;
  const texts = filled(cells).map(textOf);
  const isMark = (text: string): boolean => /^([([]\w{1,2}[)\]]|[a-z]|\d{1,2} ?=.*)( ?=.*)?$/i.test(text);
  return texts.length > 2 && (texts.every(isMark) || texts.every((text, at) => isMark(text) || text === `${at + 1}`));
}

/** The columns that mostly hold figures under a row, less those that number the rows. */
function figureColumns({ rows }: Sheet, under: number): Set<number> {
  const sample = rows.slice(under + 1, under + 1 + SAMPLE_ROWS).filter((cells) => cells.slice(1).some(isFigure));
  const width = Math.max(0, ...sample.map((cells) => cells.length));
  const balance = Array.from({ length: width }, (_, column) =>
    sample.reduce((sum, cells) => sum + Number(isFigure(cells[column])) - Number(isWording(cells[column])), 0),
  );
  // A column of dates may be half text and half serial numbers.
  const first = balance.findIndex((one, column) => one !== 0 || sample.some((cells) => isFigure(cells[column])));
  const label = balance.findIndex((one, column) => one < 0 && column <= first + 3 && column < width - 1);
  return new Set([...balance.keys()].filter((column) => (balance[column] ?? 0) > 0 && column > Math.max(first, label)));
}

export class HeadingFinder {
  constructor(
    private readonly sheet: Sheet,
    private readonly vocabulary?: RegExp,
    /** Unknown words may head a table with no blank row above them. */
    private readonly eager = false,
  ) {}

  /** The heading rows of a table that has one at `row`. `floor` is the first row that is free to be one. */
  at(row: number, floor: number, inTable: boolean): number[] | undefined {
    const firstOfTable =
      !inTable && floor > 0 && row === floor && this.cells(row).some((cell) => isFigure(cell) || spellsPeriod(cell));
    if (firstOfTable || !this.isAnchor(row, inTable)) return undefined;
    const rows = [row];
    for (let next = row + 1; rows.length < MOST_HEADING_ROWS && this.isLower(next, rows); next++) rows.push(next);
    for (let above = row - 1; above >= floor && rows.length < MOST_HEADING_ROWS && this.isUpper(above, rows); above--)
      rows.unshift(above);
    return rows;
  }

  private cells(row: number): Cell[] {
    return this.sheet.rows[row] ?? [];
  }

  private known(cells: readonly Cell[]): number {
    return knownHeadings(cells, this.vocabulary);
  }

  private isAnchor(row: number, inTable: boolean): boolean {
    const cells = this.cells(row);
    const start = cells.findIndex((cell) => cell !== '');
    if (this.isYearsOverMonths(row)) return true;
    if (start < 0 || start === cells.length - 1 || isFigure(cells[start])) return false;
    // A coefficient or a total may stand beside a whole row of headings.
    if (knownHeadings(cells.slice(0, Math.max(0, cells.findIndex(isFigure)))) >= 4) return true;
    if (cells.some(isFigure)) return countsUp(cells) && this.known(cells) >= (inTable ? 2 : 1);
    const periods = columnsWhere(cells, spellsPeriod).length;
    const known = this.known(cells);
    if (spellsPeriod(cells[start]) && periods < (start === 0 ? 3 : 2)) return false;
    if (known >= 3) return true;
    if (inTable && periods < 2 && known < 2 && !this.standsApart(row)) return false;
    // Otherwise it must stand over the figures, and over most of what stands beside them.
    const figures = figureColumns(this.sheet, row);
    const over = columnsWhere(cells, (cell, column) => isWording(cell) && figures.has(column)).length;
    const next = this.sheet.rows.slice(row + 1, row + 1 + MOST_HEADING_ROWS);
    const beforeFigures = next.slice(
      0,
      Math.max(
        0,
        next.findIndex((one) => one.some(isFigure)),
      ),
    );
    // One word under each group, such as `Número índice`, is a lower heading and no better a start.
    if (beforeFigures.some((one) => this.known([...new Set(one)]) > Math.max(1, known))) return false;
    if (figures.size === 0) return !inTable && known >= 2;
    if (inTable) return over >= Math.min(2, figures.size) && over * 2 >= figures.size;
    return over > 0 && !cells.some((cell) => /:$/.test(textOf(cell)));
  }

  private standsApart(row: number): boolean {
    const [above, texts] = [this.cells(row - 1), filled(this.cells(row))];
    if (!this.eager) return above.length === 0;
    return !above.some(isFigure) || (texts.length > 2 && new Set(texts).size === texts.length);
  }

  /** `2015 | 2024 | 2025` over `Oct | Dic | Ene`. */
  private isYearsOverMonths(row: number): boolean {
    const [cells, below] = [this.cells(row), this.cells(row + 1)];
    if (below.some(isFigure) || cells.some((cell) => isFigure(cell) && !yearIn(cell))) return false;
    const first = cells.findIndex((cell) => yearIn(cell) !== undefined);
    return first >= 0 && below.slice(first).some(monthNamed);
  }

  private isLower(row: number, above: readonly number[]): boolean {
    const cells = this.cells(row);
    const start = this.startOf(above);
    // A bare `1 | 2 | 3` is the first item, unless some of its columns hold words.
    const mayBeData =
      filled(cells).every(isFigure) && !this.cells(row + 1).some(isWording) && !/^\(/.test(textOf(cells[start]));
    if ((numbersColumns(cells, start) && !mayBeData) || this.isYearsOverMonths(row) || this.isYearsOverMonths(row - 1))
      return true;
    if (cells.length === 0) return this.mergesAt(row).some(({ top, bottom }) => above.includes(top) && bottom > row);
    if (cells.some(isFigure)) {
      const first = cells.findIndex(isFigure);
      const before = filled(cells.slice(0, first));
      // `Fecha | 30 | 60 | 90` under a group's heading.
      const areTerms = this.known(before) === 1 && /^30,60,90\b/.test(filled(cells).slice(1).map(textOf).join());
      return first > start && countsUp(cells) && (before.length === 0 || areTerms);
    }
    if (columnsWhere(cells, spellsPeriod).length > 2) return true;
    if (spellsPeriod(cells[start])) return false;
    // Under a heading of the first column, another text is a row's label, unless its row is plainly more headings.
    const labelled = cells.findIndex((cell) => cell !== '') === start && filled(this.cells(above[0] ?? 0)).length > 1;
    if (labelled && this.known(cells) < 2) return false;
    if (this.mergesAt(row).some(({ top, left }) => above.includes(top) && left === start)) return true;
    const figures = figureColumns(this.sheet, row);
    return cells.some((cell, column) => isWording(cell) && figures.has(column));
  }

  /** Group headings start to the right of the table's first column, or share a merged cell with the row below. */
  private isUpper(row: number, below: readonly number[]): boolean {
    const cells = this.cells(row);
    if (cells.length === 0 || cells.some((cell) => isFigure(cell) && !yearIn(cell))) return false;
    if (cells.some((cell) => /:/.test(textOf(cell)))) return false;
    const merges = this.mergesAt(row);
    const lower = this.cells(below[0] ?? 0);
    const start = lower.findIndex((cell) => cell !== '');
    const own = cells.findIndex((cell) => cell !== '');
    if (filled(cells).length > 1 && merges.some(({ bottom }) => bottom > row)) return true;
    if (own < start && filled(cells).length > 1) return true;
    const figures = figureColumns(this.sheet, below.at(-1) ?? 0);
    return own > start && own < lower.length && (figures.has(own) || filled(cells).length > 1);
  }

  private startOf(rows: readonly number[]): number {
    return Math.min(...rows.map((row) => this.cells(row).findIndex((cell) => cell !== '')).filter((at) => at >= 0));
  }

  private mergesAt(row: number): Merge[] {
    return this.sheet.merges?.filter(({ top, bottom }) => top <= row && row <= bottom) ?? [];
  }

  /** For each column, its headings from the top down. A group's heading stands over each of its columns. */
  over(headingRows: readonly number[], width: number): string[][] {
    const rows = headingRows.filter(
      (row) => !numbersColumns(this.cells(row), this.startOf(headingRows)) || row === headingRows[0],
    );
    const stacks = Array.from({ length: width }, (): string[] => []);
    const groupStarts = new Set<number>();
    for (const [depth, row] of rows.entries()) {
      const merges = new Map(this.mergesAt(row).map((merge) => [merge.left, merge]));
      const hasLower = (column: number): boolean => rows.slice(depth + 1).some((one) => this.cells(one)[column]);
      let [text, until] = ['', -1];
      for (const [column, stack] of stacks.entries()) {
        const own = unspaced(textOf(this.cells(row)[column]));
        const merge = merges.get(column);
        if (own !== '') [text, until] = [own, merge ? merge.right : hasLower(column) ? Infinity : column];
        else if (column > until || (until === Infinity && (groupStarts.has(column) || !hasLower(column)))) text = '';
        if (own !== '') groupStarts.add(column);
        if (text !== '') stack.push(text);
      }
    }
    return stacks;
  }
}
