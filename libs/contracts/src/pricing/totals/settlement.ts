import { CERTIFICATE_LABELS, type Figure, least, SETTLEMENT_LABELS, sum, words } from '@redet/core';
import type { PaymentKind } from '../../events/payments';
import type { Contract } from '../../state/contract';
import { perState } from '../../state/kept';
import { advancePaid, advanceShortfall } from '../advance/advances';
import { advanceAccounts } from '../advance/repayments';
import { adjustmentOfRest } from '../advance/rest';
import { certificateAccounts } from '../certificate/accounts';
import { balanceAccounts, balancesPayable } from '../certificate/balances';
import { claimed, INTEREST_ARTICLE } from './claims';
import { fineAccounts } from './fines';
import { paymentsOfKind } from './payments';
import { setOffOf } from './set-off';
import { certifiedAmount, definitiveBalance } from './totals';

type Figures<Name extends string> = Record<Name, Figure>;

type Earned = Figures<
  | 'certified'
  | 'taxAdjustment'
  | 'definitiveBalance'
  | 'definitivePayable'
  | 'interest'
  | 'compensation'
  | 'damages'
  | 'fines'
  | 'finesNotFirm'
  | 'advanceAdjustment'
  | 'restAdjustment'
  | 'due'
>;
type Paid = Figures<
  | 'advancesPaid'
  | 'topUpsPaid'
  | 'certificatesPaid'
  | 'balancePaid'
  | 'claimsPaid'
  | 'retentionReleased'
  | 'refunded'
  | 'paid'
>;
type Open = Figures<
  | 'retentionHeld'
  | 'retentionSetOff'
  | 'advanceOutstanding'
  | 'advanceOwedBack'
  | 'advanceRecovered'
  | 'advanceShortfall'
>;

export type SettlementFigures = Earned &
  Paid &
  Open &
  Figures<'balance' | 'recognitionDifference' | 'balanceOnRecognised'>;

/** Who owes whom: all that the contractor has earned, against all the money that has changed hands. */
export const settlementOf: (contract: Contract) => SettlementFigures = perState((contract) => {
  const [earned, paid] = [earnedOn(contract), paidOn(contract)];
  const balance = earned.due.minus(paid.paid).as(words('Balance', 'Saldo'));
  const recognitionDifference = sum(
    certificateAccounts(contract).flatMap((one) =>
      one.recognisedAdjustment ? one.adjustment.minus(one.recognisedAdjustment) : [],
    ),
  ).as(words('Computed less recognised adjustments', 'Actualizaciones calculadas menos reconocidas'));
  const balanceOnRecognised = earned.definitiveBalance
    .plus(recognitionDifference)
    .as(
      words('Definitive balance against what was recognised', 'Saldo definitivo contra lo reconocido'),
      contract.articles.definitive,
    );
  return {
    balance,
    ...earned,
    ...paid,
    ...openOn(contract, earned, paid, balance),
    recognitionDifference,
    balanceOnRecognised,
  };
});

function earnedOn(contract: Contract): Earned {
  const { articles } = contract;
  const [accounts, advances] = [certificateAccounts(contract), advanceAccounts(contract)];
  const [certified, definitive] = [certifiedAmount(contract), definitiveBalance(contract)];
  const taxAdjustment = sum([...accounts, ...balanceAccounts(contract)].map((one) => one.taxAdjustment)).as(
    CERTIFICATE_LABELS.taxAdjustment,
    articles.taxes,
  );
  const interest = claimed(contract, 'INTEREST').as(SETTLEMENT_LABELS.interest, INTEREST_ARTICLE);
  const compensation = claimed(contract, 'COMPENSATION').as(SETTLEMENT_LABELS.compensation);
  const damages = claimed(contract, 'DAMAGES').as(SETTLEMENT_LABELS.damages);
  const finesThat = (count: boolean): Figure =>
    sum(fineAccounts(contract).flatMap(({ counts, amount }) => (counts === count ? amount : [])));
  const fines = finesThat(true).as(CERTIFICATE_LABELS.fines, articles.fines);
  const restAdjustment = sum(advances.map((one) => adjustmentOfRest(contract, one))).as(
    SETTLEMENT_LABELS.restAdjustment,
    articles.advance,
  );
  const advanceAdjustment = sum([...accounts.map((one) => one.advanceRepayment), ...unlessZero(restAdjustment)])
    .minus(sum(advances.map(({ repaid }) => repaid)))
    .as(words('Adjustment on the advance repaid', 'Actualización del anticipo descontado'), articles.advance);
  const credits = sum([certified, taxAdjustment, definitive, ...unlessZero(interest, compensation)]);
  const due = less(credits.minus(fines).minus(advanceAdjustment), damages).as(
    words('Due to the contractor', 'Devengado a favor del contratista'),
  );
  return {
    certified,
    taxAdjustment,
    definitiveBalance: definitive,
    definitivePayable: balancesPayable(contract),
    interest,
    compensation,
    damages,
    fines,
    finesNotFirm: finesThat(false).as(SETTLEMENT_LABELS.finesNotFirm),
    advanceAdjustment,
    restAdjustment,
    due,
  };
}

