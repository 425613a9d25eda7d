import type { ReactNode } from 'react';
import { AmountChanges, FactorDoubt } from '../../forms/outcomes';
import type { Listed, ListOutcome } from '../../forms/tables/entry-list';
import { gathered } from '../../forms/tables/gathered';
import { day, month, period } from '../../text/dates';
import { certificateNames } from '../../text/labels';
import { t } from '../../text/language';
import { amount, factor, percent, shareOf, sum, variation } from '../../text/numbers';
import { Facts, Panel } from '../../ui/layout';
import { Notes } from '../../ui/states';
import { type Column, Table } from '../../ui/Table';
import { entryName } from '../timeline/entries';

type Statement = ListOutcome['statements'][number];

const nameOf = ({ mutation, input }: Listed): string => entryName({ mutation, type: mutation, entry: input });

/** The whole contract as it would stand, to be held against the office's papers. */
export function Review({ listed, outcome }: { listed: readonly Listed[]; outcome: ListOutcome }): ReactNode {
  const [statement] = outcome.statements;
  // Indices that lack the base month are listed apart. Missing analyses are answered by saying that the formula serves.
  const followsFormula = listed.some(({ mutation }) => mutation === 'addAnalyses');
  const warnings = outcome.warnings.filter(
    ({ code }) => code !== 'BASE_INDEX_MISSING' && !(followsFormula && code === 'ANALYSIS_MISSING'),
  );
  if (!statement) return null;
  const named = (index: number): string => nameOf(listed[index] as Listed);
  return (
    <>
      <Panel title={statement.title} note={t('Nothing is recorded yet', 'Todavía no se registró')}>
        <p className="notice good">{t('It can be recorded.', 'Se puede registrar.')}</p>
        <Notes tone="bad" notes={gathered(outcome.breaches, named)} />
        <Notes notes={gathered(warnings, named)} />
        <div className="takeover-totals">
          <Facts
            facts={[
              [t('Base month', 'Mes base'), month(statement.baseMonth)],
              [t('Progress', 'Avance'), percent(shareOf(statement.certifiedBase, statement.baseAmount), 2)],
            ]}
          />
          <AmountChanges after={statement} />
        </div>
      </Panel>
      <Approvals statement={statement} />
      <Certificates statement={statement} />
      <details className="panel padded">
        <summary>{`${t('Entries to record', 'Asientos a registrar')}: ${listed.length}`}</summary>
        <Table
          label={t('Entries', 'Asientos')}
          rows={listed}
          columns={[
            { head: t('Date', 'Fecha'), width: 7, cell: ({ input }) => day(String(input.on)) },
            { head: t('Entry', 'Asiento'), kind: 'text', cell: nameOf },
          ]}
        />
      </details>
    </>
  );
}

function Approvals({ statement: { redeterminations } }: { statement: Statement }): ReactNode {
  const title = t('Redeterminations', 'Redeterminaciones');
  if (redeterminations.length === 0) return null;
  return (
    <Panel title={title}>
      <Table
        label={title}
        rows={redeterminations}
        columns={[
          {
            head: t('No.', 'N.º'),
            cell: (one) => (
              <>
                {one.request} <FactorDoubt {...one} />
              </>
            ),
          },
          { head: t('Month', 'Mes'), cell: (one) => month(one.month) },
          { head: t('Applies from', 'Rige desde'), cell: ({ appliesFrom }) => day(appliesFrom) },
          {
            head: t('Variation', 'Variación'),
            kind: 'number',
            cell: (one) => one.variation && variation(one.variation),
          },
          { head: t('Factor', 'Factor'), kind: 'number', cell: (one) => factor(one.factor) },
          {
            head: t('Increase ($)', 'Incremento ($)'),
            kind: 'number',
            cell: (one) => one.increase && amount(one.increase),
          },
        ]}
      />
    </Panel>
  );
}

function Certificates({ statement: { certificates } }: { statement: Statement }): ReactNode {
  type Certificate = Statement['certificates'][number];
  const title = t('Certificates', 'Certificados');
  const names = { ...certificateNames(), paid: t('Paid', 'Pagado'), outstanding: t('Unpaid', 'Saldo') };
  const keys = ['baseAmount', 'adjustedAmount', 'netPayable', 'paid', 'outstanding'] as const;
  const amounts = keys.map((key): Column<Certificate> => ({
    head: names[key],
    kind: 'number',
    cell: (one) => amount(one[key]),
    foot: amount(sum(certificates.map((one) => one[key]))),
  }));
  if (certificates.length === 0) return null;
  return (
    <Panel title={title} note={t('In pesos', 'En pesos')}>
      <Table
        label={title}
        rows={certificates}
        columns={[
          { head: t('Period', 'Período'), cell: ({ id }) => period(id), foot: 'Total' },
          certificates.some(({ number }) => number) && { head: t('No.', 'N.º'), cell: ({ number }) => number },
          ...amounts,
        ]}
      />
    </Panel>
  );
}
