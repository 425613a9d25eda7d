// The dates, figures and places inside a sentence, for whoever shows it in Spanish. The console bundles this file.

const QUOTED = /"[^"]*"|`[^`]*`/;
const DATE = /\d{4}-(?:0[1-9]|1[0-2])(?:-\d\d|_\d+)?/;
// Only percentages, amounts, levels and factors that cannot be an article (3.10), an item (1.2) or thousands (1.200).
const FIGURE = /-?(?:(?<=\$ -?)[\d,]+\.\d\d|\d+\.\d\d?(?=%)|\d{3}\.\d\d|\d{4,}\.\d+|\d+\.\d{4,})/;
const PARTS = new RegExp(
  `${QUOTED.source}|(?<![\\w.,:/-])(?:(${DATE.source})|(${FIGURE.source}))(?![\\w-]|[.,]\\d)`,
  'g',
);

/** `31/07/2025`, `07/2025`, and `07/2025 (2)` for a month's second certificate. Any other text stays. */
export function dayFirst(date: string): string {
  const [, year, month, day, place] = /^(\d{4})-(\d\d)(?:-(\d\d)|_(\d+))?$/.exec(date) ?? [];
  return year ? `${day ? `${day}/` : ''}${month}/${year}${place ? ` (${place})` : ''}` : date;
}

/** The other way round. */
export function yearFirst(date: string): string {
  const [, day, month, year, place] = /^(?:(\d\d?)\/)?(\d\d?)\/(\d{4})(?: ?\((\d+)\))?$/.exec(date) ?? [];
  if (!month) return date;
  return `${year}-${month.padStart(2, '0')}${day ? `-${day.padStart(2, '0')}` : ''}${place ? `_${place}` : ''}`;
}

type Writer = (text: string) => string;

/** What is quoted is the user's own text, or something to type, and stays. */
export function withDatesAndFigures(sentence: string, writeDate: Writer, writeFigure: Writer): string {
  return sentence.replace(PARTS, (whole, date?: string, figure?: string) => {
    if (date) return writeDate(date);
    return figure ? writeFigure(figure.replaceAll(',', '')) : whole;
  });
}

const PLACES: Record<string, string> = {
  sheet: 'hoja',
  cell: 'celda',
  row: 'fila',
  column: 'columna',
  line: 'línea',
  page: 'página',
  entry: 'asiento',
  revision: 'asiento',
  series: 'serie',
  'the survey from': 'el relevamiento de',
};
const PLACE = new RegExp(`(?<=^|, | \\(|from )(${Object.keys(PLACES).join('|')})(?= )`, 'g');

/** A refusal names its place in a file in English alone: `sheet IPIB, cell C12`. */
export function placeInSpanish(entry: string): string {
  return entry.replace(PLACE, (word) => PLACES[word] ?? word);
}
