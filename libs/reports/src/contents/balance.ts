import {
  approvedDefinitives,
  type BalanceAccount,
  certificateAccounts,
  type ClaimKind,
  type Contract,
  type Differences,
  INTEREST_ARTICLE,
  leftOfClaims,
  paymentsOfKind,
  RETENTION_NAME,
  settlementOf,
  withholdingFunds,
  workedInterest,
} from '@redet/contracts';
import {
  AMOUNT_LABELS,
  CERTIFICATE_LABELS,
  type Figure,
  SETTLEMENT_LABELS,
  sum,
  type Words,
  words,
  ZERO,
} from '@redet/core';
import { ifAny, type Line, line, type List, list, result } from '../document';
import { EN, ES } from '../notation';

// Who owes whom. In every account here, the lines above a result add up to it.

export function negated(amount: Figure): Figure {
  return ZERO.minus(amount);
}

export function unlessZero(amount: Figure): Figure | undefined {
  return amount.value.isZero() ? undefined : amount;
}

export function amountsOf(lines: readonly Line[]): Figure[] {
  return lines.flatMap(({ value }) => (value ? [value as Figure] : []));
}

/** What is netted from a certificate was overpaid on another, unless that one took back more than it certified. */
export function netsACorrection(contract: Contract): boolean {
  return certificateAccounts(contract).some(({ netPayable }) => netPayable.value.lt(0));
}

export function whoOwesWhom({ value }: Figure): Words {
  if (value.isZero())
    return words('Neither party owes the other anything.', 'Ninguna de las partes debe nada a la otra.');
  const [en, es] = [EN.money(value.abs()), ES.money(value.abs())];
  return value.isNegative()
    ? words(`The contractor owes the authority ${en}.`, `El contratista debe al comitente ${es}.`)
    : words(`The authority owes the contractor ${en}.`, `El comitente debe al contratista ${es}.`);
}

export function settlementAccount(contract: Contract): List {
  const { articles } = contract;
  const all = settlementOf(contract);
  const hasTopUps = contract.topUps.length > 0;
  return list('account', 'settlement', words('Due against paid', 'Lo devengado frente a lo pagado'), [
    line(
      'certified',
      ['Certificates at adjusted prices', 'Certificados a precios actualizados'],
      'money',
      all.certified,
      articles.appliesFrom,
    ),
    ifAny(line('taxAdjustment', CERTIFICATE_LABELS.taxAdjustment, 'money', all.taxAdjustment, articles.taxes)),
    ifAny(
      line('definitiveBalance', AMOUNT_LABELS.definitiveBalance, 'money', all.definitiveBalance, articles.definitive),
    ),
    line('interest', SETTLEMENT_LABELS.interest, 'money', unlessZero(all.interest), INTEREST_ARTICLE),
    line('compensation', SETTLEMENT_LABELS.compensation, 'money', unlessZero(all.compensation)),
    line(
      'damages',
      ['Less: damages and guarantees forfeited', 'Menos: daños y garantías perdidas'],
      'money',
      unlessZero(all.damages),
    ),
    line('fines', ['Less: fines', 'Menos: multas'], 'money', all.fines, articles.fines),
    ifAny(
      line(
        'advanceAdjustment',
        ['Less: adjustment on the advance repaid', 'Menos: actualización del anticipo descontado'],
        'money',
        all.advanceAdjustment,
        articles.advance,
      ),
    ),
    result('due', ['Due to the contractor', 'Total devengado a favor del contratista'], all.due),
    line(
      'advancesPaid',
      ['Advances paid', 'Anticipos y acopios pagados'],
      'money',
      hasTopUps ? all.advancesPaid.minus(all.topUpsPaid) : all.advancesPaid,
    ),
    line(
      'topUpsPaid',
      ['Top-ups of the advances', 'Complementos de anticipo pagados'],
      'money',
      hasTopUps ? all.topUpsPaid : undefined,
    ),
    line('certificatesPaid', SETTLEMENT_LABELS.certificatesPaid, 'money', all.certificatesPaid),
    line('balancePaid', ['Paid on the balance', 'Pagado a cuenta del saldo'], 'money', all.balancePaid),
    line('claimsPaid', SETTLEMENT_LABELS.claimsPaid, 'money', unlessZero(all.claimsPaid)),
    line('retentionReleased', SETTLEMENT_LABELS.retentionReleased, 'money', all.retentionReleased),
    line(
      'refunded',
      ['Less: paid by the contractor', 'Menos: reintegros, multas y daños pagados por el contratista'],
      'money',
      all.refunded,
    ),
    result('paid', ['Paid, net', 'Total pagado neto'], all.paid),
    result('balance', ['Balance: due less paid', 'Saldo: devengado menos pagado'], all.balance),
  ]);
}

