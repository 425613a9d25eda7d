import { type Decimal, decimal, total } from '@redet/core';
import { wordsOf } from '../cells/cell';
import { isFar } from '../tables/review';
import { unitIn } from '../tables/units';

// What a budget does with its total after the last item: VAT, overheads, a coefficient, a discount.

/** A row that is no item, and states an amount. */
export interface Stated {
  row: number;
  column: number;
  label: string;
  value: Decimal;
  isTotal: boolean;
  /** A percentage in its label or beside it, as a fraction. */
  rate?: Decimal;
}

export interface Foot {
  /** Some total is the sum of the lines, or that with its mark-ups. */
  confirmed: boolean;
  markups: { row: number; name: string; amount: Decimal }[];
  /** With the mark-ups. */
  total: Decimal;
  /** Each total, with what it should be. */
  totals: { stated: Stated; worked: Decimal }[];
  leftOut: Stated[];
  /** A spreadsheet's own row of totals, which adds up the totals above it too. */
  ownTotals: Stated[];
}

const MARKUP =
  /\b(i ?v ?a|vat|gastos|g ?g|beneficios?|utilidad(es)?|impuestos?|ingresos brutos|ii ?bb|imprevistos|honorarios|financier[oa]s?|overheads?|profit|tax(es)?)\b/;
const DISCOUNT = /\b(descuento|bonificacion|rebaja|discount)\b/;
const COEFFICIENT = /\b(coef\w*|factor|k|c ?r|pase)\b/;
/** How the price is paid or secured, and figures of another kind. None of them changes the price. */
const ASIDE =
  /\b(anticipos?|acopios?|garantias?|reparos?|retencion(es)?|saldo|superficie|sup|plazo|cuit|fecha|expediente|tipo de cambio|(por|x|el) m2)\b/;
const VAT_RATES = ['0.21', '0.105'].map((rate) => decimal(rate));

export function namesMarkup(label: string): boolean {
  return [MARKUP, DISCOUNT, COEFFICIENT].some((pattern) => pattern.test(wordsOf(label)));
}

export function isAside(label: string): boolean {
  return ASIDE.test(wordsOf(label)) || unitIn(label).currency !== undefined;
}

/** Whether a figure that a foot does not explain may be the price, or a part of it. */
export function mayChange({ label, value }: Stated, { total: final, markups }: Foot): boolean {
  const said = wordsOf(label);
  if (isAside(label) || /\binclu/.test(said) || value.isZero() || !isFar(value, final)) return false;
  if (value.gt(final) || value.lt(0)) return true;
  if (value.times(2).gt(final) && /\b(monto|precio|importe|oferta\w*|adjudica\w+|contrat\w+)\b/.test(said)) return true;
  // The VAT that a total has within it is only shown.
  const isWithin = VAT_RATES.some((rate) => !isFar(value, final.times(rate).div(rate.plus(1))));
  return namesMarkup(label) && !isWithin && markups.length === 0;
}

/** 0.105 for `IVA 10,5%`. */
export function rateIn(label: string): Decimal | undefined {
  const written = /(\d{1,3}(?:[.,]\d{1,6})?) ?%/.exec(label)?.[1];
  return written === undefined ? undefined : decimal(written.replace(',', '.')).div(100);
}

const isCoefficient = ({ label, value }: Stated): boolean =>
  COEFFICIENT.test(wordsOf(label)) && value.gt(0) && value.lt(5);

