// Fields that are typed as text: words, figures and dates.
import type { KeyboardEvent } from 'react';
import * as dates from '../../text/dates';
import { t } from '../../text/language';
import * as numbers from '../../text/numbers';
import { complain, type Field, type FieldOptions } from '../field';

interface Notation {
  read(typed: string): unknown;
  write(value: never): string;
  /** Says how to type it. */
  wrong?: string;
  placeholder?: string;
  numeric?: boolean;
  unit?: '$' | '%';
}

function typed(
  label: string,
  options: FieldOptions,
  { read, write, wrong = '', numeric, unit, ...notation }: Notation,
): Field<string> {
  const stateOf = (value: unknown): string => (value === undefined || value === null ? '' : write(value as never));
  return {
    label,
    layout: 'single',
    numeric,
    ...options,
    stateOf,
    read: (state, at) => (state.trim() === '' ? undefined : (read(state.trim()) ?? complain(at, wrong))),
    show: (value) => (unit === '$' ? numbers.pesos(value as string) : `${stateOf(value)}${unit ? '\u00a0%' : ''}`),
    control: ({ state, onChange, attributes }) => (
      <span className="control" data-unit={unit}>
        <input
          {...attributes}
          className={numeric ? 'number' : undefined}
          value={state}
          placeholder={options.placeholder ?? notation.placeholder}
          autoComplete="off"
          onChange={({ target }) => onChange(target.value)}
          onKeyDown={numeric ? keypadComma : undefined}
          onBlur={() => {
            // Writing it back shows how it was understood.
            const understood = state.trim() && stateOf(read(state.trim()));
            if (understood && understood !== state) onChange(understood);
          }}
        />
      </span>
    ),
  };
}

/** The keypad's point types a comma, as it does in a spreadsheet. */
function keypadComma(event: KeyboardEvent): void {
  if (event.code !== 'NumpadDecimal' || event.key !== '.') return;
  event.preventDefault();
  document.execCommand('insertText', false, ',');
}

type Maker = (label: string, options?: FieldOptions) => Field<string>;
const maker =
  (notation: () => Notation): Maker =>
  (label, options = {}) =>
    typed(label, options, notation());

const figure = (example: string): Notation => ({
  read: numbers.readNumber,
  write: (value) => numbers.number(value),
  wrong: t(`Write it as ${example}, with a decimal comma.`, `Escríbalo como ${example}, con coma decimal.`),
  numeric: true,
});

export const text = maker(() => ({ read: (words) => words, write: String }));

export const decimal = maker(() => figure('1.234,56'));

export const money = maker(() => ({ ...figure('1.234,56'), write: numbers.amount, unit: '$' }));

/** No factor is in the thousands, so `1.125` can only be a slip for `1,125`. */
export const factor = maker(() => ({
  ...figure('1,1254'),
  read: (written) => (written.includes('.') ? undefined : numbers.readNumber(written)),
}));

/** Typed as a percentage, sent as a share. */
export const percent = maker(() => ({
  ...figure('12,5'),
  read(written) {
    const points = written.includes('.') ? undefined : numbers.readNumber(written.replace(/%$/, ''));
    return points && numbers.fromPercent(points);
  },
  write: (share) => numbers.number(numbers.toPercent(share)).replaceAll('.', ''),
  unit: '%',
}));

export const integer = maker(() => ({
  read: (digits) => (/^\d{1,9}$/.test(digits) ? Number(digits) : undefined),
  write: String,
  wrong: t('Write a whole number.', 'Escriba un número entero.'),
  numeric: true,
}));

export const day = maker(() => ({
  read: dates.readDay,
  write: dates.day,
  wrong: t('Write a day that exists, as 31/07/2025.', 'Escriba un día que exista, como 31/07/2025.'),
  placeholder: t('dd/mm/yyyy', 'dd/mm/aaaa'),
}));

export const month = maker(() => ({
  read: dates.readMonth,
  write: dates.day,
  wrong: t('Write the month as 07/2025.', 'Escriba el mes como 07/2025.'),
  placeholder: t('mm/yyyy', 'mm/aaaa'),
}));

export const period = maker(() => ({
  read: (written) => dates.readDay(written) ?? dates.readMonth(written),
  write: dates.day,
  wrong: t(
    'Write a month as 07/2025, or a day as 15/07/2025.',
    'Escriba un mes como 07/2025 o un día como 15/07/2025.',
  ),
  placeholder: t('mm/yyyy', 'mm/aaaa'),
}));

export const time = maker(() => ({
  read: dates.readTime,
  write: String,
  wrong: t('Write the hour as 09:30.', 'Escriba la hora como 09:30.'),
  placeholder: 'hh:mm',
}));
