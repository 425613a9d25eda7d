import { addDays, type Day, weekdayOf, yearOf } from './dates';
import { shippedHolidays, statutoryHolidays } from './holidays';

/** A recorded addition to the shipped calendar. */
export interface CalendarChange {
  /** A year whose national holidays `holidays` gives in full. */
  year?: number;
  /** Without one, the change holds everywhere. */
  jurisdiction?: string;
  holidays?: readonly { date: Day }[];
  workingDays?: readonly Day[];
}

/** A date found by counting business days. It is tentative if the count crossed a year that is not decreed yet. */
export interface CountedDay {
  day: Day;
  tentative: boolean;
}

export class Calendar {
  private readonly years = new Map<number, Set<Day>>();

  constructor(
    private readonly changes: readonly CalendarChange[] = [],
    private readonly jurisdiction?: string,
    private readonly localHolidays: readonly Day[] = [],
  ) {}

  /** The calendar of one place: the national one, its jurisdiction's days and any local holidays. */
  in(jurisdiction: string | undefined, localHolidays: readonly Day[] = []): Calendar {
    return new Calendar(this.changes, jurisdiction, localHolidays);
  }

  isTentative(year: number): boolean {
    return shippedHolidays(year) === undefined && !this.changes.some((change) => change.year === year);
  }

  holidaysOf(year: number): ReadonlySet<Day> {
    let days = this.years.get(year);
    if (!days) this.years.set(year, (days = this.gather(year)));
    return days;
  }

  isBusinessDay(day: Day): boolean {
    const weekday = weekdayOf(day);
    return weekday !== 0 && weekday !== 6 && !this.holidaysOf(yearOf(day)).has(day);
  }

  /** The last day of a period of `count` business days, which starts the day after `start`. */
  addBusinessDays(start: Day, count: number): CountedDay {
    let day = start;
    let tentative = false;
    for (let left = count; left > 0;) {
      day = addDays(day, 1);
      tentative ||= this.isTentative(yearOf(day));
      if (this.isBusinessDay(day)) left--;
    }
    return { day, tentative };
  }

  businessDayFrom(day: Day): CountedDay {
    return this.addBusinessDays(addDays(day, -1), 1);
  }

  private gather(year: number): Set<Day> {
    const changes = this.changes.filter(({ jurisdiction }) => !jurisdiction || jurisdiction === this.jurisdiction);
    const givenInFull = changes.some((change) => change.year === year);
    const days = new Set(givenInFull ? [] : (shippedHolidays(year) ?? statutoryHolidays(year)));
    for (const change of changes) {
      for (const { date } of change.holidays ?? []) days.add(date);
      for (const date of change.workingDays ?? []) days.delete(date);
    }
    return new Set([...days, ...this.localHolidays].filter((day) => yearOf(day) === year));
  }
}