function paidOn(contract: Contract): Paid {
  const on = (...kinds: PaymentKind[]): Figure => sum(kinds.flatMap((kind) => paymentsOfKind(contract, kind)));
  const advancesPaid = sum(advanceAccounts(contract).map(({ amount }) => amount)).as(
    words('Advances paid', 'Anticipos pagados'),
  );
  const topUpsPaid = sum(contract.topUps.map((one) => advancePaid(contract, one))).as(
    words('Top-ups paid', 'Complementos de anticipo pagados'),
  );
  const certificatesPaid = on('CERTIFICATE').as(SETTLEMENT_LABELS.certificatesPaid);
  const balancePaid = on('DEFINITIVE_BALANCE').as(words('Paid on the balance', 'Pagado por el saldo'));
  const claimsPaid = on('INTEREST', 'COMPENSATION').as(SETTLEMENT_LABELS.claimsPaid);
  const retentionReleased = on('RETENTION').as(SETTLEMENT_LABELS.retentionReleased);
  const refunded = on('REFUND', 'FINE', 'DAMAGES').as(words('Paid by the contractor', 'Pagado por el contratista'));
  const paid = sum([advancesPaid, certificatesPaid, balancePaid, retentionReleased, ...unlessZero(claimsPaid)])
    .minus(refunded)
    .as(words('Paid, net', 'Pagado neto'));
  return { advancesPaid, topUpsPaid, certificatesPaid, balancePaid, claimsPaid, retentionReleased, refunded, paid };
}

function openOn(contract: Contract, { restAdjustment }: Earned, { retentionReleased }: Paid, balance: Figure): Open {
  const { articles, completion, advances } = contract;
  const payables = [...certificateAccounts(contract), ...balanceAccounts(contract)];
  const held = sum(payables.map((one) => one.retention)).minus(retentionReleased);
  const unrepaid = sum(advanceAccounts(contract).map(({ outstanding }) => outstanding));
  const owedBack = unrepaid.plus(restAdjustment);
  const setOff = setOffOf(contract, balance, held, owedBack);
  const advanceOwedBack = less(owedBack, setOff.advance).as(
    words('Advance to come back, with its adjustment', 'Anticipo a devolver, con su actualización'),
    articles.advance,
  );
  return {
    retentionHeld: less(held, setOff.retention).as(SETTLEMENT_LABELS.retentionHeld),
    retentionSetOff: setOff.retention,
    advanceOutstanding: (setOff.advance.value.isZero() ? unrepaid : least(unrepaid, advanceOwedBack)).as(
      SETTLEMENT_LABELS.advanceOutstanding,
      articles.advance,
    ),
    advanceOwedBack,
    advanceRecovered: setOff.advance,
    advanceShortfall: sum(completion ? [] : advances.map((one) => advanceShortfall(contract, one))).as(
      SETTLEMENT_LABELS.advanceShortfall,
      articles.advance,
    ),
  };
}

// What most contracts never have stays out of their explanations.
const unlessZero = (...amounts: Figure[]): Figure[] => amounts.filter(({ value }) => !value.isZero());
const less = (amount: Figure, part: Figure): Figure => (part.value.isZero() ? amount : amount.minus(part));
