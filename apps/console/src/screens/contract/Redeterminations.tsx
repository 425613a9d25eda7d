import type { MonthPreviewFragment } from '#schema';
import type { ReactNode } from 'react';
import { useList } from '../../api/hooks';
import { VariationChart } from '../../charts/FactorChart';
import { Figure, figureColumns } from '../../explain/Figure';
import { StandingFactor } from '../../explain/StandingFactor';
import { FactorDoubt } from '../../forms/outcomes';
import { day, month } from '../../text/dates';
import { t } from '../../text/language';
import { factor, variation } from '../../text/numbers';
import { Badge, Panel } from '../../ui/layout';
import { Loaded, Remark } from '../../ui/states';
import { type Column, Table } from '../../ui/Table';
import { EntryLink } from './actions';
import { Requests } from './Requests';
import type { TabProps } from './tab-props';

export function Redeterminations({ statement }: TabProps): ReactNode {
  const previews = useList('Previews', { contract: statement.contract });
  return (
    <>
      <Requests statement={statement} />
      {statement.redeterminations.length > 0 && <Approvals statement={statement} />}
      <StandingFactor {...statement} />
      {statement.definitiveRedeterminations.length > 0 && <Definitives statement={statement} />}
      <Panel
        title={t('Month by month', 'Mes a mes')}
        note={t('What a request would get on this date', 'Qué daría una solicitud presentada en esta fecha')}
      >
        <Loaded asked={previews}>
          {(months) => (
            <>
              <VariationChart statement={statement} previews={months} />
              <Months statement={statement} months={months} />
            </>
          )}
        </Loaded>
      </Panel>
    </>
  );
}

function Approvals({ statement: { redeterminations, settings } }: TabProps): ReactNode {
  const figure = figureColumns(redeterminations, ({ request }) => `redeterminations.${request}`);
  const isOwnMonth = settings.reprices === 'OWN_MONTH';
  const title =
    settings.approvalKind === 'PROVISIONAL'
      ? t('Provisional adjustments approved', 'Adecuaciones provisorias aprobadas')
      : t('Redeterminations approved', 'Redeterminaciones aprobadas');
  return (
    <Panel title={title}>
      <Table
        label={title}
        rows={redeterminations}
        columns={[
          { head: t('No.', 'N.º'), cell: ({ request }) => <strong>{request}</strong>, foot: !isOwnMonth && 'Total' },
          { head: t('Month', 'Mes'), cell: (one) => month(one.month) },
          { head: t('Applies from', 'Rige desde'), cell: ({ appliesFrom }) => day(appliesFrom) },
          {
            head: t('Act', 'Acto'),
            kind: 'text',
            cell: (one) => (
              <>
                {one.act} <FactorDoubt {...one} />
              </>
            ),
          },
          figure(t('Variation', 'Variación'), 'variation', { format: variation }),
          figure(t('Factor', 'Factor'), 'factor', { format: factor }),
          figure(t('Multiplier', 'Multiplicador'), 'multiplier', { format: factor }),
          figure(
            isOwnMonth
              ? t('The month’s base ($)', 'Básico del mes ($)')
              : t('Remaining base ($)', 'Faltante básico ($)'),
            'remainingBase',
          ),
          // Each factor's increase is on its own month, or replaces another's, so they do not add up.
          figure(t('Increase ($)', 'Incremento ($)'), 'increase', { total: !isOwnMonth }),
        ]}
      />
    </Panel>
  );
}

function Definitives({ statement: { definitiveRedeterminations: all } }: TabProps): ReactNode {
  const title = t('Definitive redetermination', 'Redeterminación definitiva');
  return (
    <Panel title={title}>
      <Table
        label={title}
        rows={all}
        columns={[
          { head: t('No.', 'N.º'), cell: ({ request }) => <strong>{request}</strong> },
          { head: t('Approved', 'Aprobada'), cell: ({ approvedOn }) => day(approvedOn) },
          {
            head: t('Act', 'Acto'),
            kind: 'text',
            cell: (one) => (
              <>
                {one.act} <FactorDoubt {...one} />
              </>
            ),
          },
          { head: t('Settles', 'Liquida'), cell: ({ steps }) => steps.join(', ') },
          { head: t('Certificates', 'Certificados'), kind: 'number', cell: ({ certificates }) => certificates.length },
          figureColumns(all, ({ request }) => `definitiveRedeterminations.${request}`)(
            t('Balance ($)', 'Saldo ($)'),
            'balance',
          ),
        ]}
      />
    </Panel>
  );
}

function Months({ statement, months }: TabProps & { months: MonthPreviewFragment[] }): ReactNode {
  // Months up to the last approval can no longer be asked for.
  const settled = statement.redeterminations.at(-1)?.month ?? '';
  const open = months.filter((one) => one.month > settled);
  // Of the months that wait for their indices, the first says it all.
  const shown = open.slice(0, open.findLastIndex((one) => one.factor) + 2).reverse();
  const figure = (
    head: string,
    key: 'variation' | 'factor' | 'increase',
    format?: typeof factor,
  ): Column<MonthPreviewFragment> => ({
    head,
    kind: 'number',
    cell: (one) => <Figure value={one[key]} format={format} opens={{ explainMonth: one.month }} />,
  });
  const isAsked = (one: MonthPreviewFragment): boolean =>
    statement.requests.some((request) => request.month === one.month && request.status !== 'REJECTED');
  if (shown.length === 0) return null;
  return (
    <Table
      label={t('Months since the last approval', 'Meses desde la última aprobación')}
      rows={shown}
      columns={[
        {
          head: t('Month', 'Mes'),
          cell: (one) => (
            <>
              {month(one.month)} <FactorDoubt {...one} />
            </>
          ),
        },
        figure(t('Variation', 'Variación'), 'variation', variation),
        figure(t('Factor', 'Factor'), 'factor', factor),
        figure(t('Increase ($)', 'Incremento ($)'), 'increase'),
        {
          head: t('Last day', 'Último día'),
          cell: ({ lastDay, lastDayIsTentative }) =>
            lastDay && `${day(lastDay)}${lastDayIsTentative ? t(' (tentative)', ' (tentativo)') : ''}`,
        },
        {
          head: t('Can it be asked for?', '¿Puede solicitarse?'),
          kind: 'text',
          cell(one) {
            const [obstacle] = one.obstacles;
            if (isAsked(one)) return <Badge tone="info">{t('Requested', 'Solicitado')}</Badge>;
            if (!obstacle) return <Badge tone="good">{t('Admissible', 'Admisible')}</Badge>;
            return (
              <span className="muted">
                <Remark {...obstacle} />
              </span>
            );
          },
        },
        {
          head: t('Action', 'Acción'),
          kind: 'actions',
          cell: (one) =>
            one.admissible &&
            !isAsked(one) && (
              <EntryLink statement={statement} entry="requestRedetermination" parameters={{ month: one.month }}>
                {t('Request', 'Solicitar')}
              </EntryLink>
            ),
        },
      ]}
    />
  );
}
