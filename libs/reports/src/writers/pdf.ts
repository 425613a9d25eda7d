import type { Language } from '@redet/core';
import { type Block, type List, type Part, printedParts, type Prose, type Report, type Signatures } from '../document';
import { type Notation, notationOf, printable } from '../notation';
import { chartSvg, INK } from './chart';
import { footerOf, SIGNATURE_HINT } from './margins';
import { BLANK_INK, runsOf } from './page';
import { RULED, tableContent } from './pdf-table';
import { type Content, createPdf } from './pdfmake';

// In points. The left margin leaves room for the holes of a file.
const A4 = { short: 595.28, long: 841.89 };
const MARGIN = { left: 56, top: 58, right: 40, bottom: 50 };

const STYLES = {
  title: { fontSize: 15, bold: true, color: INK.accent, margin: [0, 0, 0, 8] },
  heading: { fontSize: 10.5, bold: true, color: INK.accent, margin: [0, 13, 0, 4] },
  note: { fontSize: 7.5, color: INK.muted, margin: [0, 0, 0, 4] },
  margin: { fontSize: 7, color: INK.muted },
};

export function writePdf(report: Report, language: Language): Promise<Uint8Array> {
  const notation = notationOf(language);
  const title = notation.show(report.parts[0].title, 'text');
  const inMargin = (top: number, columns: Content[]): Content => ({
    columns,
    columnGap: 12,
    style: 'margin',
    margin: [MARGIN.left, top, MARGIN.right, 0],
  });
  return createPdf({
    pageSize: 'A4',
    pageMargins: [MARGIN.left, MARGIN.top, MARGIN.right, MARGIN.bottom],
    language: language === 'es' ? 'es-AR' : 'en',
    // Dated by the ledger's instant, so that the same question gives the same bytes.
    info: { title: `${title} · ${report.contract}`, creator: 'redet', creationDate: new Date(report.knownAt) },
    defaultStyle: { fontSize: 9, color: INK.text },
    styles: STYLES,
    header: (page: number) =>
      page === 1 && report.letterhead.length > 0
        ? undefined
        : inMargin(28, [
            { text: shortened([report.authority, report.contractTitle].filter(Boolean).join(' · '), 85) },
            { text: shortened(title, 60), alignment: 'right', width: 'auto' },
          ]),
    footer: (page: number, pages: number) =>
      inMargin(16, [
        { text: footerOf(report)[language] },
        { text: language === 'es' ? `Página ${page} de ${pages}` : `Page ${page} of ${pages}`, width: 'auto' },
      ]),
    content: printedParts(report).flatMap((part, index) => partContent(part, index, report.letterhead, notation)),
  });
}

function shortened(text: string, length: number): string {
  const characters = [...printable(text).replace(/\s+/g, ' ')];
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : characters.join('');
}

function partContent(
  { title, layout, blocks, hasLetterhead }: Part,
  index: number,
  letterhead: readonly string[],
  notation: Notation,
): Content[] {
  const width = (layout === 'landscape' ? A4.long : A4.short) - MARGIN.left - MARGIN.right;
  const newPage = { pageBreak: 'before', pageOrientation: layout === 'landscape' ? 'landscape' : 'portrait' };
  const heading = {
    text: notation.show(title, 'text'),
    style: 'title',
    ...(index > 0 && { fontSize: 14 }),
  };
  const top = [...(index === 0 || hasLetterhead ? letterheadContent(letterhead, width) : []), heading];
  const contents = layout === 'letter' ? letterContent(blocks, width, notation) : pageContent(blocks, width, notation);
  return [{ stack: top, ...(index > 0 && newPage) }, ...contents];
}

const whole = (...stack: Content[]): Content => ({ stack, unbreakable: true });

/** Past these, the end fills a page well enough, and might not fit one with what it follows. */
const MOST = { closingRows: 20, signers: 6 };

function clings(block: Block | undefined): block is Block {
  if (block?.type === 'signatures') return block.signers.length <= MOST.signers;
  return block?.type === 'table' && block.isClosing === true && block.rows.length <= MOST.closingRows;
}

/** Nobody should sign a page that says nothing, nor file one with small print alone: both keep what comes before. */
function pageContent(blocks: readonly Block[], width: number, notation: Notation): Content[] {
  const contentOf = (block: Block): Content => blockContent(block, width, notation);
  const end = blocks.at(-1);
  if (!clings(end)) return blocks.map(contentOf);
  const before = blocks.slice(0, -1).filter((block) => block.type !== 'prose' || block.paragraphs.length > 0);
  const last = before.at(-1);
  if (last?.type === 'table')
    return [...before.slice(0, -1).map(contentOf), tableContent(last, width, notation, contentOf(end))];
  const from = Math.min(
    before.findLastIndex((block) => block.type !== 'prose' || !isShort(block)) + 1,
    before.length - 1,
  );
  const canHold = last?.type === 'prose' ? isShort(last) : last?.type === 'account' && isBrief(last);
  return canHold
    ? [...before.slice(0, from).map(contentOf), whole(...[...before.slice(from), end].map(contentOf))]
    : [...before, end].map(contentOf);
}

/** A page breaks between paragraphs, but not after one that leads in to the next, nor before the signatures. */
function letterContent(blocks: readonly Block[], width: number, notation: Notation): Content[] {
  const contents: Content[] = [];
  let last = { text: '', isWhole: false };
  const add = (content: Content, text: string, follows: boolean): void => {
    const isWhole = text.length < 900 && text.split('\n').length < 12;
    const own = isWhole ? whole(content) : content;
    contents.push(follows && isWhole && last.isWhole ? whole(contents.pop() as Content, own) : own);
    last = { text, isWhole };
  };
  for (const block of blocks) {
    if (block.type !== 'prose') add(blockContent(block, width, notation), '', clings(block));
    for (const paragraph of block.type === 'prose' ? block.paragraphs : []) {
      const text = notation.show(paragraph, 'text');
      add(
        { text: runsIn(text), fontSize: 10.5, lineHeight: 1.25, margin: [0, 8, 0, 0] },
        text,
        last.text.endsWith(':'),
      );
    }
  }
  return contents;
}

