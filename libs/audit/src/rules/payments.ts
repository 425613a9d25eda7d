import {
  adjustmentOfRest,
  advanceAccounts,
  certificateAccount,
  certificateAccounts,
  certificateIdOf,
  type Contract,
  fineAccounts,
  leftOfClaims,
  nettingsOf,
  paperAccounts,
  partsOfPayment,
  paymentsOfKind,
  periodPrices,
  type RecordPayment,
  settlementOf,
  spareRefunds,
  terminationOf,
  withholdingAccounts,
  withholdingMeant,
} from '@redet/contracts';
import { Decimal, decimal, inPesos, pesos, sum, total, type Words, words } from '@redet/core';
import { transposedDigits } from '../causes/digits';
import { actsOf, type AuditContext, type Rule } from '../context';
import { type Finding, finding, sentences } from '../finding';
import { groupsOf } from '../groups';
import { isFromTheContractor } from './payment-orders';

const NOTHING = new Decimal(0);
const aboveZero = (value: Decimal): Decimal => Decimal.max(value, NOTHING);
const refunds = (contract: Contract): Decimal => sum(paymentsOfKind(contract, 'REFUND')).value;

/** What is left to pay on what a payment is for; negative if too much was paid. Undefined if it has no price yet. */
function leftToPay(contract: Contract, payment: RecordPayment): Decimal | undefined {
  const { kind = 'CERTIFICATE', certificate, fine } = payment;
  if (kind === 'CERTIFICATE') {
    const account = certificateAccount(contract, certificate ?? '');
    const papers = account && payment.adjustment !== undefined ? paperAccounts(contract, account) : [];
    return (papers.find(({ request }) => request === payment.adjustment)?.outstanding ?? account?.unpaid)?.value;
  }
  if (kind === 'INTEREST' || kind === 'COMPENSATION' || kind === 'DAMAGES') return leftOfClaims(contract, kind).value;
  if (kind === 'FINE') return fineAccounts(contract).find(({ id }) => id === fine)?.outstanding.value;
  const { retentionHeld, balance, definitivePayable, recognitionDifference, balancePaid } = settlementOf(contract);
  if (kind === 'RETENTION')
    return (
      withholdingAccounts(contract).find(({ name }) => name === withholdingMeant(contract, payment))?.held.value ??
      retentionHeld.value
    );
  if (kind === 'REFUND') {
    const grounds = total([
      aboveZero(definitivePayable.value.negated()),
      overpaidCertificates(contract),
      unrepaid(contract),
    ]);
    return Decimal.max(grounds.minus(refunds(contract)), retentionHeld.value.minus(balance.value));
  }
  // It may settle the definitive balance alone, or everything that is left at the close.
  const definitive = definitivePayable.value.plus(aboveZero(recognitionDifference.value)).minus(balancePaid.value);
  return Decimal.max(definitive, balance.value);
}

/**
 * The same, given that payments on the balance beyond the definitive one have paid certificates and withholdings.
 * `found` is what those payments were already reported for.
 */
function leftAfterBalance(contract: Contract, payment: RecordPayment, found: Decimal): Decimal | undefined {
  const left = leftToPay(contract, payment);
  const { kind = 'CERTIFICATE' } = payment;
  if (!left || (kind !== 'CERTIFICATE' && kind !== 'RETENTION')) return left;
  if (!contract.payments.some(({ data }) => data.entry.kind === 'DEFINITIVE_BALANCE')) return left;
  const { definitivePayable, recognitionDifference, balancePaid } = settlementOf(contract);
  const ownDue = aboveZero(definitivePayable.value).plus(aboveZero(recognitionDifference.value));
  const surplus = balancePaid.value.minus(ownDue).minus(found).minus(refunds(contract));
  if (surplus.lte(0)) return left;
  const open = total([
    ...certificateAccounts(contract).map(({ unpaid }) => aboveZero(unpaid.value)),
    ...withholdingAccounts(contract).map(({ held }) => aboveZero(held.value)),
    ...(['INTEREST', 'COMPENSATION'] as const).map((claim) => aboveZero(leftOfClaims(contract, claim).value)),
  ]);
  return Decimal.min(left, open.minus(surplus));
}

function overpaidCertificates(contract: Contract): Decimal {
  return total(certificateAccounts(contract).map(({ outstanding }) => aboveZero(outstanding.value.negated())));
}

function unrepaid(contract: Contract): Decimal {
  const { advanceOwedBack, advanceRecovered } = settlementOf(contract);
  return contract.completion ? advanceOwedBack.value.plus(advanceRecovered.value) : NOTHING;
}

