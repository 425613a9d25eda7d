import { words } from '@redet/core';
import { GetReport, type ReportAsk } from '@redet/ledger';
import { csvText } from '@redet/reports';
import { parse } from 'csv-parse/sync';
import { execFileSync } from 'node:child_process';
import { table } from '../../libs/reports/src/document';
import { EN, ES } from '../../libs/reports/src/notation';
import { writePdf } from '../../libs/reports/src/writers/pdf';
import { readCase } from '../support/cases';
import { newLedger, type TestLedger } from '../support/ledger';
import { BUSY, manyItems, small, SMALL_INDICES } from './histories';
import { describeWith, formulasOf, open, rowsOf } from './workbooks';

const TITLE = '=CMD("calc")';
const CONTRACTOR = '<script>alert(1)</script> & _x0041_';
const LONG = `${'Excavación en suelo de cualquier tipo, '.repeat(45)}ÚLTIMA`;

let ledger: TestLedger;
const file = async (contract: string, format: ReportAsk['format'], ask: Partial<ReportAsk> = {}) =>
  Buffer.from((await ledger.ask(new GetReport({ contract, format, ...ask }))).bytes);

beforeAll(async () => {
  ledger = await newLedger();
  const awkward = small('awkward', { title: TITLE, contractor: CONTRACTOR, authority: '@SUM(1)', reference: '-2+3' });
  awkward.entries[0].openOffer.items[0].description = LONG;
  awkward.entries[0].openOffer.items[1].description = '+HYPERLINK("x")</td><img src=x>';
  for (const history of [readCase('indices.json'), SMALL_INDICES, awkward, small('small'), BUSY, manyItems(8)])
    await ledger.load(history);
});

it('writes numbers and dates as each language does', () => {
  const plain = (texts: string[]) => texts.map((text) => text.replaceAll('\u00a0', ' '));
  expect(
    plain([ES.money('1234567.89'), ES.money('-0.005'), ES.money('-0.004'), EN.money('999999999999999999.99')]),
  ).toEqual(['$ 1.234.567,89', '-$ 0,01', '$ 0,00', '$ 999,999,999,999,999,999.99']);
  expect(
    plain([
      ES.percent('0.1046'),
      ES.percent('0.100021'),
      ES.factor('1.16'),
      ES.date('2025-03-01'),
      ES.month('2025-09'),
    ]),
  ).toEqual(['10,46 %', '10,0021 %', '1,1600', '01/03/2025', 'septiembre de 2025']);
});

it('prints a factor whole where it ends, and pads none with a false zero', () => {
  const columns = [{ key: 'factor', heading: words('Factor'), format: 'factor', valueOf: () => undefined } as const];
  const rows = [['1.0463695'], ['1.08254237891'], ['1.1']];
  expect(ES.showGrid({ columns, rows }).flat()).toEqual(['1,0463695', '1,0825424', '1,1000000']);
  expect(ES.factor('1.08254237891')).toBe('1,082542');
});

it.each(['pdf', 'docx', 'xlsx', 'html', 'csv', 'json'] as const)(
  'gives the same bytes for the same two times: %s',
  async (format) => {
    const point = { asOf: '2026-01-01', knownAt: ledger.clock.now() };
    expect((await file('small', format, point)).equals(await file('small', format, point))).toBe(true);
  },
);

describe('a CSV file', () => {
  const records = async (lang: 'es' | 'en', delimiter: string): Promise<string[][]> =>
    parse(await file('awkward', 'csv', { lang }), { bom: true, delimiter, relax_column_count: true });

  it('uses each language’s separators', async () => {
    expect(await records('es', ';')).toContainEqual(['Saldo: devengado menos pagado', '126600,00', '']);
    expect(await records('en', ',')).toContainEqual(['Balance: due less paid', '126600.00', '']);
  });

  it('starts no field with a formula, and leaves negative amounts as numbers', async () => {
    const fields = (await records('en', ',')).flat();
    expect(fields).toEqual(expect.arrayContaining([`'${TITLE}`, "'@SUM(1)", "'-2+3", '-2340.00']));
    expect(fields.filter((field) => /^\s*[=+@-]/.test(field) && !/^-[\d.]+$/.test(field))).toEqual([]);
  });

  it.each([' =1', '\t=1', 'a;=1', 'a,@b', 'a\n+1', '-1 +cmd', '-1;2', '-A1'])('defuses %j', (text) => {
    expect(csvText(text)).toContain("'");
  });
});

