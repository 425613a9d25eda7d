import type { Figure } from '@redet/core';
import { type Address, type Expression, literal, onSheet } from './expression';
import type { SpareRow } from './spare-rows';

/** What the cells of a column share. */
export interface Place {
  /** The sheet's name as a formula spells it: `'Name'!`. */
  sheet: string;
  column: string;
  /** Its figures stay as recorded. */
  pinned?: boolean;
  spare?: SpareRow;
}

/** The one cell that holds a figure. Wherever else the figure shows, that cell is referred to. There may be a million. */
export class Home implements Address {
  /** As its own sheet spells it. A recorded fact has none. */
  formula: string | undefined = undefined;
  float = NaN;
  error = NaN;
  /** True once the homes that it reads are settled, and the rest is filled in. */
  settled = false;

  constructor(
    readonly owner: Homes,
    readonly place: Place,
    readonly row: number,
    public figure: Figure,
  ) {}

  get sheet(): string {
    return this.place.sheet;
  }

  get column(): string {
    return this.place.column;
  }

  fill(formula: Expression | undefined): void {
    const { float, error } = formula ?? literal(this.figure);
    this.formula = formula && onSheet(this, formula.text);
    this.float = float;
    this.error = error;
    this.settled = true;
  }
}

/** Each figure's home. It is noted on the figure, so it holds only until another workbook is laid out. */
export class Homes {
  get({ note }: Figure): Home | undefined {
    return note instanceof Home && note.owner === this ? note : undefined;
  }

  set(figure: Figure, home: Home): void {
    figure.note = home;
  }
}
