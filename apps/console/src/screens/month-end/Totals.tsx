import type { PortfolioGrouping } from '#schema';
import type { ReactNode } from 'react';
import type { Data } from '../../api/client';
import { type NodeOf, useAnswer, usePages } from '../../api/hooks';
import { here, to, useAddress } from '../../shell/address';
import { day, period } from '../../text/dates';
import { alertKinds, groupings, portfolioNames } from '../../text/labels';
import { t } from '../../text/language';
import { isZero, number, pesos } from '../../text/numbers';
import { Filter, oneOf, SearchBox } from '../../ui/filters';
import { Badge, Panel, Tiles } from '../../ui/layout';
import { Empty, Loaded, MorePages } from '../../ui/states';
import { type Column, Table } from '../../ui/Table';
import { contractColumn, pesosColumn } from './shared';

type Sums = Data<'PortfolioTotals'>['portfolioTotals'];
type Amount = keyof ReturnType<typeof portfolioNames>;
type Line = NodeOf<'PortfolioLines'>;

const AGES = ['owedUpTo30', 'owedUpTo60', 'owedUpTo90', 'owedOver90'] as const;

export function Totals(): ReactNode {
  const { search } = useAddress().parameters;
  const asked = useAnswer('PortfolioTotals', { search });
  const names = portfolioNames();
  const tilesOf = (totals: Sums, keys: readonly Amount[]): ReactNode => (
    <Tiles tiles={keys.map((key) => ({ name: names[key], value: pesos(totals[key]) }))} />
  );
  return (
    <>
      <div className="tools" style={{ marginBottom: 12 }}>
        <SearchBox label={t('Contract, contractor, CUIT or budget line', 'Contrato, contratista, CUIT o partida')} />
        <Filter
          parameter="by"
          label={t('Group by', 'Agrupar por')}
          any={t('By contractor', 'Por contratista')}
          options={{ BUDGET_LINE: t('By budget line', 'Por partida'), CONTRACT: t('By contract', 'Por contrato') }}
        />
      </div>
      <Loaded asked={asked}>
        {({ portfolioTotals: totals }) => (
          <>
            {tilesOf(totals, ['contracted', 'certified', 'paid', 'owed'])}
            <Lines totals={totals} />
          </>
        )}
      </Loaded>
      <Alerts search={search} />
      <Debts search={search} />
    </>
  );
}

function Lines({ totals }: { totals: Sums }): ReactNode {
  const { search, by: chosen } = useAddress().parameters;
  const by: PortfolioGrouping = oneOf(groupings(), chosen) ?? 'CONTRACTOR';
  const [asked, names] = [usePages('PortfolioLines', { by, search }), portfolioNames()];
  const linkOf = ({ contract, cuit, name }: Line): string =>
    contract ? to(['contracts', contract, 'settlement']) : here({ by: 'CONTRACT', search: cuit ?? name ?? undefined });
  const head: (Column<Line> | false)[] = [
    {
      head: groupings()[by],
      kind: 'text',
      cell: (line) => (line.name ? <a href={linkOf(line)}>{line.name}</a> : t('None given', 'Sin indicar')),
      foot: 'Total',
    },
    by !== 'BUDGET_LINE' && {
      head: by === 'CONTRACT' ? t('Id', 'Identificador') : 'CUIT',
      width: 8.5,
      cell: ({ cuit, contract }) => contract ?? cuit,
    },
  ];
  const amounts = (keys: readonly Amount[]): Column<Line>[] =>
    keys.map((key) => pesosColumn(names[key], key, totals[key]));
  const seldom = (['withheld', 'advance', 'owedBack'] as const).filter((key) => !isZero(totals[key]));
  const [pesosTitle, ageTitle] = [t('Totals', 'Totales'), t('Age of what is owed', 'Antigüedad de la deuda')];
  return (
    <Loaded asked={asked}>
      {(pages) => (
        <>
          <Panel
            title={pesosTitle}
            note={`${t('Signed contracts', 'Contratos firmados')}: ${number(String(totals.contracts))}`}
          >
            <Table
              label={t('Portfolio in pesos', 'Cartera en pesos')}
              rows={pages.nodes}
              empty={<Empty title={t('No signed contract.', 'Ningún contrato firmado.')} />}
              columns={[...head, ...amounts(['contracted', 'certified', 'paid', 'owed', ...seldom])]}
            />
            <MorePages pages={pages} />
          </Panel>
          <Panel title={ageTitle}>
            <Table
              label={ageTitle}
              rows={pages.nodes.filter(({ owed }) => !isZero(owed))}
              empty={isZero(totals.owed) && <Empty title={t('Nothing is owed.', 'No se adeuda nada.')} />}
              columns={[...head, ...amounts([...AGES, 'owed'])]}
            />
            <MorePages pages={pages} />
          </Panel>
        </>
      )}
    </Loaded>
  );
}

