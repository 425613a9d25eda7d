import {
  type Decimal,
  decimal,
  type DecimalText,
  Figure,
  inDigits,
  type Instant,
  type Language,
  pesos,
  tenDecimals,
  type Words,
} from '@redet/core';
import type { Format, Grid, Value } from './document';

// Numbers and dates as each language writes them. Intl would take the amounts through binary floating point.

type Amount = Figure | Decimal | DecimalText;

const valueOf = (amount: Amount): Decimal => (amount instanceof Figure ? amount.value : decimal(amount));

// prettier-ignore
const MONTHS: Record<Language, string[]> = {
  en: ['January', 'February', 'March', 'April', 'May', 'June', 'July', 'August', 'September', 'October', 'November', 'December'],
  es: ['enero', 'febrero', 'marzo', 'abril', 'mayo', 'junio', 'julio', 'agosto', 'septiembre', 'octubre', 'noviembre', 'diciembre'],
};

/** Keeps a sign with its number at the end of a line. */
const HARD_SPACE = '\u00a0';

function shortened(value: Value, decimals: number | undefined): Value {
  return decimals !== undefined && value instanceof Figure ? value.value.toDecimalPlaces(decimals).toFixed() : value;
}

export class Notation {
  constructor(readonly language: Language) {}

  money(amount: Amount): string {
    return this.digits(pesos(valueOf(amount))).replace(/^-?/, (sign) => `${sign}$${HARD_SPACE}`);
  }

  number(amount: Amount): string {
    return this.digits(tenDecimals(valueOf(amount)));
  }

  /** An index level in a sentence. */
  level(amount: Amount): string {
    return this.digits(valueOf(amount).toDecimalPlaces(4).toFixed());
  }

  /** Four decimals at least, so that a column lines up. One that ends by the eighth is whole, so that it can be checked. */
  factor(amount: Amount): string {
    const exact = valueOf(amount);
    const shown = exact.decimalPlaces() <= 8 ? exact : exact.toDecimalPlaces(6);
    return this.digits(shown.toFixed(Math.max(4, shown.decimalPlaces())));
  }

  /** Two decimals, or four where two would make a share that is just past a round threshold look equal to it. */
  percent(share: Amount): string {
    const exact = valueOf(share).times(100).toDecimalPlaces(4);
    const short = exact.toDecimalPlaces(2);
    const text = short.isInteger() && !exact.isInteger() ? exact.toFixed(4) : short.toFixed(2);
    return this.digits(text) + (this.language === 'es' ? `${HARD_SPACE}%` : '%');
  }

  /** A day or a month. */
  date(period: string): string {
    // A month's second certificate is `2025-03_2`.
    const [date = '', place] = period.split('_');
    return this.language === 'es' ? date.split('-').reverse().join('/') + (place ? ` (${place})` : '') : period;
  }

  /** `3 de marzo de 2025`. */
  day(day: string): string {
    return `${Number(day.slice(8))} ${this.language === 'es' ? 'de ' : ''}${this.month(day)}`;
  }

  /** To the minute, in Argentina's time, which is three hours behind all year. */
  instant(instant: Instant): string {
    const local = new Date(Date.parse(instant) - 3 * 3_600_000).toISOString();
    return `${this.date(local.slice(0, 10))} ${this.language === 'es' ? 'a las' : 'at'} ${local.slice(11, 16)}`;
  }

  /** `a, b y c`. */
  list(parts: readonly string[], comma = ', '): string {
    const and = this.language === 'en' ? ' and ' : /^h?i(?![aeo])/i.test(parts.at(-1) ?? '') ? ' e ' : ' y ';
    return parts.length < 2
      ? parts.join('')
      : parts.slice(0, -1).join(comma) + (comma === ', ' ? '' : comma.trim()) + and + parts.at(-1);
  }

  month(month: string): string {
    const name = MONTHS[this.language][Number(month.slice(5, 7)) - 1];
    return `${name} ${this.language === 'es' ? 'de ' : ''}${month.slice(0, 4)}`;
  }