it('keeps users’ text as text in a workbook', async () => {
  const workbook = open(await file('awkward', 'xlsx'));
  expect(rowsOf(workbook, 'Resumen').map((row) => row[1])).toEqual(
    expect.arrayContaining([TITLE, CONTRACTOR, '@SUM(1)']),
  );
  const functions = formulasOf(workbook).flatMap(({ formula }) => formula.match(/[A-Z]+\d*(?=\()/g) ?? []);
  expect([...new Set(functions)].sort()).toEqual(['MAX', 'MIN', 'ROUND', 'SUM']);
});

it('has one input cell for each index publication', async () => {
  const workbook = open(await file('small', 'xlsx'));
  expect(workbook.SheetNames.slice(0, 2)).toEqual(['Resumen', 'Índices']);
  expect(
    rowsOf(workbook, 'Índices')
      .slice(3)
      .map((row) => row[5]),
  ).toEqual([200, 240, 500, 550]);
  expect(formulasOf(workbook).filter(({ sheet }) => sheet === 'Índices')).toEqual([]);
  expect(rowsOf(workbook, 'Datos').flat().join()).not.toContain('publicado');
});

it.each(['reconciliation', 'redetermination', 'certificate', 'differences', 'act'] as const)(
  'keeps users’ text as text in a page: %s',
  async (kind) => {
    const page = (await file('awkward', 'html', { kind })).toString();
    expect(page).toContain('&#60;script&#62;alert(1)');
    expect(page).not.toMatch(/<script|<img|<link|href=|url\(/);
  },
);

describeWith('pdftotext')('a PDF', () => {
  const pagesOf = (pdf: Buffer) =>
    execFileSync('pdftotext', ['-layout', '-', '-'], { input: pdf })
      .toString()
      .replaceAll('\u00a0', ' ')
      .split('\f')
      .slice(0, -1);

  it('is A4, numbered, and has its chart and places to sign', async () => {
    const pdf = await file('small', 'pdf');
    const pages = pagesOf(pdf);
    expect(execFileSync('pdfinfo', ['-'], { input: pdf }).toString()).toContain('(A4)');
    pages.forEach((page, index) => expect(page).toContain(`Página ${index + 1} de ${pages.length}`));
    expect(pages[0]).toContain('El comitente debe al contratista $ 126.600,00.');
    for (const text of ['Umbral', 'Por el contratista', 'Por el comitente']) expect(pages.join()).toContain(text);
  });

  it('prints every line of a long table, under its headings on each page', async () => {
    const isLine = /^\s*\d\d\/\d{4}\s+\d+\.\d+\s+\d+,\d\d\s+\$/gm;
    const pages = pagesOf(await file('many', 'pdf')).filter((page) => page.match(isLine));
    // 8 items in each of 15 certificates.
    expect(pages.join('\n').match(isLine)).toHaveLength(120);
    expect(pages.length).toBeGreaterThan(2);
    for (const page of pages) expect(page).toMatch(/Certificado\s+Ítem\s+Cantidad/);
  });

  it('gives the closing block no page to itself, however long the table before it', async () => {
    const rows = (count: number) => Array.from({ length: count }, (_, at) => `fila ${at + 1}`);
    const listing = (key: string, count: number, isClosing?: boolean) =>
      table({ key, title: words(key), sheet: words(key), isClosing }, rows(count), [
        ['text', words('Texto'), 'text', (row) => `${key} ${row}`],
      ]);
    // A page holds 47 rows, so after each of these the closing block does not fit.
    for (const count of [42, 46]) {
      const blocks = [listing('cuerpo', count), listing('cierre', 12, true)];
      const about = { kind: 'act', contract: 'c', contractTitle: 'c', letterhead: [], asOf: '2025-01-01' } as const;
      const parts = [{ title: words('Anexo'), sheet: words('Anexo'), blocks }] as const;
      const pages = pagesOf(Buffer.from(await writePdf({ ...about, knownAt: ledger.clock.now(), parts }, 'es')));
      expect(pages).toHaveLength(2);
      expect(pages[1]).toMatch(new RegExp(`cuerpo fila ${count}[^]*cierre fila 1\\b[^]*cierre fila 12`));
      expect(pages.join().match(/cuerpo fila/g)).toHaveLength(count);
    }
  });

  it('loses nothing of a long text, and prints users’ text as it is', async () => {
    const text = pagesOf(await file('awkward', 'pdf', { kind: 'certificate' })).join();
    for (const part of ['ÚLTIMA', TITLE, CONTRACTOR]) expect(text).toContain(part);
  });

  it('has the note and the waiver on pages of their own', async () => {
    const pages = pagesOf(await file('busy', 'pdf', { request: 'RD' }));
    expect(pages.at(-2)).toMatch(/Nota de solicitud[^]*Constructora de Ejemplo S\.A\.[^]*Firma/);
    expect(pages.at(-1)).toMatch(/Renuncia a reclamos[^]*mayores\s+costos[^]*Firma/);
  });
});
