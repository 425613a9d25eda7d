import {
  approvedDefinitives,
  certificateAccounts,
  certifiedAmount,
  certifiedBase,
  type Contract,
  contractAmount,
  repricesOwnMonth,
  settlementOf,
} from '@redet/contracts';
import { type Decimal, type Figure, sum, type Words, words } from '@redet/core';
import { type Line, type Table, table, yesOrNo } from '../document';
import { EN, ES } from '../notation';
import { amountsOf } from './balance';
import type { Bridge } from './contract-amount';
import type { ItemTotal } from './item-tables';

/** One total, reached in two ways. */
export interface Check {
  key: string;
  label: Words;
  first: Figure;
  second: Figure;
  holds: boolean;
}

export function checksOf(
  contract: Contract,
  items: readonly ItemTotal[],
  open: readonly Line[],
  bridge: Bridge,
): Check[] {
  const check = (key: string, label: Words, first: Figure, second: Figure, most: Decimal | 0 = 0): Check => ({
    key,
    label,
    first,
    second,
    holds: first.value.minus(second.value).abs().lte(most),
  });
  const byItem = (pick: (item: ItemTotal) => Figure | undefined): Figure =>
    sum(items.flatMap((one) => pick(one) ?? []));
  const { balance, certificatesPaid } = settlementOf(contract);
  const checks = [
    check(
      'base',
      words('Base: certificates against items', 'Básico: certificados contra ítems'),
      certifiedBase(contract),
      byItem((one) => one.baseAmount),
    ),
    check(
      'adjusted',
      words('Adjusted: certificates against items', 'Actualizado: certificados contra ítems'),
      certifiedAmount(contract),
      byItem((one) => one.adjustedAmount),
    ),
    check(
      'paid',
      words('Paid: payments against items', 'Pagado: pagos contra ítems'),
      certificatesPaid,
      byItem((one) => one.paid),
    ),
    check(
      'balance',
      words('Balance: due less paid against what is open', 'Saldo: devengado menos pagado contra su composición'),
      balance,
      sum(amountsOf(open)),
    ),
  ];
  // Where adjustments are papers of their own, no approvals add up to a second total to set against it.
  if (!repricesOwnMonth(contract)) {
    checks.push(
      check(
        'contractAmount',
        words(
          `Contract amount: work priced against approvals; rounding may reach ${EN.money(bridge.mostRounding)}`,
          `Monto del contrato: trabajo valuado contra aprobaciones; el redondeo puede llegar a ${ES.money(bridge.mostRounding)}`,
        ),
        contractAmount(contract),
        contractAmount(contract).minus(bridge.rounding),
        bridge.mostRounding,
      ),
    );
  }
  const settled = approvedDefinitives(contract).at(-1)?.calculation().certificates;
  if (!settled) return checks;
  // A cut that moves after the definitive redetermination reprices what it had already settled.
  const covered = certificateAccounts(contract).filter(({ definitiveAmount }) => definitiveAmount);
  return [
    ...checks,
    check(
      'definitive',
      words('Definitive: as approved against items', 'Definitivo: lo aprobado contra ítems'),
      sum(settled.map((one) => one.definitiveAmount)),
      byItem((one) => one.definitiveAmount),
    ),
    check(
      'settled',
      words(
        'Provisional: as the definitive one settled it against today',
        'Provisorio: el que liquidó la definitiva contra el actual',
      ),
      sum(settled.map((one) => one.certificate.adjustedAmount)),
      sum(covered.map((one) => one.adjustedAmount)),
    ),
  ];
}

export function checksTable(checks: readonly Check[]): Table {
  return table(
    {
      key: 'checks',
      role: 'checks',
      title: words('Totals that must tie out', 'Controles de totales'),
      sheet: words('Checks', 'Controles'),
    },
    checks,
    [
      ['check', ['Check', 'Control'], 'text', ({ key, label }) => ({ code: key, words: label })],
      ['first', ['First total', 'Primer total'], 'money', (one) => one.first],
      ['second', ['Second total', 'Segundo total'], 'money', (one) => one.second],
      ['difference', ['Difference', 'Diferencia'], 'money', (one) => one.first.minus(one.second).round(2)],
      ['holds', ['Ties out', 'Cierra'], 'text', (one) => yesOrNo(one.holds)],
    ],
  );
}
