import type { ReactNode } from 'react';
import { useList } from '../../api/hooks';
import { FactorChart } from '../../charts/FactorChart';
import { ProgressChart } from '../../charts/ProgressChart';
import { Figure } from '../../explain/Figure';
import { StandingFactor } from '../../explain/StandingFactor';
import { day, month } from '../../text/dates';
import { amountNames, settlementNames } from '../../text/labels';
import { t } from '../../text/language';
import { factor, isZero, percent, pesos, shareOf } from '../../text/numbers';
import { Facts, Panel, Tiles } from '../../ui/layout';
import { Loaded } from '../../ui/states';
import { WatchList } from '../WatchList';
import type { TabProps } from './tab-props';

export function Summary({ statement }: TabProps): ReactNode {
  const { contract, settlement, baseAmount, certifiedBase, settings } = statement;
  const names = amountNames();
  const byPeriod = settings.pricing === 'BY_PERIOD';
  const total = (key: keyof typeof names | 'uncertifiedAmount' | 'notDoneAmount' | 'originalAmount'): ReactNode => (
    <Figure value={statement[key]} path={key} format={pesos} />
  );
  const settled = (key: keyof typeof settlement): ReactNode => (
    <Figure value={settlement[key]} path={`settlement.${key}`} format={pesos} />
  );
  const progress = percent(shareOf(certifiedBase, baseAmount), 1, 1);
  const dated = (name: string, on: string | null): [string, ReactNode] => [name, on && day(on)];
  const factorTile = {
    name: t('Factor in force', 'Factor vigente'),
    value: <Figure value={statement.factor} path="factor" format={factor} />,
    note: (
      <>
        {t('Multiplier', 'Multiplicador')} <Figure value={statement.multiplier} path="multiplier" format={factor} />
      </>
    ),
  };
  return (
    <>
      <Tiles
        tiles={[
          {
            name: names.baseAmount,
            value: total('baseAmount'),
            note: `${t('At values of', 'A valores de')} ${month(statement.baseMonth)}`,
          },
          ...(byPeriod ? [] : [factorTile]),
          {
            name: names.contractAmount,
            value: total('contractAmount'),
            note: byPeriod
              ? t('With the periods already priced', 'Con los períodos ya ajustados')
              : t('At approved prices', 'A precios aprobados'),
          },
          {
            name: t('Certified', 'Certificado'),
            value: settled('certified'),
            note: t(`${progress} of the work`, `${progress} de avance`),
          },
          { name: t('Paid', 'Pagado'), value: settled('paid'), note: t('Advances included', 'Con los anticipos') },
        ]}
      />
      <StandingFactor {...statement} />
      <WatchList contract={contract} />
      <div className="columns">
        {!byPeriod && <Factor statement={statement} />}
        <Panel title={t('Progress against the plan', 'Avance contra el plan de trabajos')}>
          <ProgressChart statement={statement} />
        </Panel>
      </div>
      <div className="columns three">
        <Panel title={t('Amounts', 'Montos')}>
          <Facts
            facts={[
              [t('Original offer', 'Oferta original'), total('originalAmount')],
              [names.certifiedBase, total('certifiedBase')],
              [t('Remaining, at current prices', 'Faltante a precios vigentes'), total('uncertifiedAmount')],
              !isZero(statement.notDoneAmount) && [
                t('Work not done', 'Trabajos no ejecutados'),
                total('notDoneAmount'),
              ],
              !isZero(statement.definitiveBalance) && [names.definitiveBalance, total('definitiveBalance')],
              [names.fineBase, total('fineBase')],
            ]}
          />
        </Panel>
        <Panel title={t('Guarantee, advance and retention', 'Garantía, anticipo y fondo de reparo')}>
          <Facts
            facts={[
              [names.guaranteeRequired, total('guaranteeRequired')],
              [names.guaranteePosted, total('guaranteePosted')],
              [t('Advance not yet repaid', 'Anticipo por descontar'), settled('advanceOutstanding')],
              [settlementNames().retentionHeld, settled('retentionHeld')],
            ]}
          />
        </Panel>
        <Panel title={t('Dates', 'Fechas')}>
          <Facts
            facts={[
              dated(t('Offer', 'Oferta'), statement.offeredOn),
              dated(t('Signature', 'Firma'), statement.signedOn),
              dated(t('End of the term', 'Fin del plazo'), statement.endsOn),
              dated(t('Provisional acceptance', 'Recepción provisoria'), statement.completedOn),
              statement.suspendedSince !== null &&
                dated(t('Suspended since', 'Suspendida desde'), statement.suspendedSince),
              statement.termination !== null && dated(t('Termination', 'Rescisión'), statement.termination.on),
              dated(t('Closing', 'Cierre'), statement.closedOn),
            ]}
          />
        </Panel>
      </div>
    </>
  );
}

function Factor({ statement }: TabProps): ReactNode {
  return (
    <Panel title={t('Factor, threshold and approvals', 'Factor, umbral y aprobaciones')}>
      <Loaded asked={useList('Previews', { contract: statement.contract })}>
        {(previews) => <FactorChart statement={statement} previews={previews} />}
      </Loaded>
    </Panel>
  );
}
