import { BriefStep, type Caption, derivationIn, derivationOf, type Figure } from '@redet/core';
import { publicationKey, publicationOf } from '../../working';
import { type Address, type Cells, type Expression, expressionOf, onSheet, reference, spell } from './expression';
import { Home, Homes, type Place } from './homes';
import type { SpareRow, SpareRows, Subject } from './spare-rows';

/** A step that is worked out twice is looked for among this many rows of a sheet. Long tables hold none. */
const ROWS_WITH_TWINS = 5_000;

/** How many figures deep the walk goes on the stack. */
const DEEPEST = 100;
const TOO_DEEP = new RangeError('A chain of figures is too long for the stack.');
const TOO_LONG = new RangeError('A formula is too long for one cell.');

/** Turns the graph of figures into formulas between cells. */
export class Formulas implements Cells {
  private readonly homes = new Homes();
  private readonly placed: Home[] = [];
  /** The rules make a new figure each time that they read a fact; it gets one cell all the same. */
  private readonly facts = new Map<string, Home>();
  /** So too a step that is worked out twice, once it is seen to have the same formula. */
  private readonly steps = new Map<string, Home>();
  private readonly twinsSought = new Set<Figure>();
  /** The spare rows that the formula in hand reads. */
  private reads: SpareRow[] = [];
  /** The figures being settled, each waiting for the next. */
  private readonly path: Figure[] = [];
  private deepest = 0;
  /** The sheet of the formula in hand, if all of it is taken to go there. */
  private here = '';

  constructor(
    private readonly spare: SpareRows,
    private readonly subjectAt: (address: Address) => Subject,
  ) {}

  /** Offers a cell as a figure's home, and gives the home that it has: the first one offered. A constant has none. */
  place(figure: Figure, place: Place, row: number): Home | undefined {
    const known = this.homes.get(figure);
    if (known) return known;
    const fact = factKey(figure);
    if (fact === undefined && isConstant(figure)) return undefined;
    const same = this.sameFact(figure, fact);
    if (same) return same;
    const home = new Home(this.homes, place, row, figure);
    this.adopt(figure, home, fact);
    // Until its row is written, only its value is known. That is enough for the totals that read it.
    if (figure.isForgotten) home.fill(undefined);
    else this.placed.push(home);
    return home;
  }

  /** The same for a figure that lives only while its row is written, and so is not listed. */
  placeInPassing(figure: Figure, place: Place, row: number): Home | undefined {
    if (isConstant(figure)) return undefined;
    if (!this.homes.get(figure)) this.homes.set(figure, new Home(this.homes, place, row, figure));
    return this.homes.get(figure);
  }

  /** Reads `other` from the cell of `figure`, which is the same thing under another name. */
  equate(other: Figure, figure: Figure): void {
    const home = this.homeOf(figure);
    if (home && other.text === figure.text) this.homes.set(other, home);
  }

  /** Gives every placed figure its formula. */
  settle(): void {
    for (const home of this.placed) this.absorbNames(home);
    for (const home of this.placed.splice(0)) this.settleOne(home);
  }

  settleOne(home: Home): void {
    if (!home.settled) this.settleFrom(home.figure);
  }

  find(figure: Figure): Expression | undefined {
    const home = this.homes.get(figure);
    return home && this.referTo(figure, home);
  }

  findStep(step: Figure): Expression {
    return this.referTo(step, this.homeOf(step));
  }

  spill(part: Expression): Expression {
    if (this.here) throw TOO_LONG;
    const row = this.spare.forPart(part);
    this.reads.push(row);
    return reference(row.address, part);
  }

  private referTo(figure: Figure, known: Home | undefined): Expression {
    const home = known?.settled ? known : this.settled(figure, known);
    if (home.place.spare) this.reads.push(home.place.spare);
    return reference(home, home, this.here);
  }

  private homeOf(figure: Figure): Home | undefined {
    return this.homes.get(figure) ?? this.sameFact(figure, factKey(figure));
  }

  private sameFact(figure: Figure, key: string | undefined): Home | undefined {
    const same = key === undefined ? undefined : this.facts.get(key);
    if (same) this.homes.set(figure, same);
    return same;
  }

  private adopt(figure: Figure, home: Home, fact: string | undefined): void {
    this.homes.set(figure, home);
    if (fact !== undefined) this.facts.set(fact, home);
    else if (home.row <= ROWS_WITH_TWINS && figure.working.kind === 'step') {
      const key = stepKey(figure);
      if (!this.steps.has(key)) this.steps.set(key, home);
    }
  }

