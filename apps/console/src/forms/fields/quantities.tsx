import type { ItemQuantityInput } from '#schema';
import { type ClipboardEvent, type ReactNode, useState } from 'react';
import type { Data } from '../../api/client';
import { useAnswer } from '../../api/hooks';
import { t } from '../../text/language';
import { isPositive, minus, number } from '../../text/numbers';
import { matches } from '../../text/prose';
import { Loaded } from '../../ui/states';
import { Table } from '../../ui/Table';
import { type ControlProps, type Field, type FieldOptions, readField } from '../field';
import { FieldView, useProblemWithin } from '../FieldViews';
import { rows } from './rows';
import { addedUpTo, ofMonth } from './measurements';
import { notInSheet, type Sheet, SheetUpload } from './SheetUpload';
import { decimal, text } from './typed';

/** What was typed, by item. */
type State = ReadonlyMap<string, string>;
type Item = Data<'Items'>['statement']['items'][number];

interface Options extends FieldOptions {
  contract: string;
  /** The heading of the column to fill in. */
  head: string;
  /** A measurement can be read from a sheet, or be all that remains. It is of one month, or of all up to it. */
  measures?: 'month' | 'toDate';
  /** The month to take from a sheet that has several. */
  month?: string;
}

/** A quantity for any of the contract's items. */
export function quantities(label: string, options: Options): Field<State> {
  const quantity = decimal(options.head);
  const stateOf = (value: unknown): State =>
    new Map(
      ((value as ItemQuantityInput[] | undefined) ?? []).map((one) => [one.item, quantity.stateOf(one.quantity)]),
    );
  return {
    label,
    layout: 'set',
    ...options,
    stateOf,
    read(state, { form, input, reading }) {
      const typed = [...state].filter(([, written]) => !/^0*(,0*)?$/.test(written.trim()));
      const values = typed.map(([item, written], place) => ({
        item,
        quantity: readField(quantity, written, { form: `${form}[${item}]`, input: `${input}[${place}]`, reading }),
      }));
      return values.length > 0 ? values : undefined;
    },
    show: rows(label, { item: text(t('Item', 'Ítem')), quantity }).show,
    control: (props) => <Quantities {...props} {...{ label, options, quantity, stateOf }} />,
  };
}

interface Props extends ControlProps<State> {
  label: string;
  options: Options;
  quantity: Field<string>;
  stateOf(value: unknown): State;
}

const remainingOf = (item: Item): string => minus(item.quantity, item.certifiedQuantity);

function Quantities({ label, options, quantity, stateOf, state, onChange, path }: Props): ReactNode {
  const asked = useAnswer('Items', { contract: options.contract });
  const [search, setSearch] = useState('');
  const wrong = useProblemWithin(path);
  const all = asked.data?.statement.items ?? [];
  const items = search ? all.filter(({ id, description }) => matches(search, id, description)) : all;
  const wrongRow = wrong ? items.findIndex(({ id }) => wrong === `${path}[${id}]`) : -1;

  /** A column copied from a spreadsheet fills the rows from here down. */
  const paste = (event: ClipboardEvent, from: number): void => {
    const lines = event.clipboardData
      .getData('text/plain')
      .replace(/\r?\n$/, '')
      .split(/\r?\n/);
    if (lines.length === 1) return;
    event.preventDefault();
    const pasted = items.slice(from, from + lines.length).map(({ id }, index) => [id, lines[index] ?? ''] as const);
    onChange(new Map([...state, ...pasted]));
  };
  const pour = ({ certificates }: Sheet): void => {
    const measured = (options.measures === 'toDate' ? addedUpTo : ofMonth)(certificates, options.month);
    const known = new Set(all.map(({ id }) => id));
    const stray = measured.find(({ item }) => !known.has(item))?.item;
    if (stray) throw notInSheet(`The contract has no item "${stray}".`, `El contrato no tiene el ítem "${stray}".`);
    onChange(stateOf(measured));
  };
  const fillRemaining = (): void =>
    onChange(
      stateOf(
        all.map((item) => ({ item: item.id, quantity: remainingOf(item) })).filter((one) => isPositive(one.quantity)),
      ),
    );

  const table = (): ReactNode => (
    <Table
      className="editable"
      label={label}
      rows={items}
      reveal={wrongRow < 0 ? undefined : wrongRow}
      columns={[
        { head: t('Item', 'Ítem'), width: 4.5, cell: ({ id }) => id },
        { head: t('Description', 'Descripción'), kind: 'text', cell: ({ description }) => description },
        { head: t('Unit', 'Unidad'), width: 4.5, cell: ({ unit }) => unit },
        { head: t('Contracted', 'Contratado'), kind: 'number', width: 7, cell: (item) => number(item.quantity) },
        { head: t('Remaining', 'Faltante'), kind: 'number', width: 7, cell: (item) => number(remainingOf(item)) },
        {
          head: options.head,
          kind: 'number',
          width: 11,
          cell: ({ id }, index) => (
            <div onPaste={(event) => paste(event, index)}>
              <FieldView
                field={quantity}
                path={`${path}[${id}]`}
                state={state.get(id) ?? ''}
                onChange={(typed) => onChange(new Map(state).set(id, typed as string))}
                cellName={`${options.head}, ${t('item', 'ítem')} ${id}`}
              />
            </div>
          ),
        },
      ]}
    />
  );
  const searchLabel = t('Find an item', 'Buscar un ítem');
  return (
    <>
      <Loaded asked={asked}>{table}</Loaded>
      <div className="tools">
        {all.length > 12 && (
          <input
            type="search"
            aria-label={searchLabel}
            placeholder={searchLabel}
            value={search}
            onChange={({ target }) => setSearch(target.value)}
          />
        )}
        {options.measures && asked.data && (
          <>
            <button type="button" onClick={fillRemaining}>
              {t('Fill in all that remains', 'Completar con el faltante')}
            </button>
            <SheetUpload label={t('Read from a spreadsheet', 'Leer de una planilla')} kind="QUANTITIES" onRead={pour} />
          </>
        )}
      </div>
    </>
  );
}
