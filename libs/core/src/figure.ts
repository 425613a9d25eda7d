import type { Day, Month } from './dates';
import { Decimal, decimal, type DecimalText, roundTo, total, totalOfTexts } from './decimal';
import type { Words } from './words';

/** The event that a figure was read from. */
export interface Origin {
  stream: string;
  revision: number;
}

/** The publication that an index value was read from. */
export interface IndexOrigin extends Origin {
  series: string;
  period: string;
  publishedOn: Day;
  provisional: boolean;
  /** It came out later, and is taken to have been out on its usual day. */
  assumed?: boolean;
}

export interface Caption {
  label: Words;
  article?: string;
  origin?: Origin | IndexOrigin;
  /** What it is about, where its label does not say. */
  month?: Month;
  item?: string;
}

export type Working =
  | { kind: 'constant' }
  | { kind: 'sum' | 'min' | 'max'; of: readonly Figure[] }
  | { kind: 'minus' | 'times' | 'over' | 'power'; left: Figure; right: Figure }
  | { kind: 'round' | 'truncate' | 'significant'; of: Figure; digits: number }
  | { kind: 'step'; caption: Caption; derive?: () => Figure | undefined };

const FORGOTTEN: Working = { kind: 'constant' };

/** A figure, or a constant that needs no explaining. */
export type Operand = Figure | DecimalText;

/**
 * A decimal that remembers how it was worked out. Rules are written once, over figures; the value, its explanation
 * and a spreadsheet's formulas are three readings of the same working, so they cannot drift apart.
 */
export class Figure {
  /** Where a walk over very many figures, one walk at a time, keeps what it has found, since a Map is slow. */
  note: unknown = undefined;

  // A large contract has millions of figures. So a product or a quotient is worked out only when it is read and forgets
  // its fifty digits once they are rounded or added, and a working that is quick to build again may be a function.
  constructor(
    protected known: Decimal | DecimalText | undefined,
    private how: Working | (() => Working),
  ) {}

  get value(): Decimal {
    const { known } = this;
    return typeof known === 'string' ? new Decimal(known) : (known ?? (this.known = valueOf(this.working)));
  }

  /** Its value, with every digit. */
  get text(): DecimalText {
    return typeof this.known === 'string' ? this.known : this.value.toFixed();
  }

  get isCompact(): boolean {
    return typeof this.known === 'string';
  }

  /** Keeps its value as text, in a sixth of the memory: for one of very many, once the arithmetic is over. */
  compact(): this {
    const { how } = this;
    // A constant is shared by every contract, and read all the time.
    if (typeof how !== 'function' && how.kind === 'constant') return this;
    this.known = how instanceof Naming ? how.derive().compact().text : this.text;
    return this;
  }

  get working(): Working {
    return typeof this.how === 'function' ? this.how() : this.how;
  }

  /** Keeps its value alone, for one who can work it out again. Not for a figure that others may read. */
  forgetWorking(): this {
    if (this.how !== FORGOTTEN && this.compact().isCompact) this.how = FORGOTTEN;
    return this;
  }

  get isForgotten(): boolean {
    return this.how === FORGOTTEN;
  }

  /** Frees memory, and changes nothing. */
  forgetProducts(): this {
    const { how } = this;
    if (this.known && typeof how !== 'function' && (how.kind === 'times' || how.kind === 'over')) {
      this.known = undefined;
      how.left.forgetProducts();
      how.right.forgetProducts();
    }
    return this;
  }

  plus(other: Operand): Figure {
    return sum([this, figure(other)]);
  }

  minus(other: Operand): Figure {
    return worked({ kind: 'minus', left: this, right: figure(other) });
  }

  times(other: Operand): Figure {
    return new Figure(undefined, { kind: 'times', left: this, right: figure(other) });
  }

  over(other: Operand): Figure {
    const right = figure(other);
    if (right.value.isZero()) throw new RangeError('A rule divided by zero.');
    return new Figure(undefined, { kind: 'over', left: this, right });
  }

  power(other: Operand): Figure {
    const right = figure(other);
    return new Figure(power(this.value, right.value), { kind: 'power', left: this, right });
  }

  /** Rounds to so many decimals, halves away from zero. */
  round(digits: number): Figure {
    return worked({ kind: 'round', of: this, digits });
  }

  /** Drops the decimals after so many. */
  truncate(digits: number): Figure {
    return new Figure(roundTo(this.value, digits, true), { kind: 'truncate', of: this, digits });
  }

  significant(digits: number): Figure {
    return new Figure(this.value.toSignificantDigits(digits), { kind: 'significant', of: this, digits });
  }

  /** Names this figure, which makes it a step of the explanation. One of very many leaves its caption for later. */
  as(label: Words | (() => Caption), article?: string): Figure {
    const naming = new Naming(this, typeof label === 'function' ? label : { label, article });
    return new Figure(isRetracing ? undefined : (this.known ?? this.value), naming);
  }
}

