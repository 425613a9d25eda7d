import { columnName, Figure, type Language, words } from '@redet/core';
import {
  type Block,
  type Column,
  type Format,
  gridOf,
  type List,
  type Part,
  type Report,
  type Table,
  type Value,
  withIds,
} from '../../document';
import type { OnProgress } from '../../kinds';
import { type Notation, notationOf } from '../../notation';
import { footerOf, SIGNATURE_HINT } from '../margins';
import { cached, constantCell, textCell } from './cells';
import { reference } from './expression';
import { Formulas } from './formulas';
import { Home, type Place } from './homes';
import { packWorkbook } from './package';
import { type Look, Sheet, type SheetCell } from './sheet';
import { SpareRows, type Subject } from './spare-rows';

const HOW_TO_READ = words(
  'Blue figures are recorded data, and the rest are formulas. Change a value on the sheet Indices and the totals follow; the last two columns say how far they moved from the ledger. Sentences, and the decisions taken (which months, which cuts, which caps), stay as recorded.',
  'Las cifras en azul son datos registrados; las demás son fórmulas. Si cambia un valor en la hoja Índices, los totales lo siguen, y las dos últimas columnas dicen cuánto se apartaron del libro. Los textos y las decisiones tomadas (qué meses, qué cortes, qué topes) quedan como se registraron.',
);

const WIDTHS: Record<Format, number> = {
  text: 12,
  code: 12,
  date: 12,
  integer: 10,
  number: 15,
  factor: 13,
  percent: 13,
  money: 21,
};

/** What a cell shows: a figure by its home, unless it is a constant. */
type Content = Value | Home;

export function writeWorkbook(report: Report, language: Language, onProgress?: OnProgress): AsyncIterable<Uint8Array> {
  const workbook = new Workbook(notationOf(language));
  return packWorkbook(workbook.lay(report), report, language, onProgress, workbook.spare);
}

/** A sheet for each table, one for the rest of each part, and two for what lies between the tables' figures. */
class Workbook {
  readonly spare: SpareRows;
  private readonly formulas: Formulas;
  /** What each row of a table's sheet is about. */
  private readonly subjects = new Map<string, (row: number) => Subject>();

  constructor(private readonly notation: Notation) {
    this.spare = new SpareRows(notation);
    this.formulas = new Formulas(this.spare, ({ sheet, row }) => this.subjects.get(sheet)?.(row) ?? {});
  }

  lay(report: Report): Sheet[] {
    // The first cell to show a figure holds its formula: in a table, beside its peers, rather than in a summary.
    const tables = report.parts.flatMap(({ blocks }) => blocks.filter(hasSheet));
    const laid = new Map<Table | Part, Sheet | undefined>();
    const inputs = tables.filter(({ role }) => role === 'inputs');
    for (const table of [...inputs, ...tables.filter(({ role }) => !role)]) laid.set(table, this.tableSheet(table));
    for (const part of report.parts) laid.set(part, this.partSheet(part, report));
    for (const table of tables) if (table.role === 'checks') laid.set(table, this.tableSheet(table));
    this.formulas.settle();

    const order = new Set([
      report.parts[0],
      ...inputs,
      ...report.parts.flatMap((part) => [part, ...part.blocks.filter(hasSheet)]),
    ]);
    return [...order].flatMap((one) => laid.get(one) ?? []);
  }

  private partSheet(part: Part, report: Report): Sheet | undefined {
    const blocks = part.blocks.filter((block) =>
      block.type === 'table' ? block.rows.length === 0 && block.whenEmpty : block.type !== 'chart',
    );
    if (blocks.length === 0) return undefined;
    const sheet = new Sheet(this.say(part.sheet));
    sheet.widths = [58, 22, 26, 21, 19];
    sheet.addText(this.say(part.title), 'title');
    sheet.addText(this.say(footerOf(report)), 'muted');
    if (part === report.parts[0]) sheet.addText(this.say(HOW_TO_READ), 'muted');
    for (const block of blocks) this.addBlock(sheet, block);
    return sheet;
  }

  private tableSheet(table: Table): Sheet {
    const sheet = new Sheet(this.say(table.sheet));
    const { columns, rows, totals } = gridOf(withIds(table), true);
    sheet.widths = columns.map(({ format, heading }, at) => {
      const texts =
        format === 'text' || format === 'code' ? rows.map((row) => this.notation.show(row[at], format)) : [];
      const longest = [...texts, ...this.say(heading).split(' ')].reduce(
        (most, text) => Math.max(most, text.length),
        0,
      );
      return Math.max(
        WIDTHS[format],
        Math.min(format === 'code' ? 76 : 60, longest * (format === 'code' ? 1.25 : 1) + 3),
      );
    });
    sheet.addText(this.say(table.title), 'title');
    if (table.note) sheet.addText(this.say(table.note), 'muted');
    sheet.addHeadings(columns.map(({ heading, format }) => ({ text: this.say(heading), format })));
    const top = sheet.nextRow;
    this.subjects.set(sheet.prefix, (row) => subjectOf(table, table.rows[row - top]));
    this.addRows(sheet, columns, rows, table);
    if (totals) {
      const bare = columns.map((column) => ({ ...column, pinned: false, standsFor: undefined }));
      this.addRows(sheet, bare, [totals], { rows: [] }, 'total');
    }
    return sheet;
  }

