import { type CellObject, utils, write } from '@e965/xlsx';
import { cellName, type SheetCell } from '@redet/contracts';
import { columnName, type ReadingOptions } from '@redet/core';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { type Cell, tidyText } from '../cells/cell';
import { isWorkbook, readSheets } from '../sheets/read-sheets';
import type { Sheet } from '../sheets/sheet';

// The contractor's own workbook with some cells coloured, and one more sheet that says why.

export interface Marking {
  /** `wrong` is where a mistake starts; the others only carry it. */
  cells: readonly (SheetCell & { wrong: boolean })[];
  title: string;
  /** The added sheet: its headings, and then its rows. */
  notes: readonly (readonly string[])[];
  widths: readonly number[];
}

type Parts = Record<string, Uint8Array>;

const FILLS = { wrong: 'FFFF9999', carried: 'FFFFEB9C' } as const;
const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const PATHS = { book: 'xl/workbook.xml', links: 'xl/_rels/workbook.xml.rels', styles: 'xl/styles.xml' } as const;

/** An .xlsx keeps its formulas and formats. Any other file becomes a workbook of its values, each in its own cell. */
export async function markedCopy(
  bytes: Uint8Array,
  file: string,
  marking: Marking,
  options: ReadingOptions,
): Promise<Uint8Array> {
  // Reading it first also holds it to the limits on what a file may unpack to.
  const sheets = await readSheets(bytes, file, options);
  const isZip = isWorkbook(bytes) && bytes[0] === 0x50;
  const parts = (isZip && marked(unzipSync(bytes), sheets, marking)) || marked(ofValues(sheets), sheets, marking);
  if (!parts) throw new TypeError('A workbook of our own could not be marked.');
  return zipSync(parts);
}

function ofValues(sheets: readonly Sheet[]): Parts {
  const book = utils.book_new();
  const cellOf = (cell: Cell): CellObject | undefined => {
    if (typeof cell === 'object') return { t: 'n', v: cell.share, z: '0.00%' };
    return cell === '' ? undefined : { t: typeof cell === 'number' ? 'n' : 's', v: cell };
  };
  for (const [at, { name = 'Planilla', rows }] of sheets.entries()) {
    const sheet = utils.aoa_to_sheet(rows.map((cells) => cells.map(cellOf)));
    const width = rows.reduce((most, cells) => Math.max(most, cells.length), 0);
    sheet['!cols'] = Array.from({ length: width }, (_, column) => ({ wch: column === 0 ? 38 : 18 }));
    const isLegal = /^[^\\/?*[\]:']{1,31}$/.test(name) && name !== 'History';
    utils.book_append_sheet(book, sheet, isLegal ? name : `Hoja ${at + 1}`, true);
  }
  return unzipSync(write(book, { type: 'buffer', bookType: 'xlsx' }) as Uint8Array);
}

const attribute = (tag: string, name: string): string | undefined => new RegExp(`\\s${name}="([^"]*)"`).exec(tag)?.[1];

function withAttribute(element: string, name: string, value: string | number): string {
  const end = element.search(/\/?>/);
  return `${element.slice(0, end).replace(new RegExp(`\\s${name}="[^"]*"`), '')} ${name}="${value}"${element.slice(end)}`;
}

/** Undefined if the workbook is not written as spreadsheets write theirs, or has macros. */
function marked(parts: Parts, sheets: readonly Sheet[], marking: Marking): Parts | undefined {
  const text = (path: string): string => strFromU8(parts[path] ?? new Uint8Array());
  const styles = new Styles(text(PATHS.styles));
  const tags = text(PATHS.book).match(/<sheet\s[^>]*>/g) ?? [];
  if (
    !styles.isReadable ||
    tags.length !== sheets.length ||
    /(sheet|template)\.macroEnabled/.test(text('[Content_Types].xml'))
  )
    return undefined;
  const links = text(PATHS.links).match(/<Relationship\s[^>]*>/g) ?? [];
  for (const [at, { name }] of sheets.entries()) {
    const cells = new Map(marking.cells.filter(({ sheet }) => sheet === name).map((one) => [cellName(one), one.wrong]));
    if (cells.size === 0) continue;
    const link = links.find((one) => attribute(one, 'Id') === attribute(tags[at] ?? '', '\\w+:id'));
    const path = `xl/${attribute(link ?? '', 'Target')?.replace(/^\/?xl\//, '')}`;
    const xml = text(path).replace(/<c\s[^>]*>/g, (tag) => {
      const place = attribute(tag, 'r') ?? '';
      const wrong = cells.get(place);
      cells.delete(place);
      return wrong === undefined
        ? tag
        : withAttribute(tag, 's', styles.filled(Number(attribute(tag, 's') ?? 0), wrong));
    });
    if (cells.size > 0) return undefined;
    parts[path] = strToU8(xml);
  }
  addNotes(parts, sheets, marking, styles.wrapped());
  return { ...parts, [PATHS.styles]: strToU8(styles.toXml()) };
}