  /** "The factor, as approved" is only another name for "the factor", so its cell takes the formula itself. */
  private absorbNames(home: Home): void {
    for (;;) {
      const named = home.place.pinned || home.figure instanceof BriefStep ? undefined : derivationOf(home.figure);
      if (!named || !isUnpublishedStep(named) || this.homeOf(named)) return;
      home.figure = named;
      this.adopt(named, home, factKey(named));
    }
  }

  /** Where a chain is too long for the stack, its figures wait in `path`, and the last is taken up afresh. */
  private settleFrom(start: Figure): void {
    for (let next: Figure | undefined = start; next; next = this.path.pop()) {
      this.deepest = this.path.length + DEEPEST;
      try {
        const home = this.homeOf(next);
        if (!home?.settled) this.settled(next, home);
      } catch (error) {
        if (error !== TOO_DEEP) throw error;
      }
    }
  }

  /** Spells a figure's formula, which first settles all that it reads. A step with no home gets a spare row. */
  private settled(asked: Figure, home: Home | undefined): Home {
    if (this.path.push(asked) > this.deepest) throw TOO_DEEP;
    const { reads, here } = this;
    const figure = home?.figure ?? asked;
    const formula = this.formulaAt(home?.place, figure);
    if (home) this.fillPlaced(home, formula);
    else this.findRow(figure, formula);
    this.reads = reads;
    this.here = here;
    this.path.pop();
    return home ?? (this.homes.get(figure) as Home);
  }

  /** Parts of a long formula move to another sheet, so that one is spelled again, with every sheet's name. */
  private formulaAt(place: Place | undefined, figure: Figure): Expression | undefined {
    this.reads = [];
    this.here = place?.sheet ?? '';
    try {
      return place?.pinned ? undefined : this.formulaOf(figure);
    } catch (error) {
      if (error !== TOO_LONG) throw error;
      return this.formulaAt(undefined, figure);
    }
  }

  private formulaOf(figure: Figure): Expression | undefined {
    const { working } = figure;
    if (working.kind !== 'step') return spell(figure, working, this);
    const derivation = derivationIn(working, figure);
    return derivation && expressionOf(derivation, this);
  }

  private fillPlaced(home: Home, formula: Expression | undefined): void {
    home.fill(formula);
    if (this.reads.length === 0) return;
    const { month, item } = this.subjectAt(home);
    for (const row of this.reads) row.usedFor(month, month, item);
  }

  private findRow(step: Figure, formula: Expression | undefined): void {
    const twin = formula && this.steps.get(stepKey(step));
    if (twin && !twin.settled && !this.twinsSought.has(step)) {
      this.twinsSought.add(step);
      this.settled(twin.figure, twin);
    }
    // A twin may itself read this step, and have settled it.
    if (this.homes.get(step)) return;
    if (formula && twin?.settled && twin.formula === onSheet(twin, formula.text)) this.homes.set(step, twin);
    else this.addRow(step, formula);
  }

  private addRow(step: Figure, formula: Expression | undefined): void {
    // A step that only renames a cell needs no row.
    const row = formula?.address ? this.reads.at(-1) : this.rowFor(step, formula);
    const address = formula?.address ?? (row as SpareRow).address;
    const home = new Home(this.homes, { sheet: address.sheet, column: address.column, spare: row }, address.row, step);
    home.fill(formula);
    this.adopt(step, home, factKey(step));
  }

  private rowFor(step: Figure, formula: Expression | undefined): SpareRow {
    if (!formula) return this.spare.forFact(step, captionOf(step));
    const row = this.spare.forStep(step, captionOf(step), formula);
    row.reads = this.reads;
    return row;
  }
}

function isConstant(figure: Figure): boolean {
  return !(figure instanceof BriefStep) && !figure.isForgotten && figure.working.kind === 'constant';
}

function isUnpublishedStep(figure: Figure): boolean {
  return figure instanceof BriefStep || (figure.working.kind === 'step' && !publicationOf(figure));
}

function captionOf({ working }: Figure): Caption {
  if (working.kind !== 'step') throw new TypeError('Only a named figure is a step.');
  return working.caption;
}

function stepKey(step: Figure): string {
  return `${step.text} ${captionOf(step).label.en}`;
}

function factKey(figure: Figure): string | undefined {
  if (figure instanceof BriefStep) return undefined;
  const { working } = figure;
  if (working.kind !== 'step') return undefined;
  const { origin, label } = working.caption;
  if (origin && 'series' in origin) return publicationKey(origin);
  // Joined, it is one string, rather than a tree of its pieces.
  return working.derive ? undefined : [origin?.stream, origin?.revision, figure.text, label.en].join(' ');
}
