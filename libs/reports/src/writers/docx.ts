import type { Language } from '@redet/core';
import {
  Document,
  Footer,
  type IParagraphOptions,
  type IRunOptions,
  type ISectionOptions,
  type ITableCellOptions,
  Packer,
  PageNumber,
  Paragraph,
  Table as WordTable,
  TableCell,
  TableRow,
  TextRun,
} from 'docx';
import { strFromU8, unzipSync } from 'fflate';
import {
  type Block,
  isNumeric,
  type List,
  type Part,
  printedParts,
  type Report,
  type Signatures,
  type Table,
} from '../document';
import { type Notation, notationOf, printable } from '../notation';
import { INK } from './chart';
import { footerOf, SIGNATURE_HINT } from './margins';
import { BLANK_INK, columnOf, GROUP_INKS, insteadOf, printedTable, runsOf } from './page';
import { fit } from './table-fit';
import { zipped } from './workbook/zip';

// Lengths are in twentieths of a point, and type sizes in half points.
const A4 = { width: 11_906, height: 16_838 };
const MARGIN = { left: 1_300, right: 900, top: 1_000, bottom: 1_100 };
const PADDING = 60;

const hex = (colour: string): string => colour.slice(1);
const NONE = { style: 'none', size: 0 } as const;
const RULE = { style: 'single', size: 2, color: hex(INK.rule) } as const;
const NO_BORDERS = { top: NONE, bottom: NONE, left: NONE, right: NONE, insideVertical: NONE, insideHorizontal: NONE };

type Child = Paragraph | WordTable;

