import { type Cell, textOf, wordsOf } from '../cells/cell';
import { filled, type Sheet, withoutEmptyEnd } from '../sheets/sheet';
import { type Block, type Column, isFigure, type Row } from '../tables/blocks';
import { isHeaded } from '../tables/role-table';
import { idAt, isParent } from './outline';
import { ITEM, QUANTITY } from './sheet-parts';

// What offices do for the printed page, undone before a table is read. Every cell keeps its address.

const UNIT = String.raw`[kdc]?m[23²³l]?|m3km|kg|tn?|ton|u|un|ud|und|unid|gl|glb|global|hs?|l|lts?|ha|mes(?:es)?|d[ií]as?|bocas?`;
const WITH_UNIT = new RegExp(String.raw`^(\d[\d.,]*)? ?(${UNIT})\.?$`, 'i');
/** Headings stand within the first rows. */
const HEADING_ROWS = 60;

/** `m3` for `100 m3`. */
export function unitAfter(quantity: string): string | undefined {
  return WITH_UNIT.exec(quantity)?.[2];
}

/** Under "Cantidad", `100 m3` is 100 and `Gl` is 1. The cells still show their units. */
export function withBareQuantities(sheet: Sheet): Sheet {
  const tops = new Map<number, number>();
  for (const [row, cells] of sheet.rows.slice(0, HEADING_ROWS).entries())
    for (const [column, cell] of cells.entries())
      if (!tops.has(column) && typeof cell === 'string' && QUANTITY.heading?.test(wordsOf(cell.slice(0, 80))))
        tops.set(column, row);
  const rows = [...sheet.rows];
  for (const [column, top] of tops) {
    for (let row = top + 1; row < rows.length; row++) {
      const [cells = [], cell] = [rows[row], rows[row]?.[column]];
      const [, number, unit = ''] = (typeof cell === 'string' && WITH_UNIT.exec(cell)) || [];
      const bare = number ?? (/^gl/i.test(unit) && cells.slice(column).some(isFigure) ? '1' : undefined);
      if (bare) rows[row] = cells.with(column, bare);
    }
  }
  const formatted = (row: number, column: number): string | undefined =>
    rows[row]?.[column] === sheet.rows[row]?.[column]
      ? sheet.formatted?.(row, column)
      : textOf(sheet.rows[row]?.[column]);
  return { ...sheet, rows, formatted };
}

/** `1` under Ítem and `a` under Sub ítem are the item `1.a`. Its id is left in the inner column. */
export function withWholeIds(block: Block): Block {
  const { sheet } = block;
  const holdsCodes = ({ index }: Column): boolean =>
    block.rows.every((row) => row.kind !== 'DATA' || !/\p{L}{4}/u.test(idAt(block, row.index, index)) || !isCoded(row));
  const isCoded = ({ index }: Row): boolean => filled(sheet.rows[index]).filter(isFigure).length > 2;
  const ids = block.columns.filter((column) => isHeaded(column, ITEM.heading) && holdsCodes(column));
  const inner = ids.find(({ words }) => /\bsub ?item/.test(words));
  const outer = ids.findLast(({ index }) => index < (inner?.index ?? 0)) ?? ids.find((one) => one !== inner);
  if (!inner || !outer) return block;
  const [rows, given] = [[...sheet.rows], new Map<number, string>()];
  let parent = '';
  for (const { index: row } of block.rows) {
    const [own, part] = [idAt(block, row, outer.index), idAt(block, row, inner.index)];
    parent = own.replace(/\.0*$/, '') || parent;
    const id = part === '' ? own : parent === '' || isParent(parent, part) ? part : `${parent}.${part}`;
    if (id === '') continue;
    const cells = Array.from({ length: Math.max(inner.index + 1, rows[row]?.length ?? 0) }, (_, at): Cell =>
      at === outer.index ? '' : at === inner.index ? id : (rows[row]?.[at] ?? ''),
    );
    rows[row] = withoutEmptyEnd(cells);
    given.set(row, id);
  }
  const formatted = (row: number, column: number): string | undefined =>
    column === inner.index ? given.get(row) : sheet.formatted?.(row, column);
  return { ...block, sheet: { ...sheet, rows, formatted }, columns: block.columns.filter((one) => one !== outer) };
}

const CARRY =
  /^(a |de )?(transporte|van|vienen?|pasan?|suma y sigue|suma anterior)( (de|a)?( ?la)? ?(hoja|pagina).*)?$/;
const PAGE_NUMBER = /\b(hoja|pagina|pag|folio)( n| no| nro)?( de)?$/;

/** Less page numbers, and the sums that one page hands to the next. Those come twice, and a cost of haulage does not. */
export function withoutPageBreaks(blocks: readonly Block[]): Block[] {
  const figuresOf = ({ sheet }: Block, { index }: Row): Cell[] => filled(sheet.rows[index]).filter(isFigure);
  const carried = (block: Block, row: Row): string | undefined =>
    row.label.length < 40 && CARRY.test(wordsOf(row.label)) ? figuresOf(block, row).map(textOf).join(' ') : undefined;
  const counts = new Map<string | undefined, number>();
  for (const sum of blocks.flatMap((block) => block.rows.flatMap((row) => carried(block, row) ?? [])))
    counts.set(sum, (counts.get(sum) ?? 0) + 1);
  const isBreak = (block: Block, row: Row): boolean =>
    ((counts.get(carried(block, row)) ?? 0) > 1 && !isFigure(filled(block.sheet.rows[row.index])[0])) ||
    (/hoja|p[aá]g|folio/i.test(row.label) &&
      PAGE_NUMBER.test(wordsOf(row.label)) &&
      !isFigure(filled(block.sheet.rows[row.index])[0]) &&
      figuresOf(block, row).every((cell) => /^\d\d?$/.test(textOf(cell))));
  return blocks.map((block) => ({ ...block, rows: block.rows.filter((row) => !isBreak(block, row)) }));
}

/** The lines straight under a table are its notes, though they are also the first titles of the table below. */
export function withNotes(block: Block): Block {
  const [{ rows }, notes] = [block.sheet, [] as Row[]];
  for (let index = (block.rows.at(-1)?.index ?? Infinity) + 1; rows[index]?.length; index++) {
    const cells = filled(rows[index]);
    // With no gap before the next table, they are its own.
    if (cells.some(isFigure)) return block;
    notes.push({ index, kind: 'NOTE', label: cells.map(textOf).join(' '), hidden: false });
  }
  return { ...block, rows: [...block.rows, ...notes] };
}
