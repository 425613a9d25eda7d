import type { ReactNode } from 'react';
import { type NodeOf, useList } from '../../api/hooks';
import { figureColumns } from '../../explain/Figure';
import type { EntryForm, FormContext } from '../../forms/entry-form';
import { EntryScreen } from '../../forms/EntryScreen';
import { choice } from '../../forms/fields/choices';
import { rows } from '../../forms/fields/rows';
import { money, text } from '../../forms/fields/typed';
import { to, useAddress } from '../../shell/address';
import { useMay } from '../../shell/viewer';
import { day, period } from '../../text/dates';
import { certificateNames } from '../../text/labels';
import { t } from '../../text/language';
import { isPositive, isZero, sum } from '../../text/numbers';
import { Panel } from '../../ui/layout';
import { Loaded, NotFound } from '../../ui/states';
import { Table } from '../../ui/Table';
import { EntryLink } from './actions';
import { ReportLinks } from './reports';
import type { TabProps } from './tab-props';

type Paper = NodeOf<'DifferenceCertificates'>;

/** What each approval added to months already certified. */
export function Differences({ statement }: TabProps): ReactNode {
  const { contract } = statement;
  const isOwnMonth = statement.settings.reprices === 'OWN_MONTH';
  const may = useMay();
  const asked = useList('DifferenceCertificates', { contract });
  if (!asked.error && !asked.data?.length) return null;
  const title = t('Certificates of differences', 'Certificados de diferencias');
  const pay = ({ request, isDefinitive }: Paper): ReactNode =>
    isDefinitive ? (
      <EntryLink statement={statement} entry="recordPayment" parameters={{ kind: 'DEFINITIVE_BALANCE' }} className="">
        {t('Pay', 'Pagar')}
      </EntryLink>
    ) : (
      may('recordPayment') && (
        <a href={to(['contracts', contract, 'pay-differences'], { request })}>{t('Pay', 'Pagar')}</a>
      )
    );
  return (
    <Panel
      title={title}
      note={t(
        'Included in the certificates above, except a definitive one',
        'Incluidos en los certificados de arriba, salvo los definitivos',
      )}
    >
      <Loaded asked={asked}>
        {(papers) => {
          const figure = figureColumns(papers, ({ request }) => `differenceCertificates.${request}`);
          const ifAny = (head: string, key: 'taxAdjustment' | 'advanceRepayment' | 'retention') =>
            papers.some((one) => !isZero(one[key])) && figure(head, key, { total: true });
          const names = certificateNames();
          return (
            <Table
              label={title}
              rows={papers}
              columns={[
                { head: t('No.', 'N.º'), cell: ({ number }) => number, foot: 'Total' },
                { head: t('Date', 'Fecha'), cell: ({ on }) => day(on) },
                {
                  head: t('Request', 'Solicitud'),
                  kind: 'text',
                  cell: ({ request, isDefinitive, lines }) => (
                    <>
                      {request}
                      <small>
                        {isDefinitive
                          ? t('Definitive', 'Definitiva')
                          : lines.map(({ certificate }) => period(certificate)).join(', ')}
                      </small>
                    </>
                  ),
                },
                figure(t('Increase', 'Incremento'), 'amount', { total: true }),
                ifAny(
                  isOwnMonth ? t('Advance’s part', 'Parte del anticipo') : names.advanceRepayment,
                  'advanceRepayment',
                ),
                ifAny(names.taxAdjustment, 'taxAdjustment'),
                ifAny(t('Withheld', 'Retenciones'), 'retention'),
                figure(t('Net payable', 'Neto a pagar'), 'netPayable', { total: true }),
                figure(t('Unpaid', 'Saldo'), 'outstanding', { total: true }),
                {
                  head: t('Paper', 'Papel'),
                  cell: ({ request }) => (
                    <ReportLinks contract={contract} kind="differences" of={request} formats={['pdf', 'xlsx']} />
                  ),
                },
                {
                  head: t('Action', 'Acción'),
                  kind: 'actions',
                  cell: (paper) => isPositive(paper.outstanding) && statement.status !== 'CLOSED' && pay(paper),
                },
              ]}
            />
          );
        }}
      </Loaded>
    </Panel>
  );
}

/** One payment order over the certificates that the paper adds to. */
export function PayDifferences({ statement }: TabProps): ReactNode {
  const { contract, title } = statement;
  const { request } = useAddress().parameters;
  const back = to(['contracts', contract, 'certificates']);
  return (
    <Loaded asked={useList('DifferenceCertificates', { contract })}>
      {(papers) => {
        const paper = papers.find((one) => one.request === request && !one.isDefinitive);
        if (!paper) return <NotFound />;
        return (
          <EntryScreen
            name="recordPayment"
            form={paymentOf(paper)}
            statement={statement}
            fixed={{ contract, adjustment: paper.request }}
            parent={{ name: title, link: back }}
            next={() => back}
          />
        );
      }}
    </Loaded>
  );
}

function paymentOf({ number, lines }: Paper): EntryForm<FormContext> {
  const owed = lines.filter(({ outstanding }) => isPositive(outstanding));
  const months = lines.map(({ certificate }): [string, string] => [certificate, period(certificate)]);
  return {
    action: t(`Pay certificate of differences ${number}`, `Pagar el certificado de diferencias N.º ${number}`),
    name: t('Payment', 'Pago'),
    on: t('Date of payment', 'Fecha del pago'),
    fields: () => ({
      amount: money(t('Amount', 'Monto'), { required: true, initial: sum(owed.map(({ outstanding }) => outstanding)) }),
      reference: text(t('Payment order or receipt', 'Orden de pago o recibo')),
      certificates: rows(
        t('By certificate', 'Por certificado'),
        {
          certificate: choice(t('Certificate', 'Certificado'), months, { required: true }),
          amount: money(t('Its part', 'Importe'), { required: true }),
        },
        { required: true, initial: owed.map(({ certificate, outstanding }) => ({ certificate, amount: outstanding })) },
      ),
    }),
  };
}