/** Whether the payment of a later certificate was cut by what this one had been overpaid. */
function wasNetted(context: AuditContext, certificate: string): boolean {
  return actsOf(context, 'PaymentRecorded').some(({ event, after }) => {
    const paid = partsOfPayment(event).map(({ data }) => certificateIdOf(after, data.entry.certificate));
    const accounts = certificateAccounts(after);
    const nettings = nettingsOf(after, accounts);
    const isSquare = (id: string): boolean =>
      total(nettings.flatMap(({ from, to, amount }) => (from === id || to === id ? amount.value : []))).equals(
        accounts.find((one) => one.id === id)?.unpaid.value.abs() ?? 0,
      );
    const last = nettings.findLast(({ from }) => from === certificate);
    return last !== undefined && paid.includes(last.to) && isSquare(certificate) && isSquare(last.to);
  });
}

function purposeOf({ kind = 'CERTIFICATE', certificate, fine }: RecordPayment): Words {
  return {
    CERTIFICATE: words(`certificate ${certificate}`, `el certificado ${certificate}`),
    DEFINITIVE_BALANCE: words('the balance', 'el saldo'),
    RETENTION: words('the retention', 'el fondo de reparo'),
    REFUND: words('the refund', 'la devolución'),
    FINE: words(`fine ${fine}`, `la multa ${fine}`),
    INTEREST: words('interest', 'intereses'),
    COMPENSATION: words('compensation', 'indemnizaciones'),
    DAMAGES: words('damages', 'daños y perjuicios'),
  }[kind];
}

interface Excess {
  finding: Finding;
  entry: RecordPayment;
  excess: Decimal;
}

/** An excess counts for what is left of it today. Adjustments and refunds make the oldest good first. */
function countWhatStands(contract: Contract, excesses: readonly Excess[], foundOnBalance: Decimal): void {
  const accountOf = ({ entry: { kind = 'CERTIFICATE', ...entry } }: Excess): string =>
    JSON.stringify([
      kind,
      certificateIdOf(contract, entry.certificate),
      entry.adjustment,
      entry.fine,
      entry.withholding,
    ]);
  let refunded = aboveZero(spareRefunds(contract).value);
  for (const account of groupsOf(excesses, accountOf)) {
    const [{ entry }] = account;
    const whole = total(account.map(({ excess }) => excess));
    let stands = Decimal.min(whole, leftAfterBalance(contract, entry, foundOnBalance)?.negated() ?? whole);
    const back = entry.certificate === undefined ? NOTHING : Decimal.min(stands, refunded);
    [stands, refunded] = [stands.minus(back), refunded.minus(back)];
    for (const { finding: one, excess } of account.toReversed()) {
      const part = Decimal.min(excess, stands);
      stands = stands.minus(part);
      one.counted = pesos(isFromTheContractor(entry) ? part.negated() : part);
    }
  }
}

/** Each payment against what was due on its day, then each certificate against what is due now. */
export const paymentFindings: Rule = (context) => {
  const { contract } = context;
  if (contract.payments.length === 0) return [];
  const refunded =
    overpaidCertificates(contract).gt(0) && spareRefunds(contract).value.gte(overpaidCertificates(contract));
  const found = new Map<string | undefined, Decimal>();
  let foundOnBalance = NOTHING;

  const payments = actsOf(context, 'PaymentRecorded').flatMap(({ event, before }) =>
    partsOfPayment(event).map((part) => ({ event: part, before })),
  );
  // A certificate that has something due when a later payment comes has absorbed any earlier excess.
  const lastWithSomethingDue = new Map(
    payments.flatMap(({ event: { data }, before }, at) =>
      data.entry.certificate !== undefined && !data.entry.adjustment && leftToPay(before, data.entry)?.gt(0)
        ? [[certificateIdOf(contract, data.entry.certificate), at] as const]
        : [],
    ),
  );
  const open: Excess[] = [];
  const onTheDay = payments.flatMap(({ event, before }, at): Finding[] => {
    const { entry } = event.data;
    const left = leftAfterBalance(before, entry, foundOnBalance);
    if (!left || left.gte(entry.amount)) return [];
    const excess = decimal(entry.amount).minus(aboveZero(left));
    const id = certificateIdOf(contract, entry.certificate);
    found.set(id, excess.plus(found.get(id) ?? 0));
    if (entry.kind === 'DEFINITIVE_BALANCE') foundOnBalance = foundOnBalance.plus(excess);
    const wasInBalance = !left.equals(leftToPay(before, entry) ?? left);
    const netted = id !== undefined && wasNetted(context, id);
    const madeGood =
      netted ||
      (id !== undefined && at < (lastWithSomethingDue.get(id) ?? 0)) ||
      leftAfterBalance(contract, entry, foundOnBalance)?.gte(0) === true ||
      (entry.certificate !== undefined && refunded);
    const [recorded, expected, purpose] = [pesos(decimal(entry.amount)), pesos(aboveZero(left)), purposeOf(entry)];
    const message = sentences(
      words(
        `${inPesos(recorded).en} was paid on ${purpose.en} when ${inPesos(expected).en} was due.`,
        `Se pagaron ${inPesos(recorded).es} por ${purpose.es} cuando se adeudaban ${inPesos(expected).es}.`,
      ),
      wasInBalance && words('It had been paid as part of the balance.', 'Ya se había pagado como parte del saldo.'),
      netted && words('It was recovered from a later payment.', 'Se recuperó de un pago posterior.'),
      madeGood &&
        !netted &&
        words('It has since been refunded or become due.', 'Después se devolvió o pasó a adeudarse.'),
    );
    const effect = pesos(isFromTheContractor(entry) ? excess.negated() : excess);
    const balances = wasInBalance ? before.payments.filter(({ data }) => data.entry.kind === 'DEFINITIVE_BALANCE') : [];
    const details = { recorded, expected, effect, causes: transposedDigits(recorded, expected) };
    const one = finding('OVERPAYMENT', madeGood ? 'WARNING' : 'ERROR', message, [event, ...balances], details);
    if (!madeGood) open.push({ finding: one, entry, excess });
    return [one];
  });
  countWhatStands(contract, open, foundOnBalance);

  const since = (refunded ? [] : certificateAccounts(contract)).flatMap(
    ({ id, unpaid, paid, netPayable }): Finding[] => {
      const excess = unpaid.value.negated().minus(found.get(id) ?? 0);
      if (excess.lte(0) || paid.value.isZero() || wasNetted(context, id)) return [];
      const [recorded, expected] = [pesos(paid.value), pesos(netPayable.value)];
      const message = words(
        `Certificate ${id} has had ${inPesos(recorded).en} paid, and later acts have brought it down to ${inPesos(expected).en}.`,
        `Del certificado ${id} se pagaron ${inPesos(recorded).es}, y actos posteriores lo redujeron a ${inPesos(expected).es}.`,
      );
      const events = contract.payments
        .filter(({ data }) => certificateIdOf(contract, data.entry.certificate) === id)
        .reverse();
      return [finding('OVERPAYMENT', 'WARNING', message, events, { recorded, expected, effect: pesos(excess) })];
    },
  );
  return [...onTheDay, ...since];
};

