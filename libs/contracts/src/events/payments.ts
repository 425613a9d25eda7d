import { choice, type DecimalText, Field, type OneOf, Optional, type Recorded, Shape } from '@redet/core';
import { ContractEntry } from './contract-entry';

export const PaymentKind = choice('PaymentKind', 'What a payment is for, and so who pays.', {
  CERTIFICATE: 'To the contractor, on a certificate or its later adjustments.',
  DEFINITIVE_BALANCE: 'To the contractor, on the definitive or closing balance.',
  RETENTION: 'To the contractor, releasing a withholding.',
  REFUND: 'From the contractor, on a balance for the State.',
  FINE: 'From the contractor, on a fine.',
  INTEREST: 'To the contractor, on interest that was recognised.',
  COMPENSATION: 'To the contractor, on compensation.',
  DAMAGES: 'From the contractor or its insurer, on damages or a forfeited guarantee.',
});
export type PaymentKind = OneOf<typeof PaymentKind>;

@Shape('What a payment order pays of one certificate.')
export class CertificatePaid {
  @Field('period', 'The certificate, by id or number.', { orName: true }) certificate!: string;
  @Field('money', 'Its part of the order.', { above: '0' }) amount!: DecimalText;
}

@Shape('Records money that changed hands, advances aside.')
export class RecordPayment extends ContractEntry {
  @Optional(PaymentKind, 'What it is for. A certificate if left out.') kind?: PaymentKind;
  @Field('money', 'The amount.', { above: '0' }) amount!: DecimalText;
  @Optional('period', 'The certificate paid: its id (a month, or a payment period’s first day) or its number.', {
    orName: true,
  })
  certificate?: string;
  @Optional([CertificatePaid], 'Or, for one order over several certificates, its parts. They must total `amount`.', {
    minItems: 1,
    maxItems: 600,
  })
  certificates?: CertificatePaid[];
  @Optional('text', 'The withholding released, if the contract has several.', { maxLength: 120 }) withholding?: string;
  @Optional('text', 'The request whose certificate of differences is paid, on the certificates named.', {
    maxLength: 120,
  })
  adjustment?: string;
  @Optional('text', 'The fine paid.', { maxLength: 120 }) fine?: string;
  @Optional('text', 'The payment order or receipt.') reference?: string;
}

export type PaymentRecorded = Recorded<'PaymentRecorded', RecordPayment, undefined>;

/** A payment order over several certificates counts as one payment on each. */
export function partsOfPayment(event: PaymentRecorded): PaymentRecorded[] {
  if (!event.data.entry.certificates) return [event];
  const { certificates, ...entry } = event.data.entry;
  return certificates.map((part) => ({ ...event, data: { ...event.data, entry: { ...entry, ...part } } }));
}
