import { decimal, type DecimalMark, type DecimalText, readDecimal, Refusal, words } from '@redet/core';
import { type Cell, digitsOf, quoted } from './cell';

export interface NumberRead {
  /** As written: 27 for `27%`. */
  value: DecimalText;
  percent: boolean;
}

/** What a text is under each decimal mark. One that cannot be read under a mark has nothing there. */
interface Readings extends Partial<Record<DecimalMark, DecimalText>> {
  percent: boolean;
  /** It has thousands separators and no decimals, as `13.700.000`. */
  onlyGrouped: boolean;
}

const SPELLINGS: Record<DecimalMark, RegExp> = {
  POINT: /^(\d*|[1-9]\d{0,2}(?:[, ']\d{3})+)(?:\.(\d*))?(e[+-]?\d+)?$/i,
  COMMA: /^(\d*|[1-9]\d{0,2}(?:[. ']\d{3})+)(?:,(\d*))?(e[+-]?\d+)?$/i,
};

function readingsOf(text: string): Readings | undefined {
  if (text.length > 80 || !/\d/.test(text)) return undefined;
  const percent = /%$/.test(text);
  const bare = text
    .replace(/\s/g, ' ')
    .replace(/[−–]/g, '-')
    .replace(/’/g, "'")
    .replace(/ ?%$|(?<=\d)[.,]-$/, '')
    .replace(/^([(+-]?) ?(?:ars ?\$?|ar\$|\$) ?/i, '$1')
    .replace(/ ?(?:\$|ars|pesos)$/i, '');
  // Accountants write a negative amount in brackets, or with its sign last.
  const negative = /^(?:- ?(.*)|\((.*)\)|(.*)-)$/.exec(bare);
  const unsigned = negative ? (negative[1] ?? negative[2] ?? negative[3] ?? '') : bare.replace(/^\+/, '');
  const under = (mark: DecimalMark): DecimalText | undefined => {
    const [, whole, fraction = '', exponent = ''] = SPELLINGS[mark].exec(unsigned) ?? [];
    if (whole === undefined || whole + fraction === '') return undefined;
    return readDecimal(`${negative ? '-' : ''}${whole.replace(/\D/g, '') || '0'}.${fraction}${exponent}`);
  };
  const [POINT, COMMA] = [under('POINT'), under('COMMA')];
  if (POINT === undefined && COMMA === undefined) return undefined;
  return { POINT, COMMA, percent, onlyGrouped: /^\d{1,3}([.,])\d{3}(\1\d{3})+$/.test(unsigned) };
}

export function looksLikeNumber(cell: Cell | undefined): boolean {
  return typeof cell === 'string' ? readingsOf(cell) !== undefined : cell !== undefined;
}

/** Empty, or the dash with which accountants write zero: `-`, `$ -`. */
export function isNil(cell: Cell | undefined): boolean {
  return cell === undefined || (typeof cell === 'string' && /^(\$? ?[-–—]+ ?[$%]?)?$/.test(cell));
}

/** True for such as `1.234`, which is one number with a decimal point and another with a decimal comma. */
export function readsTwoWays(text: string): boolean {
  const { POINT, COMMA } = readingsOf(text) ?? {};
  return POINT !== undefined && COMMA !== undefined && POINT !== COMMA;
}

/** The decimal marks that some cells show beyond doubt: none, one or both. */
export function marksShownBy(cells: Iterable<Cell | undefined>): DecimalMark[] {
  const [byDecimals, byGrouping] = [new Set<DecimalMark>(), new Set<DecimalMark>()];
  for (const cell of cells) {
    const readings = typeof cell === 'string' && /[.,]/.test(cell) ? readingsOf(cell) : undefined;
    if (!readings || (readings.POINT !== undefined && readings.COMMA !== undefined)) continue;
    (readings.onlyGrouped ? byGrouping : byDecimals).add(readings.POINT === undefined ? 'COMMA' : 'POINT');
  }
  // A spreadsheet that misreads decimals saves them as thousands, so grouping alone is the weaker sign.
  return [...(byDecimals.size > 0 ? byDecimals : byGrouping)];
}

/** Reads a number as people write it. `mark` is the file's decimal mark, if that is known. */
export function readNumber(cell: Cell | undefined, mark?: DecimalMark): NumberRead {
  if (typeof cell === 'number') return { value: withinLimits(cell), percent: false };
  if (typeof cell === 'object') return { value: withinLimits(cell.share * 100), percent: true };
  const readings = readingsOf(cell ?? '');
  if (!readings) throw notANumber(cell);
  const { POINT, COMMA, percent, onlyGrouped } = readings;
  const value = mark && readings[mark];
  if (value !== undefined) return { value, percent };
  if (mark && onlyGrouped) {
    const [en, es] = mark === 'POINT' ? ['point', 'punto'] : ['comma', 'coma'];
    const why = words(
      `${quoted(cell)} is not a number in a file whose decimal mark is the ${en}. A spreadsheet may have spoiled it when saving: correct the cell.`,
      `${quoted(cell)} no es un número en un archivo con ${es} decimal. Puede haberse estropeado al guardarlo: corrija la celda.`,
    );
    throw new Refusal('INVALID_INPUT', why);
  }
  if (POINT === undefined || COMMA === undefined || POINT === COMMA) return { value: POINT ?? COMMA ?? '', percent };
  const why = words(
    `${quoted(cell)} may be ${COMMA} or ${POINT}, and the file does not settle which. Give --decimal comma for ${COMMA}, or --decimal point for ${POINT}.`,
    `${quoted(cell)} puede ser ${COMMA.replace('.', ',')} o ${POINT.replace('.', ',')}, y el archivo no lo aclara. Indique el separador decimal: coma (--decimal comma) o punto (--decimal point).`,
  );
  throw new Refusal('AMBIGUOUS_NUMBER', why);
}

/** `27%` and `0.27` are both 0.27. */
export function shareOf({ value, percent }: NumberRead): DecimalText {
  return percent ? decimal(value).div(100).toFixed() : value;
}

function withinLimits(value: number): DecimalText {
  if (!Number.isFinite(value)) throw notANumber(String(value));
  const [size, digits] = [Math.abs(value), digitsOf(value)];
  if (size === 0 || (size > 1e-9 && size < 1e15)) return digits;
  // What a subtraction leaves in place of zero has more decimals than the ledger keeps.
  const text = readDecimal(decimal(digits).toDecimalPlaces(12).toFixed());
  if (text === undefined) throw notANumber(value);
  return text;
}

function notANumber(cell: Cell | undefined): Refusal {
  const [en, es] =
    (cell ?? '') === '' ? ['it is empty', 'está vacía'] : [`found ${quoted(cell)}`, `dice ${quoted(cell)}`];
  return new Refusal(
    'INVALID_INPUT',
    words(
      `Expected a number such as 1234.56 or 1.234,56, but ${en}.`,
      `Se esperaba un número como 1.234,56, pero ${es}.`,
    ),
  );
}