/** Works that end short leave part of an advance with the contractor, unless the last payments take it back. */
export const repaymentFindings: Rule = ({ contract }) => {
  const { completion, articles } = contract;
  if (!completion || contract.advances.length === 0 || periodPrices(contract).some(({ pending }) => pending)) return [];
  const { balance, retentionHeld } = settlementOf(contract);
  const isSettled = balance.value.isZero() || balance.value.equals(retentionHeld.value);
  if (isSettled || spareRefunds(contract).value.gte(unrepaid(contract))) return [];
  return advanceAccounts(contract).flatMap((account) => {
    const { event, amount, repaid, outstanding } = account;
    if (outstanding.value.lte(0)) return [];
    const [left, whole] = [pesos(outstanding.value), pesos(amount.value)];
    const adjustment = adjustmentOfRest(contract, account).value;
    const owed = pesos(outstanding.value.plus(adjustment));
    const ended = words(
      `The works ended on ${completion.on} with ${inPesos(left).en} of the advance of ${event.on}, which was ${inPesos(whole).en}, not repaid.`,
      `Los trabajos terminaron el ${completion.on} con ${inPesos(left).es} por descontar del anticipo del ${event.on}, que fue de ${inPesos(whole).es}.`,
    );
    const adjusted = words(
      `With its adjustment, ${inPesos(owed).en} is owed back.`,
      `Con su actualización, corresponde devolver ${inPesos(owed).es}.`,
    );
    const message = sentences(ended, adjustment.isZero() ? undefined : adjusted);
    const details = {
      on: completion.on,
      article: articles.advance,
      recorded: pesos(repaid.value),
      expected: pesos(amount.value.plus(adjustment)),
      effect: owed,
    };
    // A termination is followed by its settlement, so until the close this is only something to see to.
    const severity = terminationOf(contract) && !contract.closing ? 'WARNING' : 'ERROR';
    return [finding('ADVANCE_NOT_REPAID', severity, message, [event, completion], details)];
  });
};

export const closingFindings: Rule = ({ contract }) => {
  const { closing } = contract;
  const balance = closing && settlementOf(contract).balance.value;
  if (!balance || balance.isZero()) return [];
  const amount = pesos(balance.abs());
  const [en, es] = balance.isNegative() ? ['the State', 'del comitente'] : ['the contractor', 'del contratista'];
  const message = words(
    `The contract was closed with ${inPesos(amount).en} still owed to ${en}.`,
    `El contrato se cerró con un saldo de ${inPesos(amount).es} a favor ${es}.`,
  );
  return [finding('BALANCE_UNSETTLED', 'WARNING', message, [closing], { effect: pesos(balance.negated()) })];
};
