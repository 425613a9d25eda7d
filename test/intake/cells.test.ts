import { attempt, Refusal } from '@redet/core';
import { periodIn, readNumber, readSheets } from '@redet/intake';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { refusal } from '../support/ledger';
import { levelsIn, text, workbook } from './files';

describe('numbers', () => {
  test.each([
    ['1.234,56', '1234.56'],
    ['1,234.56', '1234.56'],
    ['1234.56', '1234.56'],
    ['1234,5', '1234.5'],
    ['$ 1.234,56', '1234.56'],
    ['ARS 1 234,56', '1234.56'],
    ['1\u00a0234,56', '1234.56'],
    ['-$ 12,50', '-12.5'],
    ['$ -12,50', '-12.5'],
    ['(12,50)', '-12.5'],
    ['0.270', '0.27'],
    ['1234.567', '1234.567'],
    ['1.234.567', '1234567'],
    ['1,5E+3', '1500'],
    ['$ 500.-', '500'],
  ])('%s is %s', (cell, value) => expect(readNumber(cell).value).toBe(value));

  test.each(['', 'n/a', '1.23.4', '12,34,5', '1.234,5.6', '12 34', 'US$ 5', '1e400', '--1', 'Infinity'])(
    '%j is no number',
    (cell) => expect(attempt(() => readNumber(cell))).toBeInstanceOf(Refusal),
  );

  test('a workbook’s number keeps 15 significant digits, without binary noise', () => {
    expect([0.1 + 0.2, 16233.714947642535, 1e-7].map((cell) => readNumber(cell).value)).toEqual([
      '0.3',
      '16233.7149476425',
      '0.0000001',
    ]);
  });

  test('any amount comes back from either spelling', () => {
    fc.assert(
      fc.property(fc.bigInt(0n, 10n ** 15n), fc.integer({ min: 1, max: 9 }), (whole, cent) => {
        const grouped = (mark: string) => String(whole).replace(/\B(?=(\d{3})+$)/g, mark);
        for (const cell of [`$ ${grouped('.')},0${cent}`, `${grouped(',')}.0${cent}`])
          expect(readNumber(cell).value).toBe(`${whole}.0${cent}`);
      }),
      { seed: 1 },
    );
  });

  test('a lone 1.234 names its cell and the option, unless the file or the option settles it', async () => {
    const lone = text('periodo;a:x', '2025-01;1.234');
    expect(await refusal(levelsIn(lone))).toMatchObject({
      code: 'AMBIGUOUS_NUMBER',
      entry: 'cell B2 (line 2)',
      message: expect.stringContaining('--decimal comma'),
    });
    expect(await levelsIn(lone, { decimal: 'COMMA' })).toEqual({ 'a:x': { '2025-01': '1234' } });
    expect(await levelsIn(lone, { decimal: 'POINT' })).toEqual({ 'a:x': { '2025-01': '1.234' } });
    expect((await levelsIn(text('periodo;a:x', '2025-01;1.234', '2025-02;1.250,5')))['a:x']).toEqual({
      '2025-01': '1234',
      '2025-02': '1250.5',
    });
    expect(
      (await refusal(levelsIn(text('periodo;a:x', '2025-01;1.234', '2025-02;1.250,5', '2025-03;1260.5')))).code,
    ).toBe('AMBIGUOUS_NUMBER');
  });
});

