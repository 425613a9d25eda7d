// From the month's tables to the entries that they stand for.
import type { EntryName } from '../../api/client';
import { type Draft, isBlank } from '../../forms/field';
import type { Listed } from '../../forms/tables/entry-list';

export type TableName =
  'certificates' | 'deliveries' | 'requests' | 'waivers' | 'approvals' | 'guarantees' | 'payments';

export const rowsIn = (draft: Draft, table: TableName): Draft[] => (draft[table] as Draft[] | undefined) ?? [];

export function withRows(draft: Draft, table: TableName, added: readonly Draft[]): Draft {
  return { ...draft, [table]: [...rowsIn(draft, table).filter((row) => !isBlank(row)), ...added] };
}

type Made = [mutation: EntryName, input: Draft];

/** In the order that a day's entries need: an approval reprices certificates, and a payment may wait for a guarantee. */
const ENTRIES: Record<TableName, (row: Draft) => Made[]> = {
  certificates: (row) => [['certifyProgress', row]],
  deliveries: (row) => [['recordDelivery', row]],
  requests: ({ byAuthority, ...row }) => [
    ['requestRedetermination', byAuthority ? { ...row, startedBy: 'AUTHORITY' } : row],
  ],
  waivers: (row) => [['signWaiver', row]],
  approvals({ waived, ...row }) {
    const waiver: Made = ['signWaiver', { contract: row.contract, on: row.on, request: row.request }];
    return [...(waived ? [waiver] : []), ['approveRedetermination', row]];
  },
  guarantees: (row) => [['adjustGuarantee', row]],
  payments: (row) => [['recordPayment', row]],
};

/** By day. A row with no day of its own takes the form's. */
export function entriesOf(input: Draft): Listed[] {
  const listed = (Object.keys(ENTRIES) as TableName[]).flatMap((table) =>
    rowsIn(input, table).flatMap(({ reason, ...row }, index) =>
      ENTRIES[table]({ on: input.on, ...row, ...(reason ? { override: { reason } } : {}) }).map(
        ([mutation, entry]): Listed => ({ mutation, input: entry, from: `${table}[${index}]` }),
      ),
    ),
  );
  return listed.sort((a, b) => String(a.input.on).localeCompare(String(b.input.on)));
}
