import { addMonths, type Day, dayIn, dayOfMonth, invalid, lastDayOf, monthOf, Refusal, words } from '@redet/core';

/** The jurisdiction whose holidays count, as `extendCalendar` names it. */
export const BUENOS_AIRES = 'buenos-aires';

/** Cites the Reglamento de Razonabilidad de Precios. */
export function art(...articles: number[]): string {
  return `Reglamento de Razonabilidad, ${articles.length > 1 ? 'arts.' : 'art.'} ${articles.join(', ')}`;
}

/** The same day so many months on, or the last day of a month that lacks it. */
export function monthsAfter(day: Day, months: number): Day {
  const month = addMonths(monthOf(day), months);
  return dayIn(month, Math.min(dayOfMonth(day), dayOfMonth(lastDayOf(month))));
}

/** Runs a rule on one part of an input, so that its refusal gives the whole path to the field. */
export function within<T>(path: string, rule: () => T): T {
  try {
    return rule();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const field = [path, error.where.field].filter(Boolean).join('.');
    throw new Refusal(error.code, error.words, { ...error.where, field });
  }
}

/** The name of the only one of `names` that the input gives. */
export function exactlyOne<T extends object, Name extends keyof T & string>(
  input: T,
  names: readonly Name[],
  article: string,
): Name {
  const [first, second] = names.filter((name) => input[name] !== undefined);
  if (first && !second) return first;
  const list = names.map((name) => `\`${name}\``).join(', ');
  const why = words(`Give exactly one of ${list}.`, `Indique uno, y solo uno, de ${list}.`);
  throw invalid(second ?? names[0] ?? '', why, article);
}

/** A field that is optional in its shape, and that this use of the shape needs. */
export function needed<T>(value: T | undefined, field: string, en: string, es: string, article: string): T {
  if (value === undefined)
    throw invalid(field, words(`This field is missing. ${en}`, `Falta este dato. ${es}`), article);
  return value;
}
