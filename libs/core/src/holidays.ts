import { addDays, type Day, weekdayOf } from './dates';

/**
 * National holidays and bridge days, as MM-DD. Dates from ArgentinaDatos (2021–2026, MIT) and nolaborables
 * (2018–2020, BSD-2-Clause), less the optional religious days and plus the bridge day of 30 April 2018.
 */
const DECREED: Readonly<Record<number, string>> = {
  2018: '01-01 02-12 02-13 03-24 03-30 04-02 04-30 05-01 05-25 06-17 06-20 07-09 08-20 10-15 11-19 12-08 12-24 12-25 12-31',
  2019: '01-01 03-04 03-05 03-24 04-02 04-19 05-01 05-25 06-17 06-20 07-08 07-09 08-17 08-19 10-12 10-14 11-18 12-08 12-25',
  2020: '01-01 02-24 02-25 03-23 03-24 03-31 04-10 05-01 05-25 06-15 06-20 07-09 07-10 08-17 10-12 11-23 12-07 12-08 12-25',
  2021: '01-01 02-15 02-16 03-24 04-02 05-01 05-24 05-25 06-20 06-21 07-09 08-16 10-08 10-11 11-20 11-22 12-08 12-25',
  2022: '01-01 02-28 03-01 03-24 04-02 04-15 05-01 05-18 05-25 06-17 06-20 07-09 08-15 09-02 10-07 10-10 11-20 11-21 12-08 12-09 12-20 12-25',
  2023: '01-01 02-20 02-21 03-24 04-02 04-07 05-01 05-25 05-26 06-17 06-19 06-20 07-09 08-21 10-13 10-16 11-20 12-08 12-25',
  2024: '01-01 02-12 02-13 03-24 03-29 04-01 04-02 05-01 05-25 06-17 06-20 06-21 07-09 08-17 10-11 10-12 11-18 12-08 12-25',
  2025: '01-01 03-03 03-04 03-24 04-02 04-18 05-01 05-02 05-25 06-16 06-20 07-09 08-15 08-17 10-10 10-12 11-21 11-24 12-08 12-25',
  2026: '01-01 02-16 02-17 03-23 03-24 04-02 04-03 05-01 05-25 06-15 06-20 07-09 07-10 08-17 10-12 11-23 12-07 12-08 12-25',
};

/** The holidays shipped for a year, or undefined if that year's decrees are not in the table. */
export function shippedHolidays(year: number): Day[] | undefined {
  return DECREED[year]?.split(' ').map((day) => `${year}-${day}`);
}

/** The holidays that Ley 27.399 fixes for any year. Bridge days are decreed year by year, so they are not here. */
export function statutoryHolidays(year: number): Day[] {
  const fixed = ['01-01', '03-24', '04-02', '05-01', '05-25', '06-20', '07-09', '12-08', '12-25'];
  const movable = ['06-17', '08-17', '10-12', '11-20'];
  const easter = easterSunday(year);
  const carnivalAndGoodFriday = [-48, -47, -2].map((days) => addDays(easter, days));
  return [
    ...fixed.map((day) => `${year}-${day}`),
    ...movable.map((day) => movedToMonday(`${year}-${day}`)),
    ...carnivalAndGoodFriday,
  ].sort();
}

/** Art. 6: Tuesdays and Wednesdays go back to Monday; Thursdays and Fridays go on to the next. */
function movedToMonday(day: Day): Day {
  const shiftByWeekday = [0, 0, -1, -2, 4, 3, 0];
  return addDays(day, shiftByWeekday[weekdayOf(day)] ?? 0);
}

/** The Sunday after the Gregorian paschal full moon. */
function easterSunday(year: number): Day {
  const golden = year % 19;
  const century = Math.floor(year / 100);
  const correction = century - Math.floor(century / 4) - Math.floor((8 * century + 13) / 25);
  const age = (19 * golden + 15 + correction) % 30;
  const fullMoon = addDays(`${year}-03-21`, age === 29 || (age === 28 && golden > 10) ? age - 1 : age);
  return addDays(fullMoon, 7 - weekdayOf(fullMoon));
}