function letterheadContent(lines: readonly string[], width: number): Content[] {
  if (lines.length === 0) return [];
  return [
    ...lines.map((line, at) => ({
      text: printable(line),
      alignment: 'center',
      ...(at === 0 ? { bold: true, fontSize: 13 } : { color: INK.muted }),
    })),
    {
      canvas: [{ type: 'line', x1: 0, y1: 5, x2: width, y2: 5, lineWidth: 0.8, lineColor: INK.accent }],
      margin: [0, 0, 0, 8],
    },
  ];
}

function blockContent(block: Block, width: number, notation: Notation): Content {
  if (block.type === 'signatures') return signaturesContent(block, width, notation);
  if (block.type === 'table') return tableContent(block, width, notation);
  const heading = block.title ? [{ text: notation.show(block.title, 'text'), style: 'heading' }] : [];
  switch (block.type) {
    case 'chart': {
      const note = { text: notation.show(block.note, 'text'), style: 'note' };
      return { stack: [...heading, { svg: chartSvg(block, notation), width }, note], unbreakable: true };
    }
    case 'prose':
      return {
        stack: [...heading, ...proseContent(block, notation)],
        unbreakable: isShort(block),
      };
    default:
      return {
        stack: [...heading, listContent(block, width, notation)],
        unbreakable: block.type === 'account' && isBrief(block),
      };
  }
}

/** pdfmake drops what is unbreakable and taller than a page. */
function isShort({ paragraphs }: Prose): boolean {
  const text = paragraphs.map(({ es }) => es).join('\n');
  return text.length < 1_500 && text.split('\n').length < 15;
}

function isBrief({ lines }: List): boolean {
  return lines.length < 25;
}

function runsIn(text: string): Content[] {
  return runsOf(text).map((run) => ({
    // The ledger's messages have a plain space, at which a line could end.
    text: run.text.replace(/\$ (?=\d)/g, '$\u00a0'),
    bold: run.look === 'lead',
    background: run.look === 'blank' ? BLANK_INK : undefined,
  }));
}

function proseContent({ paragraphs, headline }: Prose, notation: Notation): Content[] {
  return paragraphs.map((paragraph) => {
    const text = notation.show(paragraph, 'text');
    if (!headline) return { text: runsIn(text), lineHeight: 1.2, margin: [0, 4, 0, 1] };
    const body = [[{ text, bold: true, fontSize: 11, fillColor: INK.tint, margin: [9, 6, 9, 6] }]];
    return { table: { widths: ['*'], body }, layout: 'noBorders', margin: [0, 10, 0, 0] };
  });
}

/** Two facts to a row, but for those whose text needs the whole of it. */
function factsContent({ lines }: List, width: number, notation: Notation): Content {
  const body: Content[][] = [];
  const rest = (row: Content[]): Content[] =>
    row.length === 4 ? row : [row[0] as Content, { ...(row[1] as object), colSpan: 3 }, {}, {}];
  let open: Content[] | undefined;
  for (const { label, value, format } of lines) {
    const text = notation.show(value, format);
    const pair = [{ text: notation.show(label, 'text'), color: INK.muted }, { text }];
    const isShortEnough = text.length <= 32;
    if (isShortEnough && open?.length === 2) open.push(...pair);
    else body.push(pair);
    open = isShortEnough ? body.at(-1) : undefined;
  }
  const value = (width - 2 * 100 - 24) / 2;
  return { table: { widths: [100, value, 100, value], body: body.map(rest) }, layout: RULED, fontSize: 8.5 };
}

function listContent(list: List, width: number, notation: Notation): Content {
  if (list.type === 'facts') return factsContent(list, width, notation);
  const body = list.lines.map(({ label, value, format, article, result }) => {
    const [name, shown] = [notation.show(label, 'text'), notation.show(value, format)];
    const look = result ? { bold: true, fillColor: INK.tint } : {};
    return [
      { text: name, ...look },
      { text: printable(article ?? ''), ...look, bold: false, fontSize: 7, color: INK.muted, margin: [0, 1.2, 0, 0] },
      { text: shown, ...look, alignment: 'right' },
    ];
  });
  const widths = [width - 228, 115, 95];
  return { table: { widths, body }, layout: RULED, fontSize: 8.5 };
}

function signaturesContent({ signers }: Signatures, width: number, notation: Notation): Content {
  const gap = 20;
  const across = signers.length <= 4 ? signers.length : 3;
  const each = Math.min(200, (width - gap * (across - 1)) / across);
  const places = signers.map(({ post, name }) => ({
    width: each,
    stack: [
      { canvas: [{ type: 'line', x1: 0, y1: 0, x2: each, y2: 0, lineWidth: 0.6 }], margin: [0, 0, 0, 3] },
      ...(name ? [{ text: printable(name), alignment: 'center', fontSize: 8.5, bold: true }] : []),
      { text: notation.show(post, 'text'), alignment: 'center', fontSize: 8.5 },
      { text: SIGNATURE_HINT[notation.language], alignment: 'center', style: 'margin' },
    ],
  }));
  const rows = Array.from({ length: Math.ceil(places.length / across) }, (_, row) => [
    { text: ' ', fontSize: 9, margin: [0, 0, 0, 32] },
    { columns: places.slice(row * across, (row + 1) * across), columnGap: gap },
  ]);
  return rows.map((row) => whole(...row));
}