const daysColumn = <Row,>(head: string, daysOf: (row: Row) => number): Column<Row> => ({
  head,
  kind: 'number',
  width: 6,
  cell: (row) => number(String(daysOf(row))),
});

function Alerts({ search }: { search?: string }): ReactNode {
  const [asked, title] = [usePages('PortfolioAlerts', { search }), t('Alerts', 'Alertas')];
  return (
    <Panel
      title={title}
      note={t('Where a contract states no term of payment, 30 days', 'Si el contrato no fija plazo de pago, 30 días')}
    >
      <Loaded asked={asked}>
        {(pages) => (
          <>
            <Table<NodeOf<'PortfolioAlerts'>>
              label={title}
              className="short"
              rows={pages.nodes}
              empty={<Empty title={t('Nothing is overdue.', 'No hay nada vencido.')} />}
              columns={[
                {
                  head: t('Alert', 'Alerta'),
                  width: 10,
                  cell: ({ kind }) => <Badge tone="warn">{alertKinds()[kind]}</Badge>,
                },
                contractColumn('summary'),
                {
                  head: t('Certificate', 'Certificado'),
                  width: 9,
                  cell: ({ certificate }) => certificate && period(certificate),
                },
                pages.nodes.some(({ hold }) => hold) && {
                  head: t('Payment held', 'Pago retenido'),
                  width: 18,
                  cell: ({ hold }) => hold,
                },
                { head: t('Due on', 'Venció el'), width: 7, cell: ({ dueOn }) => day(dueOn) },
                daysColumn(t('Days late', 'Días de atraso'), ({ daysLate }) => daysLate),
                pesosColumn(t('Overdue', 'Vencido'), 'amount'),
              ]}
            />
            <MorePages pages={pages} />
          </>
        )}
      </Loaded>
    </Panel>
  );
}

function Debts({ search }: { search?: string }): ReactNode {
  const [asked, title] = [usePages('PortfolioDebts', { search }), t('What is owed', 'Detalle de la deuda')];
  return (
    <Panel
      title={title}
      note={t('A later adjustment is owed from its approval', 'Un ajuste posterior se adeuda desde su aprobación')}
    >
      <Loaded asked={asked}>
        {(pages) => (
          <>
            <Table<NodeOf<'PortfolioDebts'>>
              label={title}
              className="short"
              rows={pages.nodes}
              empty={<Empty title={t('Nothing is owed.', 'No se adeuda nada.')} />}
              columns={[
                contractColumn('certificates'),
                {
                  head: t('Certificate', 'Certificado'),
                  width: 11,
                  cell: ({ certificate, adjustment, awaitsWaiver }) => (
                    <>
                      {certificate ? period(certificate) : t('Balance or claim', 'Saldo o reclamo')}
                      {adjustment && <small>{t(`Adjustment ${adjustment}`, `Ajuste ${adjustment}`)}</small>}
                      {awaitsWaiver && <small className="urgent">{t('Awaits the waiver', 'Espera la renuncia')}</small>}
                    </>
                  ),
                },
                { head: t('Since', 'Desde'), width: 7, cell: ({ since }) => day(since) },
                daysColumn(t('Days', 'Días'), ({ days }) => days),
                pesosColumn(t('Owed', 'Adeudado'), 'amount'),
              ]}
            />
            <MorePages pages={pages} />
          </>
        )}
      </Loaded>
    </Panel>
  );
}