describe('periods', () => {
  // 45672 is 15 January 2025: python3 -c "from datetime import *; print(date(1899,12,30)+timedelta(45672))"
  test.each([
    ['15/01/2025', '2025-01-15'],
    ['15-1-25', '2025-01-15'],
    ['2025/01/15', '2025-01-15'],
    ['15 de enero de 2025', '2025-01-15'],
    ['Jan 15, 2025', '2025-01-15'],
    ['2025-01-15T00:00:00', '2025-01-15'],
    [45672, '2025-01-15'],
    ['45672', '2025-01-15'],
    ['ene-25', '2025-01'],
    ['Set. 2024', '2024-09'],
    ['DICIEMBRE 2015', '2015-12'],
    ['01/2025', '2025-01'],
    [202501, '2025-01'],
    ['jul-26*', '2026-07'],
    ['31/02/2025', undefined],
    ['2025-13', undefined],
    [2025, undefined],
    ['enero', undefined],
  ])('%j is %s', (cell, period) => expect(periodIn(cell)).toBe(period));

  test('1/1, 2/1, 3/1 may be days or months, and the option settles it', async () => {
    const file = text('fecha,a:x', '1/1/2025,10', '2/1/2025,11', '3/1/2025,12');
    expect(await refusal(levelsIn(file))).toMatchObject({ code: 'AMBIGUOUS_DATE', entry: 'cell A3 (line 3)' });
    expect(Object.keys((await levelsIn(file, { dateOrder: 'MDY' }))['a:x']!)).toEqual([
      '2025-01',
      '2025-02',
      '2025-03',
    ]);
    expect(Object.keys((await levelsIn(file, { dateOrder: 'DMY' }))['a:x']!)).toEqual([
      '2025-01-01',
      '2025-01-02',
      '2025-01-03',
    ]);
  });
});

describe('a table as people save it', () => {
  const expected = { hormigon: { '2024-09': '1234.56', '2025-01': '1300' } };
  const plain = 'Período;Hormigón\nSet. 2024;1.234,56\nene-25;$ 1.300,00\n';
  test.each<[string, Buffer]>([
    ['UTF-8', Buffer.from(plain)],
    ['UTF-8 with a mark', iconv.encode(plain, 'utf8', { addBOM: true })],
    [
      'UTF-16 with tabs',
      iconv.encode(plain.replaceAll(';', '\t').replaceAll('\n', '\r\n'), 'utf16le', { addBOM: true }),
    ],
    ['UTF-16 big-endian with no mark', iconv.encode(plain, 'utf16be')],
    ['Windows-1252', iconv.encode(plain, 'windows1252')],
    ['upper case, with old Mac line ends', Buffer.from(plain.toUpperCase().replaceAll('\n', '\r'))],
    ['commas and quotes', text('"Período","Hormigón"', '2024-09,"1,234.56"', '2025-01, 1300')],
    [
      'titles, blank rows and notes',
      text(
        'sep=;',
        'Precios, según planilla',
        '',
        ';;',
        'Período;Hormigón;',
        '',
        '01/09/2024;1234,56;',
        '45658;1300;',
        '',
        'Fuente: propia, 2025',
      ),
    ],
    ...(['xlsx', 'biff8', 'ods'] as const).map((type): [string, Buffer] => [
      type,
      workbook(
        {
          Hoja1: [
            ['Precios'],
            [],
            [null, 'Período', 'Hormigón'],
            [null, { t: 'n', v: 45536, z: 'mmm/yy' }, 1234.56],
            [null, 'ene-25', '1.300,00'],
          ],
        },
        type,
      ),
    ]),
    [
      'HTML under another name',
      text(
        '<table><tr><td>Período</td><td>Hormigón</td></tr><tr><td>2024-09</td><td>1.234,56</td></tr><tr><td>2025-01</td><td>1.300</td></tr></table>',
      ),
    ],
  ])('%s', async (_name, bytes) => expect(await levelsIn(bytes)).toEqual(expected));

  test('an unquoted decimal comma in a file of commas is refused, not cut short', async () => {
    expect(await refusal(levelsIn(text('periodo,a:x', '2025-01,1234,56')))).toMatchObject({
      code: 'INVALID_INPUT',
      entry: 'cell C2 (line 2)',
    });
  });

  test.each<[string, Buffer]>([
    ['empty', Buffer.from(' \n')],
    ['a PDF', Buffer.from('%PDF-1.7 ...')],
    ['binary', Buffer.from([137, 80, 78, 71, 13, 10, 0, 0, 0, 13, 1, 2, 3])],
    ['a workbook cut short', workbook({ a: [[1]] }).subarray(0, 900)],
    ['UTF-8 with a stray byte', Buffer.concat([text('Período;x'), Buffer.from([0xe9])])],
    ['an open quote', text('periodo,x', '"2025-01,1')],
  ])('%s is unreadable', async (_name, bytes) =>
    expect((await refusal(readSheets(bytes, 'f'))).code).toBe('UNREADABLE_FILE'),
  );
});
