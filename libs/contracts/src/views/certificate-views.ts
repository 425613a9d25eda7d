import { type Day, type DecimalText, Field, type Month, Optional, Shape, type Words } from '@redet/core';
import { AmountWithheld } from './money-views';

@Shape('A part of a certificate that has one price.')
export class CertificateSlice {
  @Optional('text', 'The redetermination whose prices it takes. Absent at base prices.') request?: string;
  @Optional('text', 'In a negative slice, the certificate whose work it undoes.') undoes?: string;
  @Field('money', 'Its amount at base prices.') baseAmount!: DecimalText;
  @Field('decimal', 'What that is multiplied by.') multiplier!: DecimalText;
  @Field('money', 'Its adjusted amount.') adjustedAmount!: DecimalText;
}

@Shape('A tax change’s line on a certificate.')
export class CertificateTax {
  @Field('text', 'The tax.') tax!: string;
  @Field('money', 'What it adds; negative for a cut.') amount!: DecimalText;
}

@Shape('One withholding on an adjustment.')
export class AdjustmentWithholding {
  @Field('text', 'What it is for.') name!: string;
  @Field('decimal', 'Its rate.') rate!: DecimalText;
  @Field('money', 'What is held back in cash.') amount!: DecimalText;
  @Field('money', 'What a guarantee stands in for.') guaranteed!: DecimalText;
}

@Shape('An adjustment of one certificate that is a paper of its own, approved and paid apart (Decreto 290/2021).')
export class CertificateAdjustment {
  @Field('text', 'The request that it comes from. A second one for the month is a bis.') request!: string;
  @Field('decimal', 'The factor applied.') applied!: DecimalText;
  @Field('boolean', 'Whether the work was late, and so keeps the last factor applied, for good.') isLate!: boolean;
  @Field('money', 'The certificate’s base amount times that factor.') redetermined!: DecimalText;
  @Field('money', 'That less the base amount or, in a bis, less the paper before it.') increase!: DecimalText;
  @Field('money', 'The advance’s part of the increase. None is taken on extra work.') advancePart!: DecimalText;
  @Field('money', 'The increase less that part: what the act approves.') approved!: DecimalText;
  @Field('money', 'The tax changes on what is approved.') taxAdjustment!: DecimalText;
  @Field([AdjustmentWithholding], 'Each withholding on what is approved.') withholdings!: AdjustmentWithholding[];
  @Field('money', 'What is approved, with its tax changes, less what is withheld.') netPayable!: DecimalText;
  @Field('money', 'What has been paid on it.') paid!: DecimalText;
  @Field('money', 'Net payable less paid.') outstanding!: DecimalText;
  @Optional('words', 'Why that cannot be paid yet, if so.') hold?: Words;
}

@Shape('A certificate at the prices approved so far. An approval reprices those already issued.')
export class Certificate {
  @Field('text', 'Its month (`2025-03`, then `2025-03_2`…), or its payment period’s first day.') id!: string;
  @Optional('text', 'The office’s own number for it.') number?: string;
  @Field('month', 'The month of the work.') month!: Month;
  @Field('date', 'The day of issue, or of the period’s last delivery.') on!: Day;
  @Field('integer', 'The revision that recorded it.') revision!: number;
  @Field('boolean', 'Whether it stands for all the progress before the contract was taken over.')
  isOpeningBalance!: boolean;
  @Field('money', 'Its amount at base prices.') baseAmount!: DecimalText;
  @Field([CertificateSlice], 'How the cuts split it.') slices!: CertificateSlice[];
  @Field('money', 'Its amount at approved prices; provisional in the regimes that have a definitive one.')
  adjustedAmount!: DecimalText;
  @Field('money', 'The adjusted amount less the base amount.') adjustment!: DecimalText;
  @Field(
    [CertificateAdjustment],
    'Where adjustments are papers of their own, this certificate’s. Its other amounts include them.',
  )
  adjustments!: CertificateAdjustment[];
  @Optional(
    'money',
    'Its part of the top-up that the advance’s own paper approved. It is in the adjusted amount, and is repaid.',
  )
  topUp?: DecimalText;
  @Optional(
    'money',
    'What it takes back of earlier adjustments’ papers, with the work that it undoes. It is in the adjusted amount.',
  )
  adjustmentUndone?: DecimalText;
  @Optional('money', 'The adjustment really recognised, if that was recorded.') recognisedAdjustment?: DecimalText;
  @Optional('money', 'Its amount in the last definitive redetermination that covers it.')
  definitiveAmount?: DecimalText;
  @Optional('money', 'Definitive less provisional, at last values where the regime says so.')
  definitiveDifference?: DecimalText;
  @Field([CertificateTax], 'A line for each tax change.') taxes!: CertificateTax[];
  @Field('money', 'Those lines together.') taxAdjustment!: DecimalText;
  @Field('money', 'What it repays of advances and stockpile payments.') advanceRepayment!: DecimalText;
  @Field([AmountWithheld], 'A line for each withholding, such as the fondo de reparo.') withholdings!: AmountWithheld[];
  @Field('money', 'What those lines hold back in cash.') retention!: DecimalText;
  @Field('money', 'The fines that come off it.') fines!: DecimalText;
  @Field('money', 'What comes off it for an earlier definitive balance owed to the State.')
  balanceDeducted!: DecimalText;
  @Field('money', 'The adjusted amount and tax changes, less all that comes off.') netPayable!: DecimalText;
  @Field('money', 'What has been paid on it.') paid!: DecimalText;
  @Field('money', 'Earlier overpayments that come off it; negative on the certificate that was overpaid.')
  netted!: DecimalText;
  @Field('money', 'Net payable less paid and netted.') outstanding!: DecimalText;
  @Optional('words', 'Why what is outstanding cannot be paid yet, if so.') hold?: Words;
}

