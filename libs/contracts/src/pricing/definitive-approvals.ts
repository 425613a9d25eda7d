import { type DecimalText, type Figure, once, recorded, words } from '@redet/core';
import { originOf } from '../act';
import { type Contract, type Definitive, oncePer } from '../contract';
import { contractBefore } from '../replay';
import { calculateDefinitive, type DefinitiveCalculation } from './definitive';
import { factorsFromLevels } from './item-factors';

/** An approved definitive redetermination. Its totals and factors are the recorded ones. */
export interface ApprovedDefinitive extends Definitive {
  request: string;
  balance: Figure;
  certificates: { id: string; revision: number; definitiveAmount: Figure; difference: Figure }[];
  /** Its lines, from the recorded factors and the contract as the ledger then held it. */
  calculation(): DefinitiveCalculation;
}

export function approvedDefinitives(contract: Contract): ApprovedDefinitive[] {
  return contract.definitives.map(({ event }) => definitiveOf(contract, event));
}

const definitiveOf = oncePer((contract, event: Definitive['event']): ApprovedDefinitive => {
  const { figures } = contract.definitives.find((one) => one.event === event) as Definitive;
  const { request } = figures;
  const kept = (value: DecimalText, en: string, es: string, derive: () => Figure | undefined): Figure =>
    recorded(
      value,
      {
        label: words(`${en}, as approved`, `${es}, según se aprobó`),
        origin: originOf(event),
        article: contract.articles.definitive,
      },
      derive,
    );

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
        kept(
          factors.get(id)?.[index] as DecimalText,
          `Factor of item ${id} at ${step}`,
          `Factor del ítem ${id} a ${step}`,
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
    balance: kept(figures.balance, `Balance of ${request}`, `Saldo de ${request}`, () => calculation().balance),
    certificates: figures.certificates.map(({ certificate: id, revision, definitiveAmount, difference }, index) => ({
      id,
      revision,
      definitiveAmount: kept(
        definitiveAmount,
        `Definitive amount of ${id}`,
        `Monto definitivo de ${id}`,
        () => calculation().certificates[index]?.definitiveAmount,
      ),
      difference: kept(
        difference,
        `Definitive difference of ${id}`,
        `Diferencia definitiva de ${id}`,
        () => calculation().certificates[index]?.difference,
      ),
    })),
  };
});
