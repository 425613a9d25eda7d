import { type Figure, given, words } from '@redet/core';
import { buffer } from 'node:stream/consumers';
import { line, list, type Report, table } from '../../libs/reports/src/document';
import { writeWorkbook } from '../../libs/reports/src/writers/workbook';
import { formulasOf, open, rowsOf } from './workbooks';

const ABOUT = { key: 'rows', title: words('Rows'), sheet: words('Rows') };

function reportOf(...blocks: Report['parts'][0]['blocks']): Report {
  const times = { asOf: '2026-01-01', knownAt: '2026-01-01T12:00:00.000Z' };
  const parts = [{ title: words('Title'), sheet: words('First'), blocks }] as const;
  return { kind: 'reconciliation', contract: 'c', contractTitle: 'C', letterhead: [], parts, ...times };
}

it('follows a chain of steps that is longer than the stack', async () => {
  let last = given('1', words('Start'));
  for (let step = 1; step <= 6_000; step++) last = last.plus('1').as(words(`Step ${step}`));
  const report = reportOf(list('account', 'end', undefined, [line('end', words('End'), 'number', last)]));
  const formulas = formulasOf(open(await buffer(writeWorkbook(report, 'en'))));
  const steps = formulas.filter(({ sheet }) => sheet === 'Working');
  expect(steps.map(({ formula }) => formula)).toEqual([
    "'Data'!B3+1",
    ...Array.from({ length: 5_998 }, (_, index) => `B${index + 3}+1`),
  ]);
  expect(formulas[0]).toMatchObject({ formula: "'Working'!B6001+1", value: 6_001 });
});

it('makes a long table’s working only as its rows are written, with a cell for a fact that first shows there', async () => {
  const rowOf = (index: number) => ({ twice: given(String(index), words(`Fact ${index}`)).times('2') });
  let made = 0;
  function* workedRows() {
    while (true) yield rowOf(++made);
  }
  const rows = [1, 2, 3].map((index) => ({ twice: rowOf(index).twice.forgetWorking() }));
  const columns = [['twice', words('Twice'), 'number', (row: { twice: Figure }) => row.twice, { passing: true }]];
  const content = writeWorkbook(reportOf(table({ ...ABOUT, workedRows }, rows, columns as never)), 'en');
  expect(made).toBe(0);
  const workbook = open(await buffer(content));
  expect(formulasOf(workbook).map(({ formula, value }) => [formula, value])).toEqual([
    ["'Data'!B3*2", 2],
    ["'Data'!B4*2", 4],
    ["'Data'!B5*2", 6],
  ]);
  expect(
    rowsOf(workbook, 'Data')
      .slice(2)
      .map(([label, value]) => [label, value]),
  ).toEqual([1, 2, 3].map((n) => [`Fact ${n}`, n]));
});
