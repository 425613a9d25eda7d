import { type Caption, type DecimalText, type Figure, once, recorded, words } from '@redet/core';
import type { DefinitiveFigures } from '../../events/approved-figures';
import { originOf } from '../../events/contract-entry';
import type { Contract, Definitive } from '../../state/contract';
import { kept, perState } from '../../state/kept';
import { contractBefore } from '../../state/replay';
import { type DefinitiveCalculation, repriceItems } from './calculation';
import { factorsFromLevels, type FactorsOf } from './item-factors';

/** An approved definitive redetermination. Its totals and factors are the recorded ones. */
export interface ApprovedDefinitive extends Definitive {
  request: string;
  balance: Figure;
  certificates: { id: string; revision: number; definitiveAmount: Figure; difference: Figure }[];
  /** Its lines, from the recorded factors and the contract as the ledger then held it. */
  calculation(): DefinitiveCalculation;
}

export const approvedDefinitives: (contract: Contract) => ApprovedDefinitive[] = perState((contract) =>
  contract.definitives.map(({ event, figures }) => definitiveOf(contract, event, figures)),
);

/** Reprices every certificate issued so far, item by item, less the balances already settled. */
export function calculateDefinitive(contract: Contract, request: string, factorsOf: FactorsOf): DefinitiveCalculation {
  return repriceItems(
    contract,
    request,
    factorsOf,
    approvedDefinitives(contract).map(({ balance }) => balance),
  );
}

const definitiveOf = kept((contract, event: Definitive['event'], figures: DefinitiveFigures): ApprovedDefinitive => {
  const { request } = figures;
  const captionOf = (en: string, es: string): Caption => ({
    label: words(`${en}, as approved`, `${es}, según se aprobó`),
    origin: originOf(event),
    article: contract.articles.definitive,
  });
  const asApproved = (value: DecimalText, en: string, es: string, derive: () => Figure | undefined): Figure =>
    recorded(value, captionOf(en, es), derive);

  const calculation = once(() => {
    const before = contractBefore(contract, event);
    const factors = new Map(figures.items.map((one) => [one.item, one.factors]));
    const fromLevels = once(() =>
      figures.computedBalance === undefined ? undefined : factorsFromLevels(before, figures.levels),
    );
    return calculateDefinitive(before, request, (item) => {
      const { id } = item.definition;
      const computed = once(() => fromLevels()?.(item));
      return figures.steps.map((step, index) =>
        recorded(
          factors.get(id)?.[index] as DecimalText,
          () => captionOf(`Factor of item ${id} at ${step}`, `Factor del ítem ${id} a ${step}`),
          () => computed()?.[index],
        ),
      );
    });
  });

  return {
    event,
    figures,
    request,
    calculation,
    balance: asApproved(figures.balance, `Balance of ${request}`, `Saldo de ${request}`, () => calculation().balance),
    certificates: figures.certificates.map(({ certificate: id, revision, definitiveAmount, difference }, index) => ({
      id,
      revision,
      definitiveAmount: asApproved(
        definitiveAmount,
        `Definitive amount of ${id}`,
        `Monto definitivo de ${id}`,
        () => calculation().certificates[index]?.definitiveAmount,
      ),
      difference: asApproved(
        difference,
        `Definitive difference of ${id}`,
        `Diferencia definitiva de ${id}`,
        () => calculation().certificates[index]?.difference,
      ),
    })),
  };
});