/** The same balance reached from the other side: by what is still open. */
export function openItems(contract: Contract): Line[] {
  const all = settlementOf(contract);
  const accounts = certificateAccounts(contract);
  const definitiveLeft = sum([
    all.definitivePayable,
    ...accounts.map((one) => one.balanceDeducted),
    ...paymentsOfKind(contract, 'REFUND'),
    ...(unlessZero(all.retentionSetOff) ? [all.retentionSetOff] : []),
  ]).minus(unlessZero(all.advanceRecovered)?.plus(all.balancePaid) ?? all.balancePaid);
  const funds = withholdingFunds(contract);
  const claim = (kind: ClaimKind): Figure | undefined => unlessZero(leftOfClaims(contract, kind));
  const damages = claim('DAMAGES');
  const finesSettled = sum([...accounts.map((one) => one.fines), ...paymentsOfKind(contract, 'FINE')]);
  return [
    line(
      'certificates',
      ['Outstanding on certificates', 'Certificados pendientes de pago'],
      'money',
      sum(accounts.map((one) => one.outstanding)),
    ),
    ...(funds.length > 1
      ? funds.map(({ name, held }, index) =>
          line(`withholding${index + 1}`, [`Held: ${name}`, `Retenido: ${name}`], 'money', held),
        )
      : [line('retentionHeld', SETTLEMENT_LABELS.retentionHeld, 'money', all.retentionHeld)]),
    ifAny(
      line(
        'definitiveBalance',
        [
          'Definitive balance, net of payments on the balance',
          'Saldo definitivo, neto de pagos a cuenta y devoluciones',
        ],
        'money',
        definitiveLeft,
      ),
    ),
    line(
      'advanceOutstanding',
      all.advanceOutstanding.value.lt(0)
        ? ['Advance deducted beyond what was paid of it', 'Anticipo descontado por encima de lo pagado']
        : SETTLEMENT_LABELS.advanceOutstanding,
      'money',
      negated(all.advanceOutstanding),
    ),
    line(
      'restAdjustment',
      SETTLEMENT_LABELS.restAdjustment,
      'money',
      unlessZero(all.advanceOutstanding.minus(all.advanceOwedBack)),
    ),
    line('interest', ['Interest recognised and unpaid', 'Intereses reconocidos impagos'], 'money', claim('INTEREST')),
    line('compensation', ['Compensation unpaid', 'Indemnizaciones impagas'], 'money', claim('COMPENSATION')),
    line('damages', ['Damages unpaid', 'Daños impagos'], 'money', damages && negated(damages)),
    line(
      'fines',
      ['Fines neither paid nor deducted', 'Multas sin pagar ni descontar'],
      'money',
      finesSettled.minus(all.fines),
    ),
  ];
}

export function openItemsAccount(lines: readonly Line[]): List {
  return list('account', 'openItems', words('What the balance is made of', 'Composición del saldo'), [
    ...lines,
    result('balance', ['Balance', 'Saldo'], sum(amountsOf(lines))),
  ]);
}

/** What bears on the parties' accounts and is no part of the balance, or is in it already. */
export function besideTheBalance(contract: Contract): List[] {
  const all = settlementOf(contract);
  const { accrued } = workedInterest(contract);
  const netted = sum(certificateAccounts(contract).flatMap((one) => (one.netted.value.gt(0) ? one.netted : [])));
  const beside = list('account', 'beside', words('Beside the balance', 'Partidas que no alteran el saldo'), [
    line(
      'advanceShortfall',
      SETTLEMENT_LABELS.advanceShortfall,
      'money',
      unlessZero(all.advanceShortfall),
      contract.articles.advance,
    ),
    line('finesNotFirm', SETTLEMENT_LABELS.finesNotFirm, 'money', unlessZero(all.finesNotFirm)),
    line(
      'interestAccrued',
      SETTLEMENT_LABELS.interestAccrued,
      'money',
      accrued && unlessZero(accrued as Figure),
      INTEREST_ARTICLE,
    ),
    line(
      'netted',
      netsACorrection(contract)
        ? [
            'Credits of the authority netted from certificates',
            'Saldos a favor del comitente compensados con certificados',
          ]
        : ['Overpayments netted from later certificates', 'Pagos en exceso compensados con certificados posteriores'],
      'money',
      unlessZero(netted),
    ),
    line(
      'retentionSetOff',
      ['Withholdings set off in the settlement', 'Retenciones compensadas en la liquidación'],
      'money',
      unlessZero(all.retentionSetOff),
    ),
    line(
      'advanceRecovered',
      ['Advance recovered in the settlement', 'Anticipo recuperado en la liquidación'],
      'money',
      unlessZero(all.advanceRecovered),
    ),
  ]);
  return beside.lines.length > 0 ? [beside] : [];
}

