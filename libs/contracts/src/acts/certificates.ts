import {
  type DecimalText,
  Field,
  invalid,
  type Month,
  monthOf,
  Optional,
  pesos,
  type Recorded,
  Refusal,
  Shape,
  SIGNED,
  words,
} from '@redet/core';
import { type Act, ContractEntry, requirePricing, requireSigned } from '../act';
import type { Contract } from '../contract';
import { amountOfQuantities } from '../pricing/base-amounts';
import { periodsWithDeliveries } from '../pricing/periods';
import { checkQuantities, ItemQuantity } from './items';

@Shape('Certifies a month’s progress (certificado), from its measurement. `on` is the day of issue.')
export class CertifyProgress extends ContractEntry {
  @Field('month', 'The month in which the work was done.') month!: Month;
  @Field([ItemQuantity], 'What was done in that month alone. Items left out had no progress.')
  quantities!: ItemQuantity[];
  @Optional(
    'boolean',
    'True on the last certificate of works that end short, so that it repays the rest of the advance.',
  )
  final?: boolean;
}

@Shape('A certificate as it was recorded.')
export class CertificateFigures {
  @Field('money', 'The sum of its lines at base prices.') baseAmount!: DecimalText;
}

@Shape('Records the price adjustment really recognised on a certificate, to reconcile against. Several add up.')
export class RecogniseAdjustment extends ContractEntry {
  @Field('period', 'The certificate: its month, or its payment period’s first day.') certificate!: string;
  @Field('money', 'The amount recognised on top of the base amount.', SIGNED) amount!: DecimalText;
  @Optional('text', 'The paper that recognises it.') act?: string;
}

export type ProgressCertified = Recorded<'ProgressCertified', CertifyProgress, CertificateFigures>;
export type AdjustmentRecognised = Recorded<'AdjustmentRecognised', RecogniseAdjustment, undefined>;

export const certifyProgress: Act<CertifyProgress, CertificateFigures> = {
  name: 'certifyProgress',
  event: 'ProgressCertified',
  entry: CertifyProgress,
  figures: CertificateFigures,
  role: 'clerk',
  fits(contract, entry) {
    requirePricing(contract, 'REDETERMINATIONS');
    requireSigned(contract, entry);
    const { month } = entry;
    const earlier = contract.certificates.find(({ type, data }) =>
      type === 'BalanceOpened' ? month <= data.entry.month : month === data.entry.month,
    );
    if (earlier) {
      throw new Refusal(
        'MONTH_ALREADY_CERTIFIED',
        words(
          `${month} was certified on ${earlier.on}, in revision ${earlier.revision}. Void that entry to certify it again.`,
          `${month} ya se certificó el ${earlier.on}, en la revisión ${earlier.revision}. Anule ese asiento para certificarlo de nuevo.`,
        ),
        { field: 'month' },
      );
    }
    checkWorkMonth(contract, month);
    checkQuantities(contract, entry.quantities);
  },
  decide: (contract, { quantities }) => ({
    figures: { baseAmount: pesos(amountOfQuantities(contract, quantities).value) },
  }),
};

export const recogniseAdjustment: Act<RecogniseAdjustment> = {
  name: 'recogniseAdjustment',
  event: 'AdjustmentRecognised',
  entry: RecogniseAdjustment,
  role: 'clerk',
  fits: (contract, { certificate }) => requireCertificate(contract, certificate, 'certificate'),
};

/** Work is done between the signature and the certificate's own day, or completion if that came first. */
export function checkWorkMonth({ signature, offer, completion, asOf }: Contract, month: Month): void {
  const [first, last] = [monthOf((signature ?? offer).on), monthOf(completion?.on ?? asOf)];
  if (month >= first && month <= last) return;
  throw invalid(
    'month',
    words(
      `On ${asOf}, only months from ${first} to ${last} can be certified. Correct the month or the date.`,
      `Al ${asOf} solo pueden certificarse los meses de ${first} a ${last}. Corrija el mes o la fecha.`,
    ),
  );
}

export function requireCertificate(contract: Contract, id: string, field: string): void {
  const ids = [
    ...contract.certificates.map(({ data }) => data.entry.month),
    ...periodsWithDeliveries(contract).map((period) => period.id),
  ];
  if (ids.includes(id)) return;
  const known = ids.slice(-6).join(', ') || '—';
  throw new Refusal(
    'UNKNOWN_CERTIFICATE',
    words(
      `There is no certificate ${id} on ${contract.asOf}. The latest are: ${known}.`,
      `No existe el certificado ${id} al ${contract.asOf}. Los últimos son: ${known}.`,
    ),
    { field },
  );
}
