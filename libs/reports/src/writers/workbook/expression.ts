import type { Figure, Working } from '@redet/core';

// A figure's working as a spreadsheet's formula. Spreadsheets compute in binary floating point, so each expression is
// also worked out that way here, to see where that could round to another centavo than the ledger did.

export interface Address {
  /** The sheet's name as a formula spells it: `'Name'!`. */
  sheet: string;
  column: string;
  row: number;
}

export interface Expression {
  text: string;
  /** How tightly its outermost operator binds. */
  binds: number;
  /** Its value in floating point, and a bound on how far that is from the exact one. */
  float: number;
  error: number;
  /** Set if it is only a reference. */
  address?: Address;
}

export interface Cells {
  /** A reference to the cell that holds a figure, if one does. */
  find(figure: Figure): Expression | undefined;
  /** The same for a named step, which is given a cell if it has none. */
  findStep(step: Figure): Expression;
  /** Moves part of a formula to a cell of its own. */
  spill(part: Expression): Expression;
}

const BINDS = { sum: 1, product: 2, power: 3, atom: 4 };

type InFloats = (left: number, right: number) => number;
interface Operator {
  sign: string;
  binds: number;
  result: InFloats;
  /** How fast the result moves with each operand. */
  byLeft: InFloats;
  byRight: InFloats;
}

const OPERATORS: Record<'minus' | 'times' | 'over' | 'power', Operator> = {
  minus: { sign: '-', binds: BINDS.sum, result: (a, b) => a - b, byLeft: () => 1, byRight: () => 1 },
  times: { sign: '*', binds: BINDS.product, result: (a, b) => a * b, byLeft: (_, b) => b, byRight: (a) => a },
  over: {
    sign: '/',
    binds: BINDS.product,
    result: (a, b) => a / b,
    byLeft: (_, b) => 1 / b,
    byRight: (a, b) => a / b / b,
  },
  power: {
    sign: '^',
    binds: BINDS.power,
    result: (a, b) => a ** b,
    byLeft: (a, b) => b * a ** (b - 1),
    byRight: (a, b) => a ** b * Math.log(a),
  },
};

/** Excel takes 8,192 characters in a formula, and an operator may join two parts of this length. */
const LONGEST_PART = 3_000;
const HALF_ULP = Number.EPSILON / 2;
/** ROUND first snaps its argument to fifteen digits or so. */
const SNAPPING = 1e-14;

export function literal({ text }: Figure): Expression {
  const float = Number(text);
  return { text: float < 0 ? `(${text})` : text, binds: BINDS.atom, float, error: Math.abs(float) * HALF_ULP };
}

/** On the sheet `here`, a cell of that sheet goes without its name. */
export function reference(
  address: Address,
  { float, error }: Pick<Expression, 'float' | 'error'>,
  here = '',
): Expression {
  const { sheet, column, row } = address;
  return { text: (sheet === here ? column : sheet + column) + row, binds: BINDS.atom, float, error, address };
}

/** A formula as a cell spells it: without the name of its own sheet. */
export function onSheet({ sheet }: Pick<Address, 'sheet'>, formula: string): string {
  // Searching a text joins the pieces that it was built from, which take five times the memory. `replaceAll` makes more.
  return formula.includes(sheet) ? formula.split(sheet).join('') : formula;
}

/** A reference to a figure's cell or, if it has none, its working. That may be built each time, so it is read once. */
export function expressionOf(figure: Figure, cells: Cells): Expression {
  const found = cells.find(figure);
  if (found) return found;
  const { working } = figure;
  return working.kind === 'step' ? cells.findStep(figure) : spell(figure, working, cells);
}

function operand(figure: Figure, cells: Cells): Expression {
  const spelled = expressionOf(figure, cells);
  return spelled.text.length > LONGEST_PART ? cells.spill(spelled) : spelled;
}