/** A document to edit. It has no chart. */
export async function writeDocx(report: Report, language: Language): Promise<AsyncIterable<Uint8Array>> {
  const notation = notationOf(language);
  const heading = (size: number, before: number): object => ({
    run: { size, bold: true, color: hex(INK.accent), font: 'Arial' },
    paragraph: { spacing: { before, after: 100 }, keepNext: true },
  });
  const document = new Document({
    title: notation.show(report.parts[0].title, 'text'),
    creator: 'redet',
    lastModifiedBy: 'redet',
    styles: {
      default: {
        document: { run: { font: 'Arial', size: 19, language: { value: language === 'es' ? 'es-AR' : 'en-GB' } } },
        heading1: heading(28, 120),
        heading2: heading(21, 240),
      },
    },
    sections: printedParts(report).map((part, index) => sectionOf(report, part, index, notation)),
  });
  // The library dates its files by the clock. With the ledger's instant, the same question gives the same bytes.
  const files = Object.entries(unzipSync(await Packer.toBuffer(document))).filter(([path]) => !path.endsWith('/'));
  const dated = (xml: string): string => xml.replace(/(?<=W3CDTF">)[^<]+/g, report.knownAt);
  return zipped(
    files.map(([path, bytes]) => [path, [path === 'docProps/core.xml' ? dated(strFromU8(bytes)) : strFromU8(bytes)]]),
  );
}

function sectionOf(
  report: Report,
  { title, layout, blocks, hasLetterhead }: Part,
  index: number,
  notation: Notation,
): ISectionOptions {
  const isWide = layout === 'landscape';
  const width = (isWide ? A4.height : A4.width) - MARGIN.left - MARGIN.right;
  const page = notation.language === 'es' ? ['Página ', ' de '] : ['Page ', ' of '];
  const footer = [
    `${notation.show(footerOf(report), 'text')} · ${page[0]}`,
    PageNumber.CURRENT,
    page[1] ?? '',
    PageNumber.TOTAL_PAGES,
  ];
  const letterhead = (index === 0 || hasLetterhead ? report.letterhead : []).map((line, at, all) =>
    paragraph(
      line,
      {
        alignment: 'center',
        ...(at === all.length - 1 && { border: { bottom: { ...RULE, space: 6 } }, spacing: { after: 200 } }),
      },
      at === 0 ? { bold: true, size: 26 } : {},
    ),
  );
  return {
    properties: { page: { size: { ...A4, orientation: isWide ? 'landscape' : 'portrait' }, margin: MARGIN } },
    footers: {
      default: new Footer({
        children: [new Paragraph({ children: [new TextRun({ children: footer, size: 14, color: hex(INK.muted) })] })],
      }),
    },
    children: [
      ...letterhead,
      paragraph(notation.show(title, 'text'), { heading: 'Heading1' }),
      ...blocks.flatMap((block, at) => childrenOf(block, width, layout === 'letter', clings(blocks[at + 1]), notation)),
    ],
  };
}

/** Signatures and small print start no page without some of what comes before them. */
function clings(block: Block | undefined): boolean {
  return block?.type === 'signatures' || (block?.type === 'table' && block.isClosing === true);
}

/** A little air after a table. */
function gap(keepNext: boolean): Paragraph {
  return new Paragraph({ spacing: { line: 120 }, keepNext });
}

function paragraph(text: string, options: IParagraphOptions = {}, look: IRunOptions = {}): Paragraph {
  const children = runsOf(text).flatMap((run) =>
    run.text.split('\n').map(
      (line, at) =>
        new TextRun({
          ...look,
          text: line,
          ...(at > 0 && { break: 1 }),
          ...(run.look === 'lead' && { bold: true }),
          ...(run.look === 'blank' && { shading: { type: 'clear', fill: hex(BLANK_INK) } }),
        }),
    ),
  );
  return new Paragraph({ ...options, children });
}

function childrenOf(block: Block, width: number, isLetter: boolean, keepsNext: boolean, notation: Notation): Child[] {
  if (block.type === 'chart') return [];
  if (block.type === 'signatures') return placesToSign(block, width, notation);
  const title = block.title ? [paragraph(notation.show(block.title, 'text'), { heading: 'Heading2' })] : [];
  if (block.type === 'table') return [...title, ...tableOf(block, width, keepsNext, notation)];
  if (block.type !== 'prose') return [...title, listOf(block, width, keepsNext, notation), gap(keepsNext)];
  const look = block.headline ? { bold: true, size: 22 } : isLetter ? { size: 21 } : {};
  const paragraphs = block.paragraphs.map((one, at) => {
    const text = notation.show(one, 'text');
    const alignment = isLetter && !text.includes('\n') ? 'both' : 'left';
    const keepNext = text.endsWith(':') || (keepsNext && (!isLetter || at === block.paragraphs.length - 1));
    return paragraph(
      text,
      { alignment, keepNext, widowControl: true, spacing: { before: 60, after: 100, line: isLetter ? 280 : 250 } },
      look,
    );
  });
  return [...title, ...paragraphs];
}

type CellOptions = Partial<ITableCellOptions> & Pick<IParagraphOptions, 'keepNext'>;

function cell(text: string, isFigure: boolean, look: IRunOptions, fill?: string, options: CellOptions = {}): TableCell {
  const { keepNext, ...more } = options;
  const alignment = isFigure ? 'right' : more.columnSpan && look.color ? 'center' : 'left';
  return new TableCell({
    ...more,
    shading: fill ? { type: 'clear', fill: hex(fill) } : undefined,
    children: [paragraph(text, { alignment, keepNext }, look)],
  });
}

function ruled(widths: number[], rows: TableRow[], isRuled = true): WordTable {
  const columnWidths = widths.map(Math.floor);
  return new WordTable({
    rows,
    columnWidths,
    width: { type: 'dxa', size: columnWidths.reduce((all, one) => all + one) },
    layout: 'fixed',
    margins: { left: PADDING, right: PADDING, top: 30, bottom: 30 },
    borders: isRuled ? { ...NO_BORDERS, bottom: RULE, insideHorizontal: RULE } : NO_BORDERS,
  });
}

function listOf({ type, lines }: List, width: number, keepsNext: boolean, notation: Notation): WordTable {
  const rows = lines.map(({ label, value, format, article = '', result }, at) => {
    const together = { keepNext: keepsNext || at < lines.length - 1 };
    const [name, shown] = [notation.show(label, 'text'), notation.show(value, format)];
    const [look, fill] = [{ size: 17, bold: result }, result ? INK.tint : undefined];
    const muted = { size: 17, color: hex(INK.muted) };
    const children =
      type === 'facts'
        ? [cell(name, false, muted), cell(shown, false, look)]
        : [
            cell(name, false, look, fill, together),
            cell(printable(article), false, { ...muted, size: 14 }, fill),
            cell(shown, true, look, fill),
          ];
    return new TableRow({ children });
  });
  return ruled(type === 'facts' ? [3_000, width - 3_000] : [width - 4_400, 2_200, 2_200], rows);
}

function tableOf(table: Table, width: number, keepsNext: boolean, notation: Notation): Child[] {
  const instead = insteadOf(table);
  if (instead) return [paragraph(notation.show(instead, 'text'))];
  const printed = printedTable(table, notation);
  const { formats, headings, groups } = printed;
  // Arial is wider than the type that `fit` measures.
  const { widths, fontSize } = fit(printed, ((width - 2 * PADDING * formats.length) / 20) * 0.97);
  const size = table.isClosing ? 13 : Math.floor(fontSize * 2);
  const isFigure = (at: number): boolean => isNumeric(formats[at] ?? 'text');
  const head = { size, bold: true, color: 'FFFFFF' };
  const headRows = [
    groups.map(({ heading, span }, place) =>
      cell(heading, false, head, heading ? GROUP_INKS[place % 2] : INK.accent, { columnSpan: span, keepNext: true }),
    ),
    headings.map((heading, at) => cell(heading, isFigure(at), head, INK.accent, { keepNext: true })),
  ].flatMap((children) => (children.length > 0 ? new TableRow({ children, tableHeader: true }) : []));
  const rows = printed.rows.map((row, place, all) => {
    const { kind, cells, span } = row;
    const [look, fill] = [
      { size, bold: kind !== 'plain' },
      kind === 'total' || kind === 'section' ? INK.tint : undefined,
    ];
    // No page ends with a section's title or starts with totals.
    const next = all[place + 1]?.kind;
    const keepNext =
      kind === 'section' ||
      next === 'subtotal' ||
      next === 'total' ||
      (next ? table.isClosing : keepsNext) ||
      undefined;
    return new TableRow({
      children: cells.map((text, at) =>
        cell(text, isFigure(columnOf(row, at)), look, fill, {
          keepNext,
          ...(at === 0 && span > 1 && { columnSpan: span }),
        }),
      ),
      cantSplit: cells.join('').length < 500,
    });
  });
  const note = table.note
    ? [
        paragraph(
          notation.show(table.note, 'text'),
          { keepNext: true, spacing: { after: 80 } },
          { size: table.isClosing ? 13 : 15, color: hex(INK.muted) },
        ),
      ]
    : [];
  return [
    ...note,
    ruled(
      widths.map((one) => (one * 20) / 0.97 + 2 * PADDING),
      [...headRows, ...rows],
    ),
    gap(keepsNext),
  ];
}

function placesToSign({ signers }: Signatures, width: number, notation: Notation): Child[] {
  const centred = { alignment: 'center' } as const;
  const places = signers.map(
    ({ post, name }) =>
      new TableCell({
        children: [
          paragraph('_'.repeat(26), { ...centred, spacing: { before: 900 } }),
          ...(name ? [paragraph(name, centred, { bold: true, size: 17 })] : []),
          paragraph(notation.show(post, 'text'), centred, { size: 17 }),
          paragraph(notation.show(SIGNATURE_HINT, 'text'), centred, { size: 14, color: hex(INK.muted) }),
        ],
      }),
  );
  const across = Math.min(3, places.length);
  const rows = Array.from(
    { length: Math.ceil(places.length / across) },
    (_, row) => new TableRow({ children: places.slice(row * across, (row + 1) * across), cantSplit: true }),
  );
  return [ruled(Array<number>(across).fill(width / across), rows, false)];
}