/** Follows the foot from the sum of the lines. `isSubtotal` tells the sums of the last sections, which may stand there too. */
export function followFoot(rows: readonly Stated[], lines: Decimal, isSubtotal: (stated: Stated) => boolean): Foot {
  const foot: Foot = { confirmed: false, markups: [], total: lines, totals: [], leftOut: [], ownTotals: [] };
  let pending: Stated[] = [];
  const apply = (steps: readonly Stated[]): void => {
    foot.markups.push(...markupsOf(steps, foot.total));
    foot.leftOut.push(...pending.filter((one) => !steps.includes(one)));
    foot.total = after(steps, foot.total);
    pending = [];
  };
  for (const [at, stated] of rows.entries()) {
    const named = pending.filter(({ label }) => namesMarkup(label) && !isAside(label));
    const apart = (steps: Stated[]): Decimal => after(steps, foot.total).minus(stated.value).abs();
    const steps = [[], named, pending].sort((a, b) => apart(a).comparedTo(apart(b)))[0] ?? [];
    const worked = after(steps, foot.total);
    const isExact = apart(steps).lte('0.011');
    // An "anticipo financiero" is no financial cost. Only a later total that includes it makes it part of the price.
    if (isAside(stated.label) && isFar(stated.value, worked) && (foot.confirmed || !stated.isTotal)) {
      (foot.confirmed ? foot.leftOut : pending).push(stated);
      continue;
    }
    if (!isExact && stated.isTotal && isSubtotal(stated)) continue;
    // A total may be headed anything, but only its label excuses it from being exact.
    if (
      stated.isTotal
        ? !isFar(stated.value, worked)
        : apart(steps).lte(1) || (!isFar(stated.value, worked) && !namesMarkup(stated.label))
    ) {
      apply(steps);
      foot.totals.push({ stated, worked });
      foot.confirmed = true;
      if (steps.length > 0) foot.total = stated.value;
      continue;
    }
    const implied = (stated.isTotal || namesMarkup(stated.label)) && impliedMarkup(stated, foot.total);
    if (implied) {
      apply([implied]);
      foot.confirmed = true;
    } else if (!stated.isTotal && (namesMarkup(stated.label) || !isSubtotal(stated))) pending.push(stated);
    else if (!stated.isTotal || addsUpTo(pending, stated.value)) continue;
    else if (foot.confirmed && addsUpTo([{ value: lines }, ...rows.slice(0, at)], stated.value, 2))
      foot.ownTotals.push(stated);
    else {
      apply(named);
      foot.totals.push({ stated, worked: foot.total });
    }
  }
  // With no total after it, a mark-up counts if its rate gives it. VAT that a total already includes does not.
  let base = foot.total;
  apply(
    pending.filter((one) => {
      const rates = one.rate ? [one.rate] : VAT_RATES;
      const fits = [base, lines].some((of) => rates.some((rate) => !isFar(one.value.abs(), of.times(rate))));
      if (!namesMarkup(one.label) || isAside(one.label) || !(fits || isCoefficient(one))) return false;
      base = after([one], base);
      return true;
    }),
  );
  return foot;
}

function markupsOf(steps: readonly Stated[], base: Decimal): Foot['markups'] {
  return steps.map((step) => {
    const amount = isCoefficient(step) ? base.times(step.value.minus(1)) : signed(step);
    base = base.plus(amount);
    return { row: step.row, name: step.label, amount };
  });
}

function signed({ label, value }: Stated): Decimal {
  return DISCOUNT.test(wordsOf(label)) ? value.abs().neg() : value;
}

function after(steps: readonly Stated[], base: Decimal): Decimal {
  return base.plus(total(markupsOf(steps, base).map(({ amount }) => amount)));
}

/** A total of the last mark-ups, or a spreadsheet's own row of totals, which adds up the totals above it too. */
function addsUpTo(rows: readonly { value: Decimal }[], sum: Decimal, least = 1): boolean {
  return rows.some(
    (_, at) =>
      rows.length - at >= least &&
      total(rows.slice(at).map(({ value }) => value))
        .minus(sum)
        .abs()
        .lte(1),
  );
}

/** "Total con IVA" straight after the total without it. */
function impliedMarkup(stated: Stated, base: Decimal): Stated | undefined {
  const rates = stated.rate ? [stated.rate] : /\bi ?v ?a\b|\bvat\b/.test(wordsOf(stated.label)) ? VAT_RATES : [];
  const fits = rates.some((rate) => !isFar(stated.value, base.times(rate.plus(1))));
  return fits ? { ...stated, value: stated.value.minus(base) } : undefined;
}
