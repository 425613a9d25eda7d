import { Calendar, dayInArgentina, isDay, readInstant, shippedHolidays, statutoryHolidays } from '@redet/core';

test('a year that is not decreed has the holidays of Ley 27.399', () => {
  // Easter is on 28 March 2027. 17 June is a Thursday, 17 August and 12 October Tuesdays, 20 November a Saturday.
  expect(
    statutoryHolidays(2027)
      .map((day) => day.slice(5))
      .join(' '),
  ).toBe('01-01 02-08 02-09 03-24 03-26 04-02 05-01 05-25 06-20 06-21 07-09 08-16 10-11 11-20 12-08 12-25');
});

test.each([2018, 2021, 2023, 2024, 2025, 2026])('the law’s holidays for %d are all among the decreed ones', (year) => {
  expect(shippedHolidays(year)).toEqual(expect.arrayContaining(statutoryHolidays(year)));
});

test('a count is tentative until the year that it reaches is recorded', () => {
  expect(new Calendar().addBusinessDays('2026-12-29', 2)).toEqual({ day: '2026-12-31', tentative: false });
  expect(new Calendar().addBusinessDays('2026-12-29', 3)).toEqual({ day: '2027-01-04', tentative: true });
  const recorded = new Calendar([{ year: 2027, holidays: [{ date: '2027-01-01' }, { date: '2027-01-04' }] }]);
  expect(recorded.addBusinessDays('2026-12-29', 3)).toEqual({ day: '2027-01-05', tentative: false });
});

test('a jurisdiction’s days hold only there, and a holiday can be taken back', () => {
  const calendar = new Calendar([
    { jurisdiction: 'la-pampa', holidays: [{ date: '2025-04-22' }] },
    { workingDays: ['2025-05-02'] },
  ]);
  expect([calendar, calendar.in('la-pampa')].map((one) => one.isBusinessDay('2025-04-22'))).toEqual([true, false]);
  expect([calendar, new Calendar()].map((one) => one.isBusinessDay('2025-05-02'))).toEqual([true, false]);
});

test('dates must exist, instants need an offset, and the day turns at midnight in Buenos Aires', () => {
  expect(['2024-02-29', '2025-02-29', '2025-04-31', '2025-1-01', '0025-01-01'].map(isDay)).toEqual([
    true,
    false,
    false,
    false,
    false,
  ]);
  expect(['2025-11-30T21:00-03:00', '2025-11-30T21:00:00', '2025-02-30T00:00:00Z'].map(readInstant)).toEqual([
    '2025-12-01T00:00:00.000Z',
    undefined,
    undefined,
  ]);
  expect(['2025-12-01T02:59:59.999Z', '2025-12-01T03:00:00.000Z'].map(dayInArgentina)).toEqual([
    '2025-11-30',
    '2025-12-01',
  ]);
});