  /** It puts each figure's home in the figure's place in `grid`. */
  private addRows(
    sheet: Sheet,
    columns: readonly Column<unknown>[],
    grid: Content[][],
    { rows, workedRows }: Pick<Table, 'rows' | 'workedRows'>,
    look: Look = 'plain',
  ): void {
    const { formulas } = this;
    const top = sheet.nextRow;
    const laid = columns.map((one, at) => ({
      ...one,
      at,
      place: { sheet: sheet.prefix, column: columnName(at), pinned: one.pinned },
    }));
    const passing = laid.filter((one) => workedRows && one.passing);
    grid.forEach((contents, index) => {
      for (const column of laid) {
        const figure = contents[column.at];
        if (!(figure instanceof Figure)) continue;
        contents[column.at] = formulas.place(figure, column.place, top + index) ?? figure;
        const other = column.passing ? undefined : column.standsFor?.(rows[index]);
        if (other) formulas.equate(other, figure);
      }
    });

    const worked = workedRows?.();
    const withWorking = (kept: Content[], index: number): Content[] => {
      const [contents, row] = [[...kept], worked?.next().value as unknown];
      for (const column of passing) {
        const figure = column.valueOf(row);
        if (!(figure instanceof Figure)) continue;
        contents[column.at] = formulas.placeInPassing(figure, column.place, top + index) ?? figure;
        const other = column.standsFor?.(row);
        if (other) formulas.equate(other, figure);
      }
      for (const content of contents) if (content instanceof Home) formulas.settleOne(content);
      return contents;
    };
    sheet.addLater(grid.length, (index) => {
      const contents = worked ? withWorking(grid[index] ?? [], index) : (grid[index] ?? []);
      return sheet.fitted(
        laid.map(({ at, format, place }) => this.cell(contents[at], format, look, place, top + index)),
      );
    });
  }

  private addBlock(sheet: Sheet, block: Block): void {
    sheet.add();
    if (block.type === 'signatures') {
      for (const signer of block.signers) {
        sheet.add({ cells: [], height: 45 });
        sheet.addText(
          `${'_'.repeat(45)}\n${[signer.name, this.say(signer.post)]
            .filter(Boolean)
            .map((one) => this.say(one))
            .join(', ')}\n${this.say(SIGNATURE_HINT)}`,
          'muted',
        );
      }
    } else if (block.type === 'account') {
      this.addAccount(sheet, block);
    } else {
      if (block.title) sheet.addText(this.say(block.title), 'subtitle');
      if (block.type === 'table') sheet.addText(this.say(block.whenEmpty), 'muted');
      if (block.type === 'prose') {
        for (const paragraph of block.paragraphs)
          sheet.addText(this.say(paragraph), block.headline ? 'headline' : 'plain');
      }
      if (block.type === 'facts') {
        for (const { label, value, format } of block.lines) {
          sheet.add(sheet.fitted([this.text(label, 'muted'), this.text(this.notation.show(value, format))], true));
        }
      }
    }
  }

  /** Beside each live figure stands the ledger's, so that a change shows. */
  private addAccount(sheet: Sheet, { title, lines }: List): void {
    const headings = [
      title,
      words('Value', 'Valor'),
      words('Article', 'Norma'),
      words('In the ledger', 'Según el libro'),
      words('Difference', 'Diferencia'),
    ];
    sheet.add({
      cells: headings.map((one, at) => ({
        look: 'heading',
        format: at === 0 || at === 2 ? 'text' : 'number',
        text: this.say(one),
      })),
      height: 18,
    });
    for (const { label, value, format, article, result } of lines) {
      const look = result ? 'total' : 'plain';
      const { row, ...place } = sheet.address(1);
      const content = (value instanceof Figure && this.formulas.place(value, place, row)) || value;
      const compared: SheetCell[] =
        value instanceof Figure
          ? [
              { look: 'muted', format, number: cached(value) },
              { look: 'muted', format, number: '0', formula: `ROUND(B${row}-D${row},${format === 'money' ? 2 : 10})` },
            ]
          : [];
      sheet.addLater(1, () =>
        sheet.fitted([
          this.text(label, look),
          this.cell(content, format, look, place, row),
          this.text(article, 'muted'),
          ...compared,
        ]),
      );
    }
  }

  private cell(content: Content, format: Format, look: Look, place: Place, row: number): SheetCell {
    if (content instanceof Figure) return { look, format, number: cached(content) };
    if (!(content instanceof Home)) return constantCell(this.notation, content, format, look);
    const isHome = content.place === place && content.row === row;
    const formula = isHome ? content.formula : reference(content, content, place.sheet).text;
    return { look: formula === undefined ? 'input' : look, format, number: cached(content.figure), formula };
  }

  private text(value: Value, look: Look = 'plain'): SheetCell {
    return textCell(this.notation, value, look);
  }

  private say(value: Value): string {
    return this.notation.show(value, 'text');
  }
}

function hasSheet(block: Block): block is Table {
  return block.type === 'table' && block.rows.length > 0;
}

/** The keys of the columns that may say which month a row is about, the likeliest first. */
const MONTH_COLUMNS = ['month', 'certificate', 'period', 'on'];

function subjectOf({ columns }: Table, row: unknown): Subject {
  const textIn = (key: string, format: Format): string | undefined => {
    const value = row && columns.find((column) => column.key === key && column.format === format)?.valueOf(row);
    return typeof value === 'string' ? value : undefined;
  };
  const day = MONTH_COLUMNS.reduce<string | undefined>((found, key) => found ?? textIn(key, 'date'), undefined);
  return { month: day?.slice(0, 7), item: textIn('item', 'text') };
}