class Styles {
  private readonly formats: string[];
  private readonly fills: string[];

  constructor(private readonly xml: string) {
    const within = (list: string, element: string): string[] =>
      new RegExp(`<${list}\\b.*?</${list}>`, 's')
        .exec(xml)?.[0]
        .match(new RegExp(`<${element}\\b[^>]*/>|<${element}\\b.*?</${element}>`, 'gs')) ?? [];
    const solid = (rgb: string): string =>
      `<fill><patternFill patternType="solid"><fgColor rgb="${rgb}"/></patternFill></fill>`;
    this.formats = within('cellXfs', 'xf');
    this.fills = [...within('fills', 'fill'), solid(FILLS.carried), solid(FILLS.wrong)];
  }

  get isReadable(): boolean {
    return this.formats.length > 0 && this.fills.length > 2;
  }

  /** A cell's own format, with our fill. */
  filled(format: number, wrong: boolean): number {
    const own = this.formats[format] ?? '<xf/>';
    return this.added(withAttribute(withAttribute(own, 'fillId', this.fills.length - (wrong ? 1 : 2)), 'applyFill', 1));
  }

  wrapped(): number {
    return this.added(
      '<xf numFmtId="0" fontId="0" fillId="0" borderId="0" applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf>',
    );
  }

  private added(format: string): number {
    return this.formats.includes(format) ? this.formats.indexOf(format) : this.formats.push(format) - 1;
  }

  toXml(): string {
    const list = (name: string, all: string[]): string => `<${name} count="${all.length}">${all.join('')}</${name}>`;
    return this.xml
      .replace(/<fills\b.*?<\/fills>/s, () => list('fills', this.fills))
      .replace(/<cellXfs\b.*?<\/cellXfs>/s, () => list('cellXfs', this.formats));
  }
}

function addNotes(parts: Parts, sheets: readonly Sheet[], { title, notes, widths }: Marking, style: number): void {
  const escaped = (text: string): string =>
    tidyText(text)
      .replace(/[\p{Cs}\ufffe\uffff]/gu, ' ')
      .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
  const columns = widths.map((width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`);
  const rows = notes.map((texts, row) => {
    const cells = texts.map(
      (text, at) =>
        `<c r="${columnName(at)}${row + 1}" s="${style}" t="inlineStr"><is><t>${escaped(text)}</t></is></c>`,
    );
    const lines = Math.max(1, ...texts.map((text, at) => Math.ceil((text.length * 1.1) / (widths[at] ?? 10))));
    return `<row r="${row + 1}" ht="${Math.min(400, lines * 15 + 3)}" customHeight="1">${cells.join('')}</row>`;
  });
  const before = (path: string, end: string, added: string): void => {
    parts[path] = strToU8(strFromU8(parts[path] ?? new Uint8Array()).replace(end, () => added + end));
  };
  const ids = [...strFromU8(parts[PATHS.book] ?? new Uint8Array()).matchAll(/\ssheetId="(\d+)"/g)];
  const id = Math.max(0, ...ids.map(([, one]) => Number(one))) + 1;
  const name = sheets.some((one) => one.name?.toLowerCase() === title.toLowerCase()) ? `${title} (${id})` : title;
  const path = `worksheets/notes${id}.xml`;
  parts[`xl/${path}`] = strToU8(
    `<?xml version="1.0" encoding="UTF-8"?><worksheet xmlns="${MAIN}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><cols>${columns.join('')}</cols><sheetData>${rows.join('')}</sheetData><pageSetup paperSize="9" orientation="landscape" fitToHeight="0"/></worksheet>`,
  );
  before(
    PATHS.book,
    '</sheets>',
    `<sheet xmlns:r="${RELATIONSHIPS}" name="${name}" sheetId="${id}" r:id="notes${id}"/>`,
  );
  before(
    PATHS.links,
    '</Relationships>',
    `<Relationship Id="notes${id}" Type="${RELATIONSHIPS}/worksheet" Target="${path}"/>`,
  );
  before(
    '[Content_Types].xml',
    '</Types>',
    `<Override PartName="/xl/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"/>`,
  );
}
