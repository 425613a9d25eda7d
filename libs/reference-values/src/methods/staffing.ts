import {
  choice,
  type Day,
  daysBetween,
  type DecimalText,
  Field,
  type Figure,
  firstRepeat,
  invalid,
  type OneOf,
  Optional,
  Shape,
  sum,
  weekdayOf,
  words,
} from '@redet/core';
import { art, exactlyOne, within } from '../regulation';
import type { Worksheet } from '../worksheet';

const article = art(33, 38, 49, 55);
const LONGEST_PERIOD = 3_660;

export const Weekday = choice('Weekday', 'A day of the week.', {
  SUNDAY: 'Domingo.',
  MONDAY: 'Lunes.',
  TUESDAY: 'Martes.',
  WEDNESDAY: 'Miércoles.',
  THURSDAY: 'Jueves.',
  FRIDAY: 'Viernes.',
  SATURDAY: 'Sábado.',
});

@Shape('The days of a period on which a post is worked.')
class PostFrequency {
  @Field('date', 'The period’s first day.', { article }) from!: Day;
  @Field('date', 'Its last day.', { article }) to!: Day;
  @Field([Weekday], 'The days of the week worked.', { minItems: 1, maxItems: 7, article })
  weekdays!: OneOf<typeof Weekday>[];
  @Optional(['date'], 'Holidays and other days that are not worked.', { maxItems: 1_000, article }) except?: Day[];
}

@Shape('The hours of a shift. One that ends at or before its start runs into the next day.')
class PostShift {
  @Field('time', 'When it starts.', { article }) from!: string;
  @Field('time', 'When it ends.', { article }) to!: string;
}

@Shape('A line of the staffing sheet. Give `hoursPerDay` or `shift`, and `days` or `frequency`.')
export class StaffPost {
  @Field('text', 'The name of one of the method’s categories.', { maxLength: 200, article }) category!: string;
  @Field('integer', 'How many people.', { min: '1', article }) people!: number;
  @Optional('decimal', 'The hours that each works in a day.', { above: '0', max: '24', article })
  hoursPerDay?: DecimalText;
  @Optional(PostShift, 'The hours of the shift.', { article }) shift?: PostShift;
  @Optional('integer', 'The days worked in the period.', { min: '1', max: String(LONGEST_PERIOD), article })
  days?: number;
  @Optional(PostFrequency, 'The period and the days of the week, to count them from.', { article })
  frequency?: PostFrequency;
}

/** Works out a figure for each element of a list of named things, and gives the way to look one up. */
export function byName<T extends { name: string }>(
  list: readonly T[],
  field: string,
  cited: string,
  figureOf: (element: T) => Figure,
): (name: string, askingField: string) => Figure {
  const names = list.map(({ name }) => name);
  const repeat = firstRepeat(names);
  if (repeat) {
    const why = words(`"${repeat.value}" is listed twice.`, `"${repeat.value}" figura dos veces.`);
    throw invalid(`${field}[${repeat.index}].name`, why, cited);
  }
  const figures = new Map(list.map((one, index) => [one.name, within(`${field}[${index}]`, () => figureOf(one))]));
  return (name, askingField) => {
    const found = figures.get(name);
    if (found) return found;
    const known = names.slice(0, 20).join(', ');
    const why = words(`"${name}" is not in \`${field}\`, which has: ${known}.`, `"${name}" no figura entre: ${known}.`);
    throw invalid(askingField, why, cited);
  };
}

export type HourlyCosts = ReturnType<typeof byName>;

/** Arts. 33, 38, 49 and 55: people × daily hours × days × the hourly cost, post by post. */
export function labourOf(sheet: Worksheet, posts: readonly StaffPost[], costOf: HourlyCosts, cited: string): Figure {
  const amounts = posts.map((post, index) =>
    within(`staffing[${index}]`, () => {
      const name = `${index + 1} (${post.category})`;
      const hours = sheet
        .fact(post.people, 'People', 'Personas')
        .times(dailyHours(sheet, post, cited))
        .as(words(`Daily hours of post ${name}`, `Horas/hombre diarias del puesto ${name}`), cited)
        .times(daysWorked(sheet, post, cited))
        .as(words(`Hours of post ${name}`, `Horas/hombre del puesto ${name}`), cited);
      const amount = hours.times(costOf(post.category, 'category'));
      return amount.as(words(`Labour of post ${name}`, `Mano de obra del puesto ${name}`), cited);
    }),
  );
  return sum(amounts).as(words('Labour', 'Mano de obra'), cited);
}

function dailyHours(sheet: Worksheet, post: StaffPost, cited: string): Figure {
  exactlyOne(post, ['hoursPerDay', 'shift'], cited);
  if (!post.shift) return sheet.fact(post.hoursPerDay ?? '0', 'Hours a day', 'Horas por día');
  const { from, to } = post.shift;
  const minuteOf = (time: string): number => Number(time.slice(0, 2)) * 60 + Number(time.slice(3));
  const minutes = minuteOf(to) - minuteOf(from) + (to <= from ? 24 * 60 : 0);
  return sheet.fact(minutes, `Minutes from ${from} to ${to}`, `Minutos de ${from} a ${to}`).over('60');
}

function daysWorked(sheet: Worksheet, post: StaffPost, cited: string): Figure {
  exactlyOne(post, ['days', 'frequency'], cited);
  if (!post.frequency) return sheet.fact(post.days ?? 0, 'Days worked', 'Días de servicio');
  const { from, to, weekdays, except } = post.frequency;
  const length = daysBetween(from, to) + 1;
  if (length < 1 || length > LONGEST_PERIOD) {
    const why = words(
      `A period ends on or after its first day, and has ${LONGEST_PERIOD} days at most.`,
      `Un período termina después de empezar, y tiene hasta ${LONGEST_PERIOD} días.`,
    );
    throw invalid('frequency.to', why, cited);
  }
  const worked = new Set(weekdays.map((name) => Object.keys(Weekday.values).indexOf(name)));
  const off = new Set(except?.map((day) => daysBetween(from, day)));
  const first = weekdayOf(from);
  let days = 0;
  for (let offset = 0; offset < length; offset++) if (worked.has((first + offset) % 7) && !off.has(offset)) days++;
  if (days === 0) {
    throw invalid(
      'frequency',
      words('No day of this period is worked.', 'Ningún día del período es de servicio.'),
      cited,
    );
  }
  return sheet.fact(days, `Days worked from ${from} to ${to}`, `Días de servicio del ${from} al ${to}`);
}
