import type { Fuel, FuelPriceInput, Station } from '#schema';
import type { ReactNode } from 'react';
import { entriesOf, fuels } from '../../text/labels';
import { t } from '../../text/language';
import { type Column, Table } from '../../ui/Table';
import { type Field, readField } from '../field';
import { FieldView } from '../FieldViews';
import { money } from './typed';

type State = Record<string, string>;

// Resolución 392/18, Anexo I art. 5.
const STATIONS: Record<Station, string> = { YPF: 'YPF', PUMA: 'Puma', SHELL: 'Shell' };

/** Each fuel's price at each of the three stations, as on the survey sheet. */
export function fuelPrices(): Field<State> {
  const label = t('Prices per litre', 'Precios por litro');
  const price = money(label);
  const stateOf = (value: unknown): State =>
    Object.fromEntries(
      ((value as FuelPriceInput[] | undefined) ?? []).map((one) => [
        `${one.fuel}-${one.station}`,
        price.stateOf(one.price),
      ]),
    );
  const table = (cell: (key: string, name: string) => ReactNode, className?: string) => (
    <Table
      className={className}
      label={label}
      rows={entriesOf(fuels())}
      columns={[
        { head: t('Fuel', 'Combustible'), cell: ([, name]) => name },
        ...entriesOf(STATIONS).map(([station, head]): Column<[Fuel, string]> => ({
          head,
          kind: 'number',
          cell: ([fuel, name]) => cell(`${fuel}-${station}`, `${name}, ${head}`),
        })),
      ]}
    />
  );
  return {
    label,
    layout: 'set',
    required: true,
    stateOf,
    read(state, { form, input, reading }) {
      const typed = Object.entries(state).filter(([, written]) => written.trim());
      const prices = typed.map(([key, written], place) => {
        const [fuel, station] = key.split('-');
        return {
          fuel,
          station,
          price: readField(price, written, { form: `${form}[${key}]`, input: `${input}[${place}]`, reading }),
        };
      });
      return prices.length > 0 ? prices : undefined;
    },
    show: (value) => table((key) => stateOf(value)[key]),
    control: ({ state, onChange, path }) =>
      table(
        (key, name) => (
          <FieldView
            field={price}
            path={`${path}[${key}]`}
            state={state[key] ?? ''}
            onChange={(typed) => onChange({ ...state, [key]: typed as string })}
            cellName={name}
          />
        ),
        'editable',
      ),
  };
}