  /** A cell as a page shows it. */
  show(value: Value, format: Format): string {
    if (value === undefined) return '';
    if (typeof value === 'number') return String(value);
    if (typeof value === 'object' && !(value instanceof Figure)) {
      return printable(('words' in value ? value.words : value)[this.language]);
    }
    if (format === 'money' || format === 'number' || format === 'factor' || format === 'percent') {
      return this[format](value);
    }
    if (value instanceof Figure) return this.number(value);
    return format === 'date' ? this.date(value) : printable(value);
  }

  /** A table's rows, totals last, with as many decimals throughout each column, so that its digits line up. */
  showGrid({ columns, rows, totals }: Grid): string[][] {
    const values = totals ? [...rows, totals] : rows;
    const texts = values.map((row) =>
      columns.map(({ format, mostDecimals }, at) => this.show(shortened(row[at], mostDecimals), format)),
    );
    const point = this.language === 'es' ? ',' : '.';
    const decimalsOf = (text = ''): number => text.split(point)[1]?.length ?? 0;
    for (const [at, { format }] of columns.entries()) {
      if (format !== 'number' && format !== 'factor') continue;
      const most = texts.reduce((decimals, row) => Math.max(decimals, decimalsOf(row[at])), 0);
      for (const [place, row] of texts.entries()) {
        // From the value, since a zero after a factor that was shortened would be a false digit.
        const value = values[place]?.[at];
        if (decimalsOf(row[at]) < most && (value instanceof Figure || typeof value === 'string'))
          row[at] = this.digits(valueOf(value).toFixed(most));
      }
    }
    return texts;
  }

  private digits(text: DecimalText): string {
    return inDigits(text)[this.language];
  }
}

export const EN: Notation = new Notation('en');
export const ES: Notation = new Notation('es');

export function notationOf(language: Language): Notation {
  return language === 'es' ? ES : EN;
}

export type Choose = (en: string, es: string) => string;

/** A sentence in both languages, from one function that is given each one's notation and picks its own wording. */
export function said(say: (n: Notation, t: Choose) => string): Words {
  return { en: say(EN, (en) => en), es: say(ES, (_en, es) => es) };
}

const QUOTED = /"[^"]*"|«[^»]*»/;
const DATE = /(?:19|20)\d\d-(?:0[1-9]|1[0-2])(?:-\d\d|_\d+)?/;
/** Only what cannot be an article (3.10), an item (1.2) or thousands (1.200). */
const FIGURE = /\d+\.\d\d?(?=%)|\d{3}\.\d\d|\d{4,}\.\d+|\d+\.\d{4,}/;
const TO_RESPELL = new RegExp(
  `${QUOTED.source}|(?<![\\w.,:/-])(?:(${DATE.source})|(${FIGURE.source}))(?![\\w/-]|[.,]\\d)`,
  'g',
);

/** One of the ledger's Spanish messages, with its dates and figures as the rest of a paper writes them. */
export function respelled(spanish: string): string {
  return spanish.replace(TO_RESPELL, (whole, date?: string, figure?: string) =>
    date ? ES.date(date) : figure ? inDigits(figure).es : whole,
  );
}

/** A step's label with its dates as Spanish writes them. Its other numbers are ids, so they stay. */
export function withSpanishDates({ en, es }: Words): Words {
  return { en, es: es.replace(TO_RESPELL, (whole, date?: string) => (date ? ES.date(date) : whole)) };
}

/** Users' text without what XML cannot hold, or what would reorder the figures beside it. */
export function printable(text: string): string {
  return text.replace(/(?!\n)[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu, ' ');
}

/** Text for HTML, SVG or a workbook's XML. */
export function escaped(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A number as programs read it. */
export function plainNumber(amount: Amount, format: Format): DecimalText {
  return format === 'money' ? pesos(valueOf(amount)) : tenDecimals(valueOf(amount));
}