let isRetracing = false;

/**
 * One of very many steps. It keeps its value alone, and runs `work` again whenever its working is read, this time with
 * no arithmetic. So `work` must be pure and end in `as`, and a figure that others use too must be made outside it.
 */
export class BriefStep extends Figure {
  constructor(private readonly work: () => Figure) {
    super(work().value, untraced);
  }

  override get working(): Working {
    const wasRetracing = isRetracing;
    isRetracing = true;
    try {
      const { working } = this.work();
      if (working instanceof Naming) (working.derive() as BriefStep).known ??= this.known;
      return working;
    } finally {
      isRetracing = wasRetracing;
    }
  }
}

function untraced(): never {
  throw new TypeError('A brief step builds its own working.');
}

abstract class Step {
  readonly kind = 'step';

  constructor(private readonly about: Caption | (() => Caption)) {}

  get caption(): Caption {
    return typeof this.about === 'function' ? this.about() : this.about;
  }
}

class Naming extends Step {
  constructor(
    private readonly named: Figure,
    about: Caption | (() => Caption),
  ) {
    super(about);
  }

  derive(): Figure {
    return this.named;
  }
}

class Recording extends Step {
  constructor(
    about: Caption | (() => Caption),
    private derivation: Figure | undefined | (() => Figure | undefined),
  ) {
    super(about);
  }

  derive(): Figure | undefined {
    return typeof this.derivation === 'function' ? (this.derivation = this.derivation()) : this.derivation;
  }
}

function worked(working: Working): Figure {
  return new Figure(isRetracing ? undefined : valueOf(working), working);
}

function valueOf(working: Working): Decimal {
  switch (working.kind) {
    case 'times':
      return working.left.value.times(working.right.value);
    case 'over':
      return working.left.value.div(working.right.value);
    case 'minus':
      return working.left.value.minus(working.right.value);
    case 'round': {
      const value = roundTo(working.of.value, working.digits);
      working.of.forgetProducts();
      return value;
    }
    case 'sum':
      return totalOf(working.of);
    default:
      if (working instanceof Naming) return working.derive().value;
      throw new TypeError(`A figure of kind ${working.kind} cannot lack its value.`);
  }
}

function totalOf(parts: readonly Figure[]): Decimal {
  if (parts.length > 2 && parts.every((part) => part.isCompact)) return totalOfTexts(parts.map(({ text }) => text));
  const value = total(parts.map((part) => part.value));
  for (const part of parts) part.forgetProducts();
  return value;
}

export function figure(operand: Operand): Figure {
  return typeof operand === 'string' ? new Figure(new Decimal(operand), { kind: 'constant' }) : operand;
}

export const ZERO: Figure = figure('0');
export const ONE: Figure = figure('1');

/** A fact that the calculation starts from. */
export function given(value: DecimalText | Decimal, label: Words, about: Omit<Caption, 'label'> = {}): Figure {
  return new Figure(decimal(value), { kind: 'step', caption: { label, ...about } });
}

/** A figure that an event holds. Its value is the recorded one; `derive` runs only if it has to be explained. */
export function recorded(
  value: DecimalText | Decimal,
  caption: Caption | (() => Caption),
  derive: () => Figure | undefined,
): Figure {
  return new Figure(decimal(value), new Recording(caption, derive));
}

export function sum(of: readonly Figure[]): Figure {
  return worked({ kind: 'sum', of });
}

export function least(first: Figure, second: Figure): Figure {
  return new Figure(Decimal.min(first.value, second.value), { kind: 'min', of: [first, second] });
}

export function greatest(first: Figure, second: Figure): Figure {
  return new Figure(Decimal.max(first.value, second.value), { kind: 'max', of: [first, second] });
}

/** The working behind a step, if it has one that gives its value. One that does not would be a false explanation. */
export function derivationOf(step: Figure): Figure | undefined {
  return derivationIn(step.working, step);
}

/** The same for one who has read the step's working already, which may be built each time. */
export function derivationIn(working: Working, step: Figure): Figure | undefined {
  if (working instanceof Naming) return working.derive();
  const derived = working.kind === 'step' ? working.derive?.() : undefined;
  return derived && (derived.value === step.value || derived.value.equals(step.value)) ? derived : undefined;
}

/** Runs `work` on the first call only. */
export function once<T>(work: () => T): () => T {
  let result: { value: T } | undefined;
  return () => (result ??= { value: work() }).value;
}

// A fractional power costs some fifty divisions, and a ledger meets the same few rates over and over.
const powers = new Map<string, Decimal>();
const POWERS_KEPT = 2_000;

function power(base: Decimal, exponent: Decimal): Decimal {
  const key = `${base.toFixed()}^${exponent.toFixed()}`;
  let result = powers.get(key);
  if (!result) {
    if (powers.size >= POWERS_KEPT) powers.clear();
    powers.set(key, (result = base.pow(exponent)));
  }
  return result;
}