@Shape('One item of one certificate. Its adjusted and paid amounts are shares that add up to the certificate’s.')
export class CertificateLine {
  @Field('text', 'The certificate’s id.') certificate!: string;
  @Field('text', 'The item’s id.') item!: string;
  @Optional('text', 'What the item is.') description?: string;
  @Optional('text', 'The item’s section of the budget.') section?: string;
  @Optional('text', 'Its unit of measure.') unit?: string;
  @Field('decimal', 'The quantity certified.') quantity!: DecimalText;
  @Field('money', 'At base prices.') baseAmount!: DecimalText;
  @Field('money', 'At approved, or provisional, prices.') adjustedAmount!: DecimalText;
  @Optional('money', 'At definitive prices, once a definitive redetermination covers it.')
  definitiveAmount?: DecimalText;
  @Optional('money', 'Definitive less provisional, at the certificate’s own values.') difference?: DecimalText;
  @Field('money', 'Its share of what was paid on the certificate, which is net of deductions.') paid!: DecimalText;
}

@Shape('One item in a payment period.')
export class PaymentPeriodItem {
  @Field('text', 'The item’s id.') item!: string;
  @Field('text', 'The series that prices it.') series!: string;
  @Field('decimal', 'The quantity delivered.') quantity!: DecimalText;
  @Field('money', 'At base prices.') baseAmount!: DecimalText;
  @Optional('decimal', 'Index h, in force at the offer. Absent until it is out.') offerIndex?: DecimalText;
  @Optional('decimal', 'Index v, in force at the period’s last delivery. Absent until it is out.')
  deliveryIndex?: DecimalText;
  @Optional('decimal', 'The factor. Absent while an index is not out.') factor?: DecimalText;
  @Optional('money', 'The adjusted amount. Absent while an index is not out.') adjustedAmount?: DecimalText;
}

@Shape('A payment period with deliveries. Once priced it is also among the certificates.')
export class PaymentPeriod {
  @Field('text', 'Its first day, which names it.') id!: string;
  @Field('date', 'Its first day.') from!: Day;
  @Field('date', 'Its last day. Until then a further delivery may change its factor.') to!: Day;
  @Field('date', 'The day of its last delivery.') lastDelivery!: Day;
  @Field('boolean', 'Whether it waits for an index.') pending!: boolean;
  @Field([PaymentPeriodItem], 'What was delivered.') items!: PaymentPeriodItem[];
  @Field('money', 'At base prices.') baseAmount!: DecimalText;
  @Optional('money', 'The adjusted amount. Absent while it is pending.') adjustedAmount?: DecimalText;
}

@Shape('Cumulative progress against the plan, at base prices.')
export class MonthProgress {
  @Field('month', 'The month.') month!: Month;
  @Optional('money', 'What the last approved plan asks for by its end. Absent with no plan.') planned?: DecimalText;
  @Optional('money', 'What was certified by its end. Absent after the last certificate.') certified?: DecimalText;
}
