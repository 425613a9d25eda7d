import type { AwardReportStatus } from '#schema';
import type { ReactNode } from 'react';
import { type NodeOf, useList } from '../../api/hooks';
import { Verdict } from '../../forms/entries/reference-values/AwardOutcome';
import { to } from '../../shell/address';
import { useMay } from '../../shell/viewer';
import { day } from '../../text/dates';
import { t } from '../../text/language';
import { amount, variation } from '../../text/numbers';
import { Panel } from '../../ui/layout';
import { Empty, Loaded, Remark } from '../../ui/states';
import { Table } from '../../ui/Table';

type Award = NodeOf<'Awards'>;

const reportStatuses = (): Record<AwardReportStatus, string> => ({
  NOT_REQUIRED: t('Not needed', 'No corresponde'),
  AWAITING_NOTIFICATION: t('Order not notified', 'Orden sin notificar'),
  DUE: t('Due', 'Por informar'),
  OVERDUE: t('Overdue', 'Vencido'),
  ON_TIME: t('On time', 'En término'),
  LATE: t('Late', 'Fuera de término'),
});

/** Each award against its reference value (art. 60). On a contract that names none, it shows nothing. */
export function Awards({ contract }: { contract?: string }): ReactNode {
  const asked = useList('Awards', { contract });
  if (contract && !asked.error && !asked.data?.length) return null;
  return (
    <Panel title={t('Awards against their reference values', 'Adjudicaciones y sus valores de referencia')}>
      <Loaded asked={asked}>
        {(awards) => (
          <Table
            label={t('Awards', 'Adjudicaciones')}
            rows={awards}
            empty={<Empty title={t('No award is recorded.', 'No hay adjudicaciones registradas.')} />}
            columns={[
              { head: t('Date', 'Fecha'), width: 6.5, cell: ({ awardedOn }) => awardedOn && day(awardedOn) },
              { head: t('Award', 'Adjudicación'), kind: 'text', cell: (award) => <Subject {...award} /> },
              {
                head: t('Price ($)', 'Precio ($)'),
                kind: 'number',
                width: 8.5,
                cell: ({ check }) => amount(check.unitPrice),
              },
              {
                head: t('Reference ($)', 'Referencia ($)'),
                kind: 'number',
                width: 8.5,
                cell: ({ check }) => check.value && amount(check.value),
              },
              {
                head: t('Deviation', 'Desvío'),
                kind: 'number',
                width: 6,
                cell: ({ check }) => check.deviation && variation(check.deviation),
              },
              { head: t('Verdict', 'Resultado'), width: 9, cell: ({ check }) => <Verdict verdict={check.verdict} /> },
              {
                head: t('Report', 'Informe'),
                width: 9,
                cell: ({ reportStatus, lastDayToReport }) => (
                  <>
                    {reportStatuses()[reportStatus]}
                    {lastDayToReport && <small>{`${t('By', 'Hasta el')} ${day(lastDayToReport)}`}</small>}
                  </>
                ),
              },
              { head: t('Actions', 'Acciones'), kind: 'actions', width: 9, cell: (award) => <Steps {...award} /> },
            ]}
          />
        )}
      </Loaded>
    </Panel>
  );
}

function Subject({ referenceValue, award, contract, description, supplier, findings }: Award): ReactNode {
  return (
    <>
      <a className="title" href={to(['streams', `reference-value-${referenceValue}`])}>
        {description}
      </a>
      <small>{[award, contract, supplier].filter(Boolean).join(' · ')}</small>
      {findings.map((finding, index) => (
        <small key={index} className="urgent">
          <Remark {...finding} />
        </small>
      ))}
    </>
  );
}

function Steps({ referenceValue, award, contract, reportStatus, justification }: Award): ReactNode {
  const may = useMay();
  const isOutside = reportStatus !== 'NOT_REQUIRED';
  const steps = {
    recordAward: !award && t('Record', 'Registrar'),
    notifyAward: award && reportStatus === 'AWAITING_NOTIFICATION' && t('Notify', 'Notificar'),
    justifyAward: award && isOutside && !justification && t('Justify', 'Justificar'),
    reportAward: award && ['DUE', 'OVERDUE'].includes(reportStatus) && t('Report', 'Informar'),
  };
  const parameters = { referenceValue, award: award ?? undefined, contract: contract ?? undefined };
  return (
    <div className="actions">
      {Object.entries(steps).map(
        ([entry, label]) =>
          label &&
          may(entry) && (
            <a key={entry} href={to(['reference-values', 'record', entry], parameters)}>
              {label}
            </a>
          ),
      )}
    </div>
  );
}
