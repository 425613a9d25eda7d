import { wordsOf } from '../cells/cell';

// Whether figures are levels, or changes from one period to another. A change must never be recorded as a level.

export type Measure = 'LEVELS' | 'CHANGES' | 'UNSURE';

const CHANGE_HEADING =
  /^(v m|v i a|v ia|v acum|change|aumento|incremento|inflacion|inflation|diferencia|dif)\b|\b(mom|yoy|ytd|var|variacion(es)?|variation|incidencias?|interanual|intermensual|(pct|percent) change|cambio porcentual|(mes|ano) anterior|respecto (al?|del?))\b|^(m m|i a|a a)$/;
const LEVEL_HEADING = /^((numeros? )?indices?|index|niveles)( ?\d)?( base\b.*)?$/;
const CHANGE_TITLE =
  /\b(var|variacion(es)?|variation|incidencias?|(pct|percent) changes?|cambios? porcentual(es)?|inflacion (mensual|interanual))\b/;
/** `Indicador de la variación del costo` is the name of a level. */
const NAME_OF_AN_INDEX =
  /\bvariacion de(l| la| los)? (costos?|precios)\b(?!.*\b(porcent|mensual|interanual|respecto|acumulad))/;
const LEVEL_TITLE =
  /\bnumeros? indices?\b|\bindices (y|e|correspondientes)\b|\b(y|e) (numeros )?indices\b|^indices\b(?! de)|\bindice y\b|\bniveles\b/;

const CHANGE_NOTE =
  /\b(valores|cifras|datos) (\w+ ){0,3}(son|expresan|expresad\w+ (en|como)|corresponden a|representan|indican|en) (las? )?(variacion|porcentaje)/;

/** `Mensual` or `Acumulado` alone: beside an index they are its changes, and elsewhere they may be anything. */
export function namesSpan(heading: string | undefined): boolean {
  return /^(mensual|anual|acumulad[oa]( anual| en el ano| \d{4})?|en el ano|ultimos 12 meses)$/.test(wordsOf(heading));
}

export function notesSayChanges(notes: readonly string[]): boolean {
  return notes.some((note) => CHANGE_NOTE.test(wordsOf(note)));
}

/** An office's own guess at a month that is not out yet. */
export function isForecast(text: string | undefined): boolean {
  return /\b(proyectad[oa]s?|proyeccion(es)?|estimad[oa]s?|forecast|projected)\b/.test(wordsOf(text));
}

export function isRate(text: string | undefined): boolean {
  const plain = wordsOf(text);
  return /\b(tasas?|tna|t n a|tea|tem|rate|nominal anual|efectiva)\b/.test(plain) && !CHANGE_HEADING.test(plain);
}

export function namesChange(text: string | undefined): boolean {
  return text !== undefined && CHANGE_HEADING.test(wordsOf(text));
}

export function isLevelHeading(text: string): boolean {
  return LEVEL_HEADING.test(wordsOf(text));
}

/** What a column's headings say, if anything. */
export function measureOfHeadings(headings: readonly string[]): Measure | undefined {
  if (headings.some(namesChange)) return 'CHANGES';
  return headings.some(isLevelHeading) ? 'LEVELS' : undefined;
}

/** What a table's titles say, if anything. */
export function measureOfTitles(titles: readonly string[]): Measure | undefined {
  const lines = titles.map(wordsOf);
  const changes = lines.filter((line) => CHANGE_TITLE.test(line));
  const levels = lines.some((line) => LEVEL_TITLE.test(line));
  if (changes.length === 0) return levels || titles.some((title) => /= ?100\b/.test(title)) ? 'LEVELS' : undefined;
  return levels || changes.every((line) => NAME_OF_AN_INDEX.test(line)) ? 'UNSURE' : 'CHANGES';
}

const FEWEST_STEPS = 5;
/** Few months have had a higher rate of change than this, in percent. */
const SMALL = 30;

/** Whatever they are called, figures are changes if they are small and often leap by a tenth, both up and down. */
export function movesLikeChanges(figures: readonly number[]): boolean {
  const steps = figures.slice(1).map((now, at) => (now - (figures[at] ?? 0)) / Math.abs(figures[at] ?? 0));
  const often = (count: number): boolean => count > 1 && count * 5 >= steps.length;
  return (
    steps.length >= FEWEST_STEPS &&
    figures.filter((one) => Math.abs(one) < SMALL).length * 2 > figures.length &&
    often(steps.filter((step) => step > 0.1).length) &&
    often(steps.filter((step) => step < -0.1).length)
  );
}
