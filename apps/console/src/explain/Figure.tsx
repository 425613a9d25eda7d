import { createContext, type ReactNode, useContext } from 'react';
import { here, type Parameters } from '../shell/address';
import { t } from '../text/language';
import { amount, isZero, sum } from '../text/numbers';
import type { Column } from '../ui/Table';

/** The contract whose figures are on screen. */
export const ContractContext = createContext<string | undefined>(undefined);

interface FigureProps {
  value: string | null | undefined;
  /** Its path in the statement, as `explain` takes it. */
  path?: string;
  contract?: string;
  /** For a figure that is not in a statement: what the address needs to open its explanation. */
  opens?: Parameters;
  format?(value: string): string;
}

/** A figure that opens its own explanation. */
export function Figure({ value, path, contract, opens, format = amount }: FigureProps): ReactNode {
  const onScreen = useContext(ContractContext);
  if (value === null || value === undefined) return <span className="muted">—</span>;
  return (
    <a
      className={isZero(value) ? 'figure zero' : 'figure'}
      href={here({ explain: path, of: contract ?? onScreen, ...opens })}
      title={t('See how it is worked out', 'Ver cómo se calcula')}
    >
      {format(value)}
    </a>
  );
}

type FigureKey<Row> = { [Key in keyof Row]: Row[Key] extends string | null ? Key : never }[keyof Row] & string;

interface FigureColumnOptions {
  format?(value: string): string;
  total?: boolean;
  width?: number;
}

/** Makes the columns of a statement's list, each cell with its explanation. */
export function figureColumns<Row>(
  rows: readonly Row[],
  pathOf: (row: Row, index: number) => string,
): (head: string, key: FigureKey<Row>, options?: FigureColumnOptions) => Column<Row> {
  return (head, key, { format, total, width } = {}) => {
    const valueOf = (row: Row): string | null => row[key] as string | null;
    return {
      head,
      width,
      kind: 'number',
      cell: (row, index) => <Figure value={valueOf(row)} path={`${pathOf(row, index)}.${key}`} format={format} />,
      foot: total && rows.some(valueOf) && amount(sum(rows.map(valueOf))),
    };
  };
}
