import type { ReactNode } from 'react';
import { Figure, figureColumns } from '../../explain/Figure';
import { period } from '../../text/dates';
import { t } from '../../text/language';
import { factor, isPositive, isZero, pesos } from '../../text/numbers';
import { prose } from '../../text/prose';
import { Panel } from '../../ui/layout';
import { Table } from '../../ui/Table';
import { EntryLink } from './actions';
import type { TabProps } from './tab-props';

type Certificate = TabProps['statement']['certificates'][number];
type Paper = Certificate['adjustments'][number];
/** A paper or, with no request, what a corrective certificate takes back of earlier ones. */
type Row = { [Key in keyof Paper]: Paper[Key] | null } & { id: string };

const NO_PAPER = {
  request: null,
  hold: null,
  isLate: null,
  applied: null,
  redetermined: null,
  increase: null,
  advancePart: null,
  taxAdjustment: null,
  withholdings: null,
  netPayable: null,
  paid: null,
  outstanding: null,
};

function rowsOf({ id, adjustments, adjustmentUndone }: Certificate): Row[] {
  const papers = adjustments.map((one) => ({ id, ...one }));
  if (adjustmentUndone === null || isZero(adjustmentUndone)) return papers;
  // A certificate that only undoes work leaves its month's factor nothing to adjust.
  return [
    ...papers.filter(({ redetermined }) => !isZero(redetermined)),
    { ...NO_PAPER, id, approved: adjustmentUndone },
  ];
}

/** Where each adjustment is a paper of its own, approved and paid apart from its certificate. */
export function Adjustments({ statement }: TabProps): ReactNode {
  const rows = statement.certificates.flatMap(rowsOf);
  if (rows.length === 0) return null;
  const figure = figureColumns(rows, ({ id, request }) => `certificates.${id}.adjustments.${request}`);
  const approved = figure(t('Approved', 'Aprobado'), 'approved', { total: true });
  const title = t('Adjustments, certificate by certificate', 'Ajustes de cada certificado');
  return (
    <Panel title={title} note={t('Included in the certificates above', 'Incluidos en los certificados de arriba')}>
      <Table
        label={title}
        rows={rows}
        columns={[
          {
            head: t('Certificate', 'Certificado'),
            foot: 'Total',
            cell: ({ id, request, isLate, hold }) => (
              <>
                {period(id)}
                <small>{request ?? t('Work undone', 'Obra descontada')}</small>
                {hold && (
                  <small className="urgent" title={prose(hold)}>
                    {t('Adjustment held', 'Ajuste retenido')}
                  </small>
                )}
                {isLate && <small className="urgent">{t('Late work', 'Obra atrasada')}</small>}
              </>
            ),
          },
          figure(t('Factor applied', 'Factor aplicado'), 'applied', { format: factor }),
          figure(t('Redetermined', 'Redeterminado'), 'redetermined'),
          figure(t('Increase', 'Incremento'), 'increase', { total: true }),
          figure(t('Advance’s part', 'Parte del anticipo'), 'advancePart', { total: true }),
          {
            ...approved,
            cell: (row, index) =>
              row.request ? (
                approved.cell(row, index)
              ) : (
                <Figure value={row.approved} path={`certificates.${row.id}.adjustmentUndone`} />
              ),
          },
          rows.some(({ taxAdjustment }) => taxAdjustment && !isZero(taxAdjustment)) &&
            figure(t('Tax changes', 'Variaciones tributarias'), 'taxAdjustment', { total: true }),
          rows.some(({ withholdings }) => withholdings?.length) && {
            head: t('Withheld', 'Retenciones'),
            kind: 'number',
            cell: ({ withholdings }) =>
              withholdings?.map(({ name, amount }) => <small key={name}>{`${name}: ${pesos(amount)}`}</small>),
          },
          figure(t('Net payable', 'Neto a pagar'), 'netPayable', { total: true }),
          figure(t('Unpaid', 'Saldo'), 'outstanding', { total: true }),
          {
            head: t('Action', 'Acción'),
            kind: 'actions',
            cell: ({ id, request, outstanding }) =>
              request &&
              isPositive(outstanding ?? '0') && (
                <EntryLink
                  statement={statement}
                  entry="recordPayment"
                  parameters={{ certificate: id, adjustment: request }}
                  className=""
                >
                  {t('Pay', 'Pagar')}
                </EntryLink>
              ),
          },
        ]}
      />
      {rows.some(({ request }) => !request) && (
        <p className="panel-foot muted">
          {t(
            'The adjustment of work undone has no paper: it comes off its own certificate’s net.',
            'El ajuste de la obra descontada no lleva papel aparte: se resta del neto de su propio certificado.',
          )}
        </p>
      )}
    </Panel>
  );
}
