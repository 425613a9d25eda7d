import {
  amountOfSlices,
  type ApprovedRedetermination,
  baseAmount,
  basePriceOf,
  certifiedAmount,
  certifiedBase,
  type Contract,
  dueBy,
  hasEnded,
  itemsOf,
  pricedCertificates,
  priceLists,
  repricesOwnMonth,
  slicesOf,
  uncertified,
} from '@redet/contracts';
import { decimal, type Figure, type Month, sum, type Words, words, ZERO } from '@redet/core';
import { roundsAt } from '@redet/regimes';
import { coded, type Table, table } from '../document';
import { BASE, ITEM } from './certificate-tables';
import { ownPricesCause } from './contract-amount';
import { previousOf } from './grounds';
import { BASE_PRICE, DESCRIPTION, UNIT } from './item-tables';
import type { RequestCase } from './request-case';

/** The budget at the new prices (national arts. 21 e and 28 b). */
export function newPricesTable(matter: RequestCase, step: ApprovedRedetermination): Table {
  const { before, after, rules } = matter;
  const lists = roundsAt(rules.settings, 'UNIT_PRICE') && !step.isOwnPaper ? priceLists(after) : undefined;
  const [previous, multiplier] = [
    previousOf(matter, step).multiplier,
    step.isOwnPaper ? step.applied : step.multiplier,
  ];
  const at = (id: string, times: Figure, place: number): Figure =>
    lists?.at(place)?.(basePriceOf(before, id)) ?? basePriceOf(before, id).times(times).round(2);
  return table(
    {
      key: 'prices',
      title: words('New unit prices', 'Nuevos precios unitarios'),
      sheet: words('Prices', 'Precios'),
      note: lists
        ? undefined
        : words(
            'They are for reference. Certificates are priced from base amounts and the multiplier.',
            'Son de referencia. Los certificados se valúan a partir de los montos básicos y el multiplicador.',
          ),
    },
    [...itemsOf(before).values()],
    [
      ['item', ITEM, 'text', ({ definition }) => definition.id],
      ['description', DESCRIPTION, 'text', ({ definition }) => definition.description],
      ['unit', UNIT, 'text', ({ definition }) => definition.unit],
      ['quantity', ['Quantity contracted', 'Cantidad contratada'], 'number', ({ quantity }) => quantity.toFixed()],
      ['unitPrice', BASE_PRICE, 'money', ({ definition }) => basePriceOf(before, definition.id)],
      [
        'previousPrice',
        ['Previous price', 'Precio anterior'],
        'money',
        ({ definition }) => at(definition.id, previous, -2),
      ],
      ['newPrice', ['New price', 'Precio nuevo'], 'money', ({ definition }) => at(definition.id, multiplier, -1)],
    ],
  );
}

interface Stretch {
  month?: Month;
  source: 'PLANNED' | 'UNPLANNED';
  name: Words;
  from: Figure;
  to: Figure;
  size: Figure;
}

/** The base progress still to be certified: as planned, then whatever the plan leaves out. */
function stretchesOf(contract: Contract): Stretch[] {
  if (hasEnded(contract)) return [];
  const stretches: Stretch[] = [];
  const reach = (to: Figure, source: Stretch['source'], name: Words, month?: Month): void => {
    const from = stretches.at(-1)?.to ?? certifiedBase(contract);
    if (to.value.gt(from.value)) stretches.push({ month, source, name, from, to, size: to.minus(from) });
  };
  const lastCertified = pricedCertificates(contract).at(-1)?.month ?? '';
  for (const { month } of contract.plans.at(-1)?.data.entry.plan ?? []) {
    const planned = dueBy(contract, month);
    const to = planned.value.gt(baseAmount(contract).value) ? baseAmount(contract) : planned;
    if (month > lastCertified) reach(to, 'PLANNED', words(`Plan for ${month}`, `Plan de ${month}`), month);
  }
  reach(baseAmount(contract), 'UNPLANNED', words('Work outside the plan', 'Trabajo fuera del plan'));
  return stretches;
}

/** The differences month by month, which are also the new investment curve (municipal art. 14 b, national art. 28 e). */
export function monthlyTable({ before, after }: RequestCase): Table {
  const repriced = pricedCertificates(after);
  const rows = [
    ...pricedCertificates(before).map(({ month, baseAmount: size, adjustedAmount: was }, index) => ({
      month,
      source: 'CERTIFIED' as const,
      size,
      was,
      is: repriced[index]?.adjustedAmount as Figure,
    })),
    ...stretchesOf(before).map((stretch) => ({
      ...stretch,
      was: amountOfSlices(slicesOf(before, stretch)),
      is: amountOfSlices(slicesOf(after, stretch)),
    })),
  ];
  // The plan's months go by the multiplier alone, which not every regime does.
  const [was, is] = [rows.map((one) => one.was), rows.map((one) => one.is)].map(sum) as [Figure, Figure];
  const worth = (contract: Contract): Figure => sum([certifiedAmount(contract), uncertified(contract).adjustedAmount]);
  const rest = {
    month: undefined,
    source: 'REGIME' as const,
    size: ZERO,
    was: worth(before).minus(was),
    is: worth(after).minus(is),
  };
  const isRounding = [rest.was, rest.is].every(({ value }) => value.abs().lte(decimal('0.01').times(rows.length)));
  const sources = {
    CERTIFIED: ['Certified', 'Certificado'],
    PLANNED: ['Planned', 'Previsto'],
    REGIME: repricesOwnMonth(after)
      ? words(
          'Top-up of the advance and factor in force, on what remains',
          'Complemento del anticipo y factor vigente, sobre el faltante',
        )
      : ownPricesCause(after),
    UNPLANNED: ['Outside the plan', 'Fuera del plan'],
  } as const;
  return table(
    {
      key: 'months',
      title: words(
        'Differences by month, and the new investment curve',
        'Diferencias mensuales y nueva curva de inversiones',
      ),
      sheet: words('Months', 'Meses'),
      note: words(
        'Each month is rounded on its own, so the totals may be centavos away from the contract’s.',
        'Cada mes se redondea por separado, por lo que los totales pueden diferir en centavos de los del contrato.',
      ),
    },
    isRounding ? rows : [...rows, rest],
    [
      ['source', ['Progress', 'Avance'], 'text', (one) => coded(one.source, sources)],
      ['month', ['Month', 'Mes'], 'date', (one) => one.month],
      ['baseAmount', BASE, 'money', (one) => one.size, { total: true }],
      ['previousAmount', ['At previous prices', 'A precios anteriores'], 'money', (one) => one.was, { total: true }],
      ['newAmount', ['At new prices', 'A precios nuevos'], 'money', (one) => one.is, { total: true }],
      ['difference', ['Difference', 'Diferencia'], 'money', (one) => one.is.minus(one.was), { total: true }],
    ],
  );
}