/** The working of `figure` itself, as far as the next figures that have a cell. */
export function spell(figure: Figure, working: Working, cells: Cells): Expression {
  switch (working.kind) {
    case 'constant':
    case 'step':
      return literal(figure);
    case 'sum':
      return working.of.length === 0
        ? literal(figure)
        : added(
            working.of.map((part) => operand(part, cells)),
            cells,
          );
    case 'min':
    case 'max': {
      const parts = working.of.map((part) => operand(part, cells));
      const text = `${working.kind.toUpperCase()}(${parts.map((part) => part.text).join(',')})`;
      const float = Math[working.kind](...parts.map((part) => part.float));
      return { text, binds: BINDS.atom, float, error: Math.max(...parts.map((part) => part.error)) };
    }
    case 'round':
      return rounded(operand(working.of, cells), figure, working.digits, String(working.digits));
    case 'truncate': {
      // A spreadsheet may hold 1.1 as 1.0999…, which truncating alone would take down a whole digit.
      const text = `ROUNDDOWN(ROUND(${operand(working.of, cells).text},${working.digits + 8}),${working.digits})`;
      return { ...literal(figure), text, binds: BINDS.atom };
    }
    case 'significant': {
      const of = operand(working.of, cells);
      const digits = `${working.digits - 1}-INT(LOG10(ABS(${of.text})))`;
      return rounded(of, figure, working.digits - 1 - working.of.value.e, digits);
    }
    default:
      return combined(working.kind, operand(working.left, cells), operand(working.right, cells));
  }
}

function within(binds: number, part: Expression): string {
  return part.binds < binds ? `(${part.text})` : part.text;
}

function combined(kind: keyof typeof OPERATORS, left: Expression, right: Expression): Expression {
  const { sign, binds, result, byLeft, byRight } = OPERATORS[kind];
  const { float: a } = left;
  const { float: b } = right;
  const float = result(a, b);
  const error =
    Math.abs(byLeft(a, b)) * left.error + Math.abs(byRight(a, b)) * right.error + Math.abs(float) * HALF_ULP;
  return { text: within(binds, left) + sign + within(binds + 1, right), binds, float, error };
}

/** Neighbouring cells become a range, and a sum that is still too long is taken in parts. */
function added(parts: readonly Expression[], cells: Cells): Expression {
  const terms = parts.length > 2 ? withRanges(parts) : parts;
  const chunks: Expression[] = [];
  for (let from = 0, to = 1; from < terms.length; from = to++) {
    let { text } = terms[from] as Expression;
    for (let next = terms[to]; next && text.length + next.text.length < LONGEST_PART; next = terms[++to]) {
      text += `+${next.text}`;
    }
    chunks.push(to === from + 1 ? (terms[from] as Expression) : totalOf(terms.slice(from, to), text, BINDS.sum));
  }
  if (chunks.length === 1) return chunks[0] as Expression;
  const spilled = chunks.map((chunk) => cells.spill(chunk));
  return added(spilled, cells);
}

function withRanges(parts: readonly Expression[]): Expression[] {
  const terms: Expression[] = [];
  for (let from = 0, to = 1; from < parts.length; from = to++) {
    while (isBelow(parts[to]?.address, parts[to - 1]?.address)) to++;
    const [run, last] = [parts.slice(from, to), parts[to - 1]?.address];
    if (run.length > 2 && last) terms.push(totalOf(run, `SUM(${run[0]?.text}:${last.column}${last.row})`, BINDS.atom));
    else terms.push(...run);
  }
  return terms;
}

function isBelow(cell: Address | undefined, above: Address | undefined): boolean {
  return !!cell && !!above && cell.row === above.row + 1 && cell.column === above.column && cell.sheet === above.sheet;
}

function totalOf(parts: readonly Expression[], text: string, binds: number): Expression {
  let float = 0;
  let error = 0;
  let size = 0;
  for (const part of parts) {
    float += part.float;
    error += part.error;
    size += Math.abs(part.float);
  }
  // The errors of many additions partly cancel.
  return { text, binds, float, error: error + size * HALF_ULP * Math.sqrt(parts.length) };
}

/**
 * Where the exact value is a half, or nearer to one than floating point can tell, the formula adds a sliver in plain
 * sight, towards the side on which the ledger's decimals fell.
 */
function rounded(of: Expression, result: Figure, decimals: number, digits: string): Expression {
  const float = Number(result.text);
  const unit = 10 ** -decimals;
  const doubt = 2 * (of.error + Math.abs(of.float) * SNAPPING);
  let sliver = '';
  if (unit / 2 - Math.abs(of.float - float) < doubt) {
    const exponent = Math.ceil(Math.log10(doubt));
    sliver = (float > of.float ? '+' : '-') + (exponent < -decimals ? `1E${exponent}` : `4E${-decimals - 1}`);
  }
  return { text: `ROUND(${of.text}${sliver},${digits})`, binds: BINDS.atom, float, error: Math.abs(float) * HALF_ULP };
}
