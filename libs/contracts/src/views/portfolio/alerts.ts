import {
  addDays,
  choice,
  type Day,
  daysBetween,
  type DecimalText,
  Field,
  type OneOf,
  Optional,
  pesos,
  Shape,
  total,
  type Words,
} from '@redet/core';
import { certificateAccounts } from '../../pricing/certificate/accounts';
import { amountHeld, paymentHold } from '../../pricing/totals/guarantees';
import type { Contract } from '../../state/contract';
import { debtsIn } from './debts';
import type { Position } from './positions';

export const PortfolioAlertKind = choice('PortfolioAlertKind', 'What has run out.', {
  TERM_EXPIRED: 'The contract’s last day has passed, and the works have neither ended nor been extended.',
  CERTIFICATE_UNPAID: 'A certificate, or part of it, has been owed for longer than the term of payment.',
});
export type PortfolioAlertKind = OneOf<typeof PortfolioAlertKind>;

@Shape('A term or a payment that is overdue.')
export class PortfolioAlert {
  @Field(PortfolioAlertKind, 'What it is.') kind!: PortfolioAlertKind;
  @Field('text', 'The contract’s id.') contract!: string;
  @Field('text', 'The contract’s title.') title!: string;
  @Optional('text', 'The contractor.') contractor?: string;
  @Optional('text', 'The certificate’s id.') certificate?: string;
  @Optional('money', 'What is overdue on it.') amount?: DecimalText;
  @Optional('words', 'Why the certificate, or an adjustment of it, cannot be paid yet, if so.') hold?: Words;
  @Field('date', 'The contract’s last day, or the last day to pay the oldest part.') dueOn!: Day;
  @Field('integer', 'The days since then.') daysLate!: number;
}

@Shape('An amount that has been owed since one day.')
export class PortfolioDebt {
  @Field('text', 'The contract’s id.') contract!: string;
  @Field('text', 'The contract’s title.') title!: string;
  @Optional('text', 'The contractor.') contractor?: string;
  @Optional('text', 'The certificate’s id. Absent for a definitive balance, interest or compensation.')
  certificate?: string;
  @Optional('text', 'The request, if it is an adjustment that is a paper of its own.') adjustment?: string;
  @Field(
    'boolean',
    'Whether that paper cannot be paid until the contractor signs the waiver. It is not overdue meanwhile.',
  )
  awaitsWaiver!: boolean;
  @Field('money', 'What is left to pay of it.') amount!: DecimalText;
  @Field('date', 'The day of the certificate, or of the later act that added this part.') since!: Day;
  @Field('integer', 'The days since then.') days!: number;
}

export function debtsOf(position: Position, asOf: Day): PortfolioDebt[] {
  const { contract, title, contractor } = position;
  return debtsIn(position).debts.map(([since, amount, certificate, adjustment]) => {
    const owed = { certificate, adjustment, awaitsWaiver: awaitsWaiver(position, adjustment), amount };
    return { contract, title, contractor, ...owed, since, days: daysBetween(since, asOf) };
  });
}

function awaitsWaiver({ unwaived }: Position, adjustment: string | undefined): boolean {
  return adjustment !== undefined && unwaived !== undefined && unwaived.split('\n').includes(adjustment);
}

/** Why a certificate's payment has to wait. A position does not tell, so this takes the whole contract. */
export function holdOn(contract: Contract, certificate: string | undefined): Words | undefined {
  const account = certificateAccounts(contract).find(({ id }) => id === certificate);
  return account && amountHeld(contract, account).gt(0) ? paymentHold(contract, account) : undefined;
}

/** For contracts that state no term of payment. */
export const USUAL_PAYMENT_DAYS = 30;

export function alertsOf(position: Position, asOf: Day, usualDays: number = USUAL_PAYMENT_DAYS): PortfolioAlert[] {
  const { contract, title, contractor, status, endsOn, suspendedSince, paymentDays = usualDays } = position;
  const alert = (kind: PortfolioAlertKind, dueOn: Day): PortfolioAlert => {
    return { kind, contract, title, contractor, dueOn, daysLate: daysBetween(dueOn, asOf) };
  };
  // A suspension stops the term's clock.
  const expired = status === 'SIGNED' && endsOn && endsOn < (suspendedSince ?? asOf);
  const overdue = debtsIn(position).debts.filter(
    ([since, , certificate, adjustment]) =>
      certificate && daysBetween(since, asOf) > paymentDays && !awaitsWaiver(position, adjustment),
  );
  const unpaid = [...new Set(overdue.map(([, , certificate]) => certificate))].map((certificate) => {
    const parts = overdue.filter(([, , one]) => one === certificate);
    const dueOn = addDays(parts[0]?.[0] as Day, paymentDays);
    return { ...alert('CERTIFICATE_UNPAID', dueOn), certificate, amount: pesos(total(parts.map(([, owed]) => owed))) };
  });
  return expired ? [alert('TERM_EXPIRED', endsOn), ...unpaid] : unpaid;
}
