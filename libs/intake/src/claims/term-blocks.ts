import type { ClaimHints } from '@redet/contracts';
import { type Cell, textOf } from '../cells/cell';
import { filled, type Sheet } from '../sheets/sheet';
import { isFigure } from '../tables/blocks';
import { isBroken } from './printed';
import { HEADINGS, monthsIn, plainWords } from './vocabulary';

// Sheets that give each term a block of its own: its name, and under it a labelled row for each figure.

/** A table that was put together from a sheet's cells. */
export interface Rearranged {
  /** Where a cell of the table is in the sheet as the user has it. */
  origin: (row: number, column: number) => { row: number; column: number };
  /** What the user calls the place of a term: its column's letter, or its row's number. */
  placeOf: (row: number) => string;
}

interface Labelled {
  label: string;
  row: number;
  column: number;
}

interface TermBlock {
  name: Labelled;
  /** By their labels' words. */
  figures: Map<string, Labelled>;
}

const { weight, share, base, previous, current, ratio, weighted } = HEADINGS;
const WEIGHT = 'Ponderación';

function isRole(label: string): boolean {
  const said = plainWords(label);
  return (
    [weight, share, base, previous, current, ratio, weighted].some((one) => one.test(said)) ||
    monthsIn(label).length > 0
  );
}

/** Each block may put its own symbol in brackets. */
function keyOf(label: string): string {
  return plainWords(label.replace(/\([^)]*\)/g, (inner) => monthsIn(inner).join(' ')));
}

function blocksIn({ rows }: Sheet, hints: ClaimHints): TermBlock[] {
  const blocks: TermBlock[] = [];
  let open: TermBlock | undefined;
  for (const [row, cells] of rows.entries()) {
    const isValue = (cell: Cell): boolean => isFigure(cell) || isBroken(cell);
    const column = cells.findLastIndex(isValue);
    const start = cells.findIndex((cell) => cell !== '' && !isValue(cell));
    const texts = filled(cells)
      .filter((cell) => !isValue(cell))
      .map(textOf);
    // What follows the figure is a note on it, unless nothing stands before it.
    const before = filled(cells.slice(start, column)).map(textOf);
    const label = (column > start ? before : texts).join(' ');
    const values = cells.slice(column < start && isRole(label) ? 0 : start + 1).filter(isValue).length;
    if (start < 0 || values > 1) continue;
    if (values === 1 && isRole(label)) {
      if (open?.figures.has(keyOf(label))) open = undefined;
      open?.figures.set(keyOf(label), { label, row, column });
      continue;
    }
    const name = texts.findLast((text) => hints.namesTerm(text.replace(/^[^:]*: /, '')));
    // A block's own rows of text, such as its source, follow its name with no gap.
    const isWithin =
      open && rows[row - 1]?.length && (open.figures.size === 0 ? hints.namesTerm(open.name.label) : !name);
    if (isWithin && values === 0) continue;
    const own = name ?? texts.at(-1) ?? '';
    open = { name: { label: own.replace(/^[^:]*: /, ''), row, column: cells.indexOf(own) }, figures: new Map() };
    if (values === 1 && name) open.figures.set(keyOf(WEIGHT), { label: WEIGHT, row, column });
    blocks.push(open);
  }
  return blocks;
}

/** The blocks as a table with a row for each. A figure's column is the row that it first has, so a choice can name it. */
export function tableOfBlocks(sheet: Sheet, hints: ClaimHints): (Rearranged & { sheet: Sheet }) | undefined {
  const all = blocksIn(sheet, hints);
  // The summary may follow the last block, but its labels come only once.
  const isShared = (key: string): boolean => all.filter(({ figures }) => figures.has(key)).length > 1;
  const shared = ({ figures }: TermBlock): [string, Labelled][] => [...figures].filter(([key]) => isShared(key));
  const blocks = all.filter((block) => shared(block).length > 1);
  if (blocks.filter((block) => shared(block).length > 2).length < 2) return undefined;
  const headings = new Map<string, Labelled>();
  for (const [key, one] of blocks.flatMap(shared)) if (!headings.has(key)) headings.set(key, one);
  const width = Math.max(...[...headings.values()].map(({ row }) => row)) + 1;
  const rowOf = (cellOf: (key: string, heading: Labelled) => Cell, name: string): Cell[] => {
    const cells = new Array<Cell>(width).fill('');
    for (const [key, heading] of headings) cells[heading.row] = cellOf(key, heading);
    // A weight beside the first name may take the first column.
    return ![...headings.values()].some(({ row }) => row === 0) ? cells.with(0, name) : [...cells, name];
  };
  const valueOf = (at?: Labelled): Cell => sheet.rows[at?.row ?? -1]?.[at?.column ?? -1] ?? '';
  const rows = [
    rowOf((_, { label }) => label, 'Término'),
    ...blocks.map(({ name, figures }) => rowOf((key) => valueOf(figures.get(key)), name.label)),
  ];
  const origin = (row: number, column: number): { row: number; column: number } => {
    const [key = '', heading] = [...headings].find(([, one]) => one.row === column) ?? [];
    const block = blocks[row - 1];
    const at = block ? (block.figures.get(key) ?? block.name) : heading && { row: heading.row, column: 0 };
    return { row: at?.row ?? 0, column: at?.column ?? 0 };
  };
  const placeOf = (row: number): string => String((blocks[row - 1]?.name.row ?? 0) + 1);
  return { sheet: { file: sheet.file, name: sheet.name, rows }, origin, placeOf };
}
