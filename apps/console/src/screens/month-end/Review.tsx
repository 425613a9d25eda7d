import type { ReactNode } from 'react';
import { hadStandingFactor, standingFactorNote } from '../../explain/StandingFactor';
import type { Listed, ListedNote, ListOutcome } from '../../forms/tables/entry-list';
import { gathered } from '../../forms/tables/gathered';
import { day, period } from '../../text/dates';
import { t } from '../../text/language';
import { factor, pesos, sum } from '../../text/numbers';
import { Tiles } from '../../ui/layout';
import { Notes } from '../../ui/states';
import { Table } from '../../ui/Table';
import { entryName } from '../timeline/entries';
import { pesosColumn } from './shared';

interface Line extends Listed {
  detail?: string;
  amount: string | null;
}

const nameOf = ({ mutation, input }: Listed): string => entryName({ mutation, type: mutation, entry: input });

/** What an entry comes to once all of them are in. */
function lineOf(one: Listed, revision: number | undefined, { statements }: ListOutcome): Line {
  const { mutation, input } = one;
  const { certificates = [], redeterminations = [] } =
    statements.find(({ contract }) => contract === input.contract) ?? {};
  const certificate = certificates.find((found) => found.revision === revision);
  if (certificate) {
    const [base, adjusted] = [pesos(certificate.baseAmount), pesos(certificate.adjustedAmount)];
    const detail = t(`Base ${base}; adjusted ${adjusted}`, `Básico ${base}; actualizado ${adjusted}`);
    return { ...one, detail, amount: certificate.netPayable };
  }
  const approval = redeterminations.find((found) => found.revision === revision);
  if (approval) return { ...one, detail: `Factor ${factor(approval.factor)}`, amount: approval.increase };
  const paid =
    mutation === 'recordPayment' &&
    certificates.find(({ id, number }) => [id, number].includes(String(input.certificate)));
  const detail = paid
    ? t(
        `${period(paid.id)}: ${pesos(paid.outstanding)} left`,
        `${period(paid.id)}: queda un saldo de ${pesos(paid.outstanding)}`,
      )
    : undefined;
  return { ...one, detail, amount: (input.amount as string | undefined) ?? null };
}

export function Review({ listed, outcome }: { listed: readonly Listed[]; outcome: ListOutcome }): ReactNode {
  const placed = (notes: readonly ListedNote[]) =>
    gathered(notes, (index) => `${String(listed[index]?.input.contract)}, ${nameOf(listed[index] as Listed)}`);
  const approving = listed.filter(({ mutation }) => mutation === 'approveRedetermination');
  const stood = outcome.statements.filter(
    (one) => hadStandingFactor(one) && approving.some(({ input }) => input.contract === one.contract),
  );
  if (outcome.refusals.length > 0) return <Notes tone="bad" notes={placed(outcome.refusals)} />;
  const lines = listed
    .map((one, index) => lineOf(one, outcome.revisions[index], outcome))
    .sort((a, b) => String(a.input.contract).localeCompare(String(b.input.contract)));
  const totalOf = (...mutations: Listed['mutation'][]): string =>
    pesos(sum(lines.filter(({ mutation }) => mutations.includes(mutation)).map(({ amount }) => amount)));
  return (
    <>
      <p className="notice good">
        {t('It can be recorded. Nothing is yet.', 'Se puede registrar. Todavía no se registró nada.')}
      </p>
      <Notes tone="bad" notes={placed(outcome.breaches)} />
      <Notes notes={placed(outcome.warnings)} />
      {stood.length > 0 && (
        <Notes notes={[{ entry: stood.map(({ contract }) => contract).join(', '), message: standingFactorNote() }]} />
      )}
      <div className="padded">
        <Tiles
          tiles={[
            {
              name: t('Certificates, net', 'Certificados, neto a pagar'),
              value: totalOf('certifyProgress', 'recordDelivery'),
            },
            { name: t('Increases approved', 'Incrementos aprobados'), value: totalOf('approveRedetermination') },
            { name: t('Payments', 'Pagos'), value: totalOf('recordPayment') },
          ]}
        />
      </div>
      <Table<Line>
        label={t('Entries to record', 'Asientos a registrar')}
        rows={lines}
        columns={[
          { head: t('Contract', 'Contrato'), width: 12, cell: ({ input }) => String(input.contract) },
          { head: t('Date', 'Fecha'), width: 7, cell: ({ input }) => day(String(input.on)) },
          { head: t('Entry', 'Asiento'), kind: 'text', cell: nameOf },
          { head: t('Details', 'Detalle'), kind: 'text', cell: ({ detail }) => detail },
          pesosColumn(t('Amount', 'Importe'), 'amount'),
        ]}
      />
    </>
  );
}
