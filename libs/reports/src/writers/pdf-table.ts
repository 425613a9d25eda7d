import { isNumeric, type Table } from '../document';
import type { Notation } from '../notation';
import { INK } from './chart';
import { columnOf, GROUP_INKS, insteadOf, type PrintedRow, printedTable } from './page';
import type { Content } from './pdfmake';
import { added, CHARACTER, type Fit, fit } from './table-fit';

const PADDING = 3;
/** Sets text off from the figures on its left. */
const GAP = 6;
/** In points. pdfmake drops what may not break and is taller than a page, and a landscape page has 487. */
const TALLEST_WHOLE = { table: 300, row: 110, tail: 150 };

const WIDEST_PORTRAIT = 595;

export const RULED = {
  hLineWidth: (index: number): number => (index === 0 ? 0 : 0.4),
  vLineWidth: (): number => 0,
  hLineColor: (): string => INK.rule,
  paddingLeft: (): number => PADDING,
  paddingRight: (): number => PADDING,
  paddingTop: (): number => 2.2,
  paddingBottom: (): number => 2.2,
};

const SMALL_PRINT = { ...RULED, paddingTop: (): number => 0.8, paddingBottom: (): number => 0.8 };
/** How many of a table's last rows go over the page with what must follow it. */
const ROWS_WITH_TAIL = 3;

/** `tail` follows the table, and never starts a page without some of it. */
export function tableContent(table: Table, width: number, notation: Notation, tail?: Content): Content {
  const title = {
    text: notation.show(table.title, 'text'),
    style: 'heading',
    ...(table.isClosing && { fontSize: 8.5 }),
  };
  const instead = insteadOf(table);
  if (instead) return { stack: [title, { text: notation.show(instead, 'text') }, tail ?? []], unbreakable: true };

  const printed = printedTable(table, notation);
  const { formats, headings, groups, rows } = printed;
  const gaps = formats.map((format, at) => (!isNumeric(format) && isNumeric(formats[at - 1] ?? 'text') ? GAP : 0));
  const fitted = fit(printed, width - 2 * PADDING * formats.length - added(gaps));
  const widths = fitted.widths.map((one, at) => one + (gaps[at] ?? 0));
  const cell = (text: string, at: number, look: object): object => ({
    text,
    alignment: isNumeric(formats[at] ?? 'text') ? 'right' : 'left',
    marginLeft: gaps[at],
    ...look,
  });
  const across = (content: object): Content[] => [
    { ...content, colSpan: formats.length },
    ...formats.slice(1).map(() => ({})),
  ];

  const heights = rows.map(({ cells, span }) =>
    mostHeight(cells, { ...fitted, widths: [added(fitted.widths.slice(0, span)), ...fitted.widths.slice(span)] }),
  );
  const dontBreakRows = heights.every((height) => height < TALLEST_WHOLE.row);
  const contentOf = (row: PrintedRow): Content[] => {
    const { kind, cells, span } = row;
    const look = { bold: kind !== 'plain', fillColor: kind === 'total' || kind === 'section' ? INK.tint : undefined };
    const [first, ...rest] = cells.map((text, at) => cell(text, columnOf(row, at), look));
    return [{ ...first, colSpan: span }, ...Array.from({ length: span - 1 }, () => ({})), ...rest] as Content[];
  };
  const layout = {
    ...RULED,
    hLineWidth: (index: number, node: { table: { body: unknown[] } }) =>
      index > 0 && index < node.table.body.length ? 0.4 : 0,
  };
  const joined = (run: PrintedRow[], after: Content[] = []): Content[] =>
    across({
      stack: [{ table: { widths, body: run.map(contentOf) }, layout }, ...after],
      margin: [-PADDING, -2.2, -PADDING, -2.2],
    });
  const runs = dontBreakRows ? keptTogether(rows) : rows.map((row) => [row]);
  const holdsTail = tail !== undefined && dontBreakRows;
  const last = holdsTail ? runs.splice(-rowsWithTail(runs, heights)).flat() : [];
  const body = runs.map((run) => (run.length === 1 ? contentOf(run[0] as PrintedRow) : joined(run)));
  if (holdsTail) body.push(joined(last, [tail]));
  const head = { bold: true, color: '#ffffff', fillColor: INK.accent };
  const grouped = groups.flatMap(({ heading, span }, place) => [
    {
      text: heading,
      colSpan: span,
      alignment: 'center',
      ...head,
      fillColor: heading ? GROUP_INKS[place % 2] : INK.accent,
    },
    ...Array.from({ length: span - 1 }, () => ({})),
  ]);
  // The title is a row of the header, so that every page of a long table says what it is.
  const note = table.note
    ? [{ text: notation.show(table.note, 'text'), style: 'note', ...(table.isClosing && { fontSize: 6.5 }) }]
    : [];
  const header = [
    across({ stack: [title, ...note], margin: [-PADDING, -2, 0, -2] }),
    ...(grouped.length > 0 ? [grouped] : []),
    headings.map((heading, at) => cell(heading, at, head)),
  ];
  const content = {
    table: {
      headerRows: header.length,
      keepWithHeaderRows: dontBreakRows ? 1 : 0,
      dontBreakRows,
      widths,
      body: [...header, ...body],
    },
    layout: table.isClosing ? SMALL_PRINT : holdsTail ? layout : RULED,
    fontSize: table.isClosing ? 6.5 : fitted.fontSize,
    unbreakable: added(heights) + (holdsTail && width > WIDEST_PORTRAIT ? TALLEST_WHOLE.tail : 0) < TALLEST_WHOLE.table,
  };
  return tail && !holdsTail ? [content, tail] : content;
}

/** Tall rows go one at a time, so that they and the tail fit a page. */
function rowsWithTail(runs: readonly PrintedRow[][], heights: readonly number[]): number {
  const count = runs.slice(-ROWS_WITH_TAIL).flat().length;
  return added(heights.slice(-count)) < TALLEST_WHOLE.row ? ROWS_WITH_TAIL : 1;
}

/** Runs that print as one row, so that no page ends with a section's title or starts with totals. */
function keptTogether(rows: readonly PrintedRow[]): PrintedRow[][] {
  const runs: PrintedRow[][] = [];
  for (const row of rows) {
    const last = runs.at(-1);
    if (last && (row.kind === 'subtotal' || row.kind === 'total' || last.at(-1)?.kind === 'section')) last.push(row);
    else runs.push([row]);
  }
  return runs;
}

/** What wraps is counted twice over, for wide letters and ragged lines. */
function mostHeight(row: readonly string[], { widths, fontSize }: Fit): number {
  const linesOf = (text: string, width: number): number => {
    const share = (text.length * fontSize * CHARACTER) / width;
    return share <= 1.001 ? 1 : Math.ceil(2 * share);
  };
  const lines = row.map((text, at) => added(text.split('\n').map((part) => linesOf(part, widths[at] ?? 1))));
  return Math.max(...lines) * fontSize * 1.2 + 5;
}
