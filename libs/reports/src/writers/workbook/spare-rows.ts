import { type Caption, type Figure, type Month, words, type Words } from '@redet/core';
import { type Notation, withSpanishDates } from '../../notation';
import { cached, constantCell, textCell } from './cells';
import { type Address, type Expression, onSheet } from './expression';
import { Sheet, type SheetCell } from './sheet';

/** What a row of a table is about. */
export interface Subject {
  month?: Month;
  item?: string;
}

/** A step or a fact that no table shows. Unless its caption says, it is about whatever the rows that use it are. */
export class SpareRow {
  /** The other spare rows that its formula reads. */
  reads: readonly SpareRow[] = [];
  first?: Month;
  last?: Month;
  item?: string;
  private isUsed = false;

  constructor(
    readonly address: Address,
    private readonly own: Subject = {},
  ) {
    this.first = this.last = own.month;
    this.item = own.item;
  }

  usedFor(first: Month | undefined, last: Month | undefined, item: string | undefined): void {
    if (first === undefined && item === undefined) return;
    if (this.own.month === undefined && first !== undefined && last !== undefined) {
      if (this.first === undefined || first < this.first) this.first = first;
      if (this.last === undefined || last > this.last) this.last = last;
    }
    if (this.own.item === undefined) this.item = !this.isUsed || this.item === item ? item : undefined;
    this.isUsed = true;
  }
}

const HEADINGS = [
  words('Concept', 'Concepto'),
  words('Value', 'Valor'),
  words('For the month', 'Para el mes'),
  words('For the item', 'Para el ítem'),
  words('Article', 'Norma'),
];

/** Two sheets for what the report's tables do not show: recorded facts, and the steps between. */
export class SpareRows {
  private readonly facts: Sheet;
  private readonly steps: Sheet;
  private readonly made: SpareRow[] = [];

  constructor(private readonly notation: Notation) {
    this.facts = this.sheet(words('Data', 'Datos'), words('Other recorded data', 'Otros datos registrados'), [
      ...HEADINGS,
      words('Event', 'Asiento'),
    ]);
    this.steps = this.sheet(
      words('Working', 'Cálculo'),
      words('Steps between the tables', 'Pasos intermedios del cálculo'),
      HEADINGS,
    );
  }

  forFact(fact: Figure, caption: Caption): SpareRow {
    const { origin } = caption;
    const event = textCell(this.notation, origin && `${origin.stream} #${origin.revision}`, 'muted');
    return this.add(this.facts, caption, { look: 'input', format: 'number', number: cached(fact) }, event);
  }

  forStep(step: Figure, caption: Caption, { text }: Expression): SpareRow {
    return this.add(this.steps, caption, this.formulaCell(cached(step), text));
  }

  forPart({ text, float }: Expression): SpareRow {
    const label = words('Part of a long sum', 'Parte de una suma larga');
    return this.add(this.steps, { label }, this.formulaCell(String(float), text));
  }

  /** Those that have rows so far. */
  get sheets(): Sheet[] {
    return [this.steps, this.facts].filter((sheet) => sheet.rowCount > (sheet.headingRow ?? 0));
  }

  /** Once every other sheet is written. A row is made after those that it reads, so going backwards meets its users first. */
  finish(): Sheet[] {
    for (const { reads, first, last, item } of this.made.toReversed()) {
      for (const read of reads) read.usedFor(first, last, item);
    }
    return this.sheets;
  }

  private formulaCell(number: string, formula: string): SheetCell {
    return { look: 'plain', format: 'number', number, formula: onSheet(this.steps.address(1), formula) };
  }

  private add(sheet: Sheet, caption: Caption, value: SheetCell, ...more: SheetCell[]): SpareRow {
    const { notation } = this;
    const row = new SpareRow(sheet.address(1), caption);
    this.made.push(row);
    sheet.addLater(1, () =>
      sheet.fitted([
        textCell(notation, withSpanishDates(caption.label)),
        value,
        this.monthsOf(row),
        textCell(notation, row.item),
        textCell(notation, caption.article, 'muted'),
        ...more,
      ]),
    );
    return row;
  }

  private monthsOf({ first, last }: SpareRow): SheetCell {
    const { notation } = this;
    if (first === last) return constantCell(notation, first, 'date', 'plain');
    return textCell(notation, `${notation.show(first, 'date')} – ${notation.show(last, 'date')}`);
  }

  private sheet(name: Words, title: Words, headings: Words[]): Sheet {
    const say = (text: Words): string => this.notation.show(text, 'text');
    const sheet = new Sheet(say(name));
    sheet.widths = [70, 22, 21, 14, 30, 36].slice(0, headings.length);
    sheet.addText(say(title), 'title');
    sheet.addHeadings(headings.map((one, at) => ({ text: say(one), format: at === 1 ? 'number' : 'text' })));
    return sheet;
  }
}
