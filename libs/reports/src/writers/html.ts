import type { Language, Words } from '@redet/core';
import { type Block, type Format, isNumeric, type List, printedParts, type Report, type Table } from '../document';
import { escaped, type Notation, notationOf } from '../notation';
import { chartSvg, INK } from './chart';
import { footerOf, SIGNATURE_HINT } from './margins';
import { BLANK_INK, columnOf, type PrintedRow, printedTable, runsOf } from './page';
import { emsNeeded } from './table-fit';

const STYLE = `
body { margin: 0 auto; max-width: 68rem; padding: 2rem 1.25rem; color: ${INK.text}; background: #fff; font: 15px/1.45 Roboto, Arial, 'Liberation Sans', sans-serif; overflow-wrap: break-word; }
header, footer, .note, .article, .signatures small { color: ${INK.muted}; font-size: .85rem; }
header { display: flex; justify-content: space-between; gap: 2rem; border-bottom: 1px solid ${INK.rule}; padding-bottom: .5rem; }
footer { margin-top: 3rem; border-top: 1px solid ${INK.rule}; padding-top: .5rem; }
h1, h2, h3 { color: ${INK.accent}; line-height: 1.2; break-after: avoid; }
h2 { margin-top: 3.5rem; } h3 { margin: 2rem 0 .5rem; font-size: 1.05rem; }
p:not(.headline), svg { max-width: 56rem; } .account td { width: 21%; } p { white-space: pre-line; }
.headline { background: ${INK.tint}; border-left: 4px solid ${INK.accent}; padding: .8rem 1rem; font-size: 1.1rem; font-weight: 600; box-sizing: border-box; }
.scroll { overflow-x: auto; container-type: inline-size; }
table { border-collapse: collapse; width: 100%; font-size: clamp(.6rem, var(--fits, 1rem), .87rem); }
th, td { padding: .35em; text-align: left; vertical-align: top; border-bottom: 1px solid ${INK.rule}; }
thead th { background: ${INK.accent}; color: #fff; vertical-align: bottom; print-color-adjust: exact; }
tbody th { font-weight: inherit; } .facts th { width: 32%; color: ${INK.muted}; }
tfoot td, .result { background: ${INK.tint}; font-weight: 600; } tfoot { display: table-row-group; }
.number { text-align: right; font-variant-numeric: tabular-nums; } td.number, td.date { white-space: nowrap; }
.number + .text, .number + .code { padding-left: 1em; }
td.code { font-family: ui-monospace, monospace; font-size: .9em; } tr { break-inside: avoid; }
.letterhead { text-align: center; margin: 1.5rem 0 0; color: ${INK.muted}; } .letterhead b { display: block; font-size: 1.3rem; color: ${INK.text}; }
mark { background: ${BLANK_INK}; } .section, .subtotal { font-weight: 600; } .section { background: ${INK.tint}; } th[scope=colgroup] { text-align: center; border-left: 1px solid #fff; }
.signatures { display: flex; flex-wrap: wrap; gap: 4rem 2.5rem; margin-top: 5rem; break-inside: avoid; }
.signatures div { flex: 1 1 11rem; max-width: 18rem; border-top: 1px solid; padding-top: .3rem; text-align: center; } .signatures small, .signatures b { display: block; }
@page { size: A4; margin: 18mm; } @page wide { size: A4 landscape; }
@media print { html { font-size: 8.5pt; } body { max-width: none; padding: 0; font-size: 9pt; line-height: 1.25; } h3 + .note { break-after: avoid; } .account { break-inside: avoid; } .signatures { break-before: avoid; margin-top: 4rem; } p { margin: .5em 0; } th, td { padding-block: .2em; } table { font-size: min(7.5pt, var(--fits, 7.5pt)); } section + section { break-before: page; } .landscape { page: wide; } .scroll { overflow: visible; } }
`;

/** One page with no script, which loads nothing. */
export function writeHtml(report: Report, language: Language): string {
  const notation = notationOf(language);
  const [name, ...lines] = report.letterhead;
  const letterhead = name
    ? `<div class="letterhead">${tag('b', name, notation)}${lines.map((line) => tag('div', line, notation)).join('')}</div>`
    : '';
  const sections = printedParts(report).map(({ title, layout = 'portrait', blocks, hasLetterhead }, index) => {
    const heading = (index === 0 || hasLetterhead ? letterhead : '') + tag(index === 0 ? 'h1' : 'h2', title, notation);
    return `<section class="${layout}">${heading}\n${blocks.map((block) => blockHtml(block, notation)).join('\n')}</section>`;
  });
  return `<!doctype html>
<html lang="${language === 'es' ? 'es-AR' : 'en'}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(`${report.parts[0].title[language]} · ${report.contract}`)}</title>
<style>${STYLE}</style>
</head>
<body>
<header><span>${escaped(report.authority ?? report.contract)}</span><span>${escaped(report.contractTitle)}</span></header>
<main>${sections.join('\n')}</main>
${tag('footer', footerOf(report), notation)}
</body>
</html>
`;
}

