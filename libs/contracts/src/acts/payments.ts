import {
  breach,
  choice,
  type DecimalText,
  Field,
  inPesos,
  invalid,
  type OneOf,
  Optional,
  type Recorded,
  remark,
  Shape,
  words,
} from '@redet/core';
import { type Act, ContractEntry, requireSigned } from '../act';
import { certificateAccounts } from '../pricing/certificate-accounts';
import { paymentHold } from '../pricing/guarantees';
import { requireCertificate } from './certificates';
import { requireFine } from './fines';

export const PaymentKind = choice('PaymentKind', 'What a payment is for, and so who pays.', {
  CERTIFICATE: 'To the contractor, on a certificate or its later adjustments.',
  DEFINITIVE_BALANCE: 'To the contractor, on the definitive or closing balance.',
  RETENTION: 'To the contractor, releasing retention.',
  REFUND: 'From the contractor, on a balance for the State.',
  FINE: 'From the contractor, on a fine.',
});
export type PaymentKind = OneOf<typeof PaymentKind>;

@Shape('Records money that changed hands, advances aside.')
export class RecordPayment extends ContractEntry {
  @Optional(PaymentKind, 'What it is for. A certificate if left out.') kind?: PaymentKind;
  @Field('money', 'The amount.', { above: '0' }) amount!: DecimalText;
  @Optional('period', 'The certificate paid: its month, or its payment period’s first day.') certificate?: string;
  @Optional('text', 'The fine paid.', { maxLength: 120 }) fine?: string;
  @Optional('text', 'The payment order or receipt.') reference?: string;
}

export type PaymentRecorded = Recorded<'PaymentRecorded', RecordPayment, undefined>;

export const recordPayment: Act<RecordPayment> = {
  name: 'recordPayment',
  event: 'PaymentRecorded',
  entry: RecordPayment,
  role: 'clerk',
  fits(contract, entry) {
    requireSigned(contract, entry);
    const { kind = 'CERTIFICATE', certificate, fine } = entry;
    if ((kind === 'CERTIFICATE') !== (certificate !== undefined)) {
      throw invalid(
        'certificate',
        words(
          'Name the certificate if, and only if, `kind` is CERTIFICATE.',
          'Indique el certificado solo cuando el pago es de un certificado.',
        ),
      );
    }
    if ((kind === 'FINE') !== (fine !== undefined)) {
      throw invalid(
        'fine',
        words(
          'Name the fine if, and only if, `kind` is FINE.',
          'Indique la multa solo cuando el pago es de una multa.',
        ),
      );
    }
    if (certificate) requireCertificate(contract, certificate, 'certificate');
    if (fine) requireFine(contract, fine);
  },
  decide(contract, { certificate, amount }) {
    if (certificate === undefined) return {};
    const account = certificateAccounts(contract).find(({ id }) => id === certificate);
    if (!account) {
      const why = words(
        `The period from ${certificate} cannot be priced until its index is out.`,
        `El período del ${certificate} no puede valuarse hasta que salga su índice.`,
      );
      return { obstacles: [breach('INDEX_MISSING', why, contract.articles.formula, 'certificate')] };
    }
    const hold = paymentHold(contract, account);
    const owed = account.outstanding.value;
    const above = words(
      `Only ${inPesos(owed).en} is outstanding on certificate ${certificate}.`,
      `Del certificado ${certificate} solo se adeudan ${inPesos(owed).es}.`,
    );
    return {
      obstacles: hold && [breach('PAYMENT_HELD', hold, contract.articles.paymentHold, 'certificate')],
      warnings: owed.lt(amount) ? [remark('OVERPAYMENT', above, undefined, 'amount')] : [],
    };
  },
};