/** A line for each withholding, with what a guarantee left of it. */
export function withholdingLinesOf({
  withholdings,
  retention,
}: Pick<Differences, 'withholdings' | 'retention'>): Line[] {
  if (withholdings.every(({ name }) => name === RETENTION_NAME))
    return [line('retention', ['Less: retention', 'Menos: fondo de reparo'], 'money', retention)];
  return withholdings.map(({ name, amount }, index) =>
    line(`withholding${index + 1}`, [`Less: ${name}`, `Menos: ${name}`], 'money', amount),
  );
}

/** From a definitive balance to what is paid on it, where it bears taxes or withholdings. */
export function balancePayableAccount(contract: Contract, account: BalanceAccount): List[] {
  const { definitive, taxAdjustment, retention, netPayable } = account;
  if (taxAdjustment.value.isZero() && retention.value.isZero()) return [];
  const { request, balance } = definitive;
  return [
    list(
      'account',
      `payable${contract.definitives.findIndex(({ event }) => event === definitive.event) + 1}`,
      words(`Amount to pay on ${request}`, `Liquidación de ${request}`),
      [
        line('balance', AMOUNT_LABELS.definitiveBalance, 'money', balance, contract.articles.definitive),
        ifAny(line('taxAdjustment', CERTIFICATE_LABELS.taxAdjustment, 'money', taxAdjustment, contract.articles.taxes)),
        ...withholdingLinesOf(account),
        result('netPayable', CERTIFICATE_LABELS.netPayable, netPayable),
      ],
    ),
  ];
}

export const ADVANCE_DIFFERENCE = [
  'Definitive difference of the advance',
  'Diferencia definitiva del anticipo',
] as const;

/** From the certificates' differences to the definitive balance, and from that to what is left to recognise. */
export function definitiveAccount(contract: Contract): List[] {
  const { articles, settings, recognitions } = contract;
  const all = settlementOf(contract);
  const { certificates: settled, advanceDifference } = approvedDefinitives(contract).at(-1)?.calculation() ?? {};
  if (!settled && recognitions.length === 0) return [];
  const lines: Line[] = [];
  if (settled) {
    const definitive = sum(settled.map((one) => one.definitiveAmount));
    const provisional = sum(settled.map((one) => one.certificate.adjustedAmount));
    const differences = sum(settled.map((one) => one.difference));
    const stated = all.definitiveBalance.minus(advanceDifference ? differences.plus(advanceDifference) : differences);
    lines.push(
      line(
        'definitiveAmount',
        ['Certificates at definitive prices', 'Certificados a precios definitivos'],
        'money',
        definitive,
        articles.definitive,
      ),
      line(
        'adjustedAmount',
        ['Less: the same at provisional prices', 'Menos: los mismos a precios provisorios'],
        'money',
        provisional,
      ),
      line(
        'toLastValues',
        ['Bringing the differences to the last values', 'Actualización de las diferencias a últimos valores'],
        'money',
        settings.settleAtLastValues ? differences.minus(definitive.minus(provisional)) : undefined,
        articles.definitive,
      ),
      line('advanceDifference', ADVANCE_DIFFERENCE, 'money', advanceDifference, articles.advance),
      line(
        'stated',
        ['Stated in the act, beyond the calculation', 'Declarado en el acta por fuera del cálculo'],
        'money',
        stated.value.isZero() ? undefined : stated,
      ),
    );
  }
  lines.push(result('definitiveBalance', AMOUNT_LABELS.definitiveBalance, all.definitiveBalance));
  if (recognitions.length > 0) {
    lines.push(
      line(
        'recognitionDifference',
        ['Adjustments computed less those recognised', 'Actualizaciones calculadas menos las reconocidas'],
        'money',
        all.recognitionDifference,
      ),
      result('balanceOnRecognised', ['Left to recognise', 'Saldo por reconocer'], all.balanceOnRecognised),
    );
  }
  return [
    list(
      'account',
      'definitive',
      words('Definitive against provisional and recognised', 'Lo definitivo frente a lo provisorio y lo reconocido'),
      lines,
    ),
  ];
}