function tag(name: string, text: Words | string | undefined, notation: Notation, style?: string): string {
  if (text === undefined) return '';
  return `<${name}${style ? ` class="${style}"` : ''}>${escaped(notation.show(text, 'text'))}</${name}>`;
}

function blockHtml(block: Block, notation: Notation): string {
  if (block.type === 'signatures') {
    const hint = tag('small', SIGNATURE_HINT, notation);
    const places = block.signers.map(
      ({ post, name }) => `<div>${tag('b', name, notation)}${tag('span', post, notation)}${hint}</div>`,
    );
    return `<div class="signatures">${places.join('')}</div>`;
  }
  const title = tag('h3', block.title, notation);
  switch (block.type) {
    case 'prose':
      return title + block.paragraphs.map((one) => paragraphHtml(notation.show(one, 'text'), block.headline)).join('');
    case 'chart':
      return title + chartSvg(block, notation) + tag('p', block.note, notation, 'note');
    case 'table':
      return title + tableHtml(block, notation);
    default:
      return title + listHtml(block, notation);
  }
}

function paragraphHtml(text: string, isHeadline = false): string {
  const runs = runsOf(text).map(({ text: run, look }) => {
    const name = look === 'lead' ? 'b' : 'mark';
    return look ? `<${name}>${escaped(run)}</${name}>` : escaped(run);
  });
  return `<p${isHeadline ? ' class="headline"' : ''}>${runs.join('')}</p>`;
}

const classOf = (format: Format): string => (isNumeric(format) ? 'number' : format);

function listHtml({ type, lines }: List, notation: Notation): string {
  const rows = lines.map(({ label, value, format, article = '', result }) => {
    const cells = [
      `<th scope="row">${escaped(label[notation.language])}</th>`,
      type === 'account' ? tag('td', article, notation, 'article') : '',
      tag('td', notation.show(value, format), notation, type === 'account' ? 'number' : ''),
    ];
    return `<tr${result ? ' class="result"' : ''}>${cells.join('')}</tr>`;
  });
  return `<div class="scroll"><table class="${type}"><tbody>${rows.join('\n')}</tbody></table></div>`;
}

function tableHtml(table: Table, notation: Notation): string {
  if (table.rows.length === 0) return tag('p', table.whenEmpty, notation);
  const printed = printedTable(table, notation);
  const { formats, headings, groups, rows } = printed;
  // The largest type at which no column is cut, as a share of the table's width.
  const fits = (100 / emsNeeded(printed)).toFixed(2);
  const classAt = (at: number): string => classOf(formats[at] ?? 'text');
  const head = [
    groups.map(({ heading, span }) => `<th scope="colgroup" colspan="${span}">${escaped(heading)}</th>`),
    headings.map((heading, at) => `<th scope="col" class="${classAt(at)}">${escaped(heading)}</th>`),
  ].map((cells) => (cells.length > 0 ? `<tr>${cells.join('')}</tr>` : ''));
  const rowHtml = (row: PrintedRow): string => {
    const { kind, cells, span } = row;
    const html = cells.map((text, at) =>
      at === 0 && span > 1
        ? `<td colspan="${span}">${escaped(text)}</td>`
        : `<td class="${classAt(columnOf(row, at))}">${escaped(text)}</td>`,
    );
    return `<tr${kind === 'plain' ? '' : ` class="${kind}"`}>${html.join('')}</tr>`;
  };
  const foot = rows.at(-1)?.kind === 'total' ? `<tfoot>${rowHtml(rows.pop() as PrintedRow)}</tfoot>` : '';
  const body = rows.map(rowHtml).join('\n');
  return `${tag('p', table.note, notation, 'note')}<div class="scroll" tabindex="0"><table style="--fits: ${fits}cqw"><thead>${head.join('')}</thead><tbody>${body}</tbody>${foot}</table></div>`;
}
