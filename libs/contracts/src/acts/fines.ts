import { type DecimalText, Field, invalid, Optional, pesos, type Recorded, Refusal, Shape, words } from '@redet/core';
import { type Act, ContractEntry, requireFirst, requireSigned } from '../act';
import type { Contract } from '../contract';
import { fineByRate } from '../pricing/fines';
import { fineBase } from '../pricing/totals';
import { requireCertificate } from './certificates';
import { amountDiffers } from './stated';

@Shape('Imposes a fine (multa), on the fine base as it stands that day. Later approvals leave it alone.')
export class ImposeFine extends ContractEntry {
  @Optional('text', 'A name for it, unique in the contract. F1, F2… if left out.', { maxLength: 120 }) fine?: string;
  @Optional('text', 'What it is for.') reason?: string;
  @Optional('share', 'Its share of the fine base; with `days`, for each day.', { above: '0' }) rate?: DecimalText;
  @Optional('integer', 'The days of delay that `rate` is multiplied by.', { min: '1', max: '36600' }) days?: number;
  @Optional('money', 'The amount. With `rate`, any other than the computed one needs `override`.', { above: '0' })
  amount?: DecimalText;
  @Optional('boolean', 'False while it can still be appealed; confirmFine then makes it firm.') firm?: boolean;
  @Optional('period', 'The certificate that it comes off. Otherwise it is paid, or counts in the closing balance.')
  deductFrom?: string;
  @Optional('text', 'The act that imposes it.') act?: string;
}

@Shape('A fine as it was recorded.')
export class FineFigures {
  @Field('text', 'Its name.') fine!: string;
  @Field('money', 'The fine base on its day.') fineBase!: DecimalText;
  @Optional('money', 'What its rate gives on that base.') computedAmount?: DecimalText;
  @Field('money', 'The amount imposed.') amount!: DecimalText;
}

@Shape('Records that a fine became firm.')
export class ConfirmFine extends ContractEntry {
  @Field('text', 'The fine’s name.', { maxLength: 120 }) fine!: string;
}

export type FineImposed = Recorded<'FineImposed', ImposeFine, FineFigures>;
export type FineConfirmed = Recorded<'FineConfirmed', ConfirmFine, undefined>;

export const imposeFine: Act<ImposeFine, FineFigures> = {
  name: 'imposeFine',
  event: 'FineImposed',
  entry: ImposeFine,
  figures: FineFigures,
  role: 'approver',
  fits(contract, entry, figures) {
    requireSigned(contract, entry);
    requireFirst(
      contract.fines.find(({ data }) => data.figures.fine === (figures?.fine ?? entry.fine)),
      'fine',
    );
    if (entry.deductFrom) requireCertificate(contract, entry.deductFrom, 'deductFrom');
  },
  decide(contract, entry) {
    const base = fineBase(contract);
    const computed = fineByRate(contract, entry, base);
    const computedAmount = computed && pesos(computed.value);
    const amount = entry.amount ?? computedAmount;
    if (amount === undefined || (entry.days !== undefined && !computed)) {
      throw invalid(
        'rate',
        words(
          'Give the fine’s `rate` (and `days`), or its `amount` alone.',
          'Indique la alícuota de la multa (y los días), o solo su monto.',
        ),
      );
    }
    return {
      figures: { fine: entry.fine ?? nextFineName(contract), fineBase: pesos(base.value), computedAmount, amount },
      obstacles: computed && amountDiffers(entry.amount, computed, contract.articles.fines),
    };
  },
};

export const confirmFine: Act<ConfirmFine> = {
  name: 'confirmFine',
  event: 'FineConfirmed',
  entry: ConfirmFine,
  role: 'approver',
  fits(contract, { fine }) {
    requireFine(contract, fine);
    if (contract.confirmedFines.includes(fine)) {
      throw new Refusal('ALREADY_RECORDED', words(`Fine ${fine} is already firm.`, `La multa ${fine} ya está firme.`), {
        field: 'fine',
      });
    }
  },
};

export function requireFine({ fines, asOf }: Contract, name: string): void {
  const names = fines.map(({ data }) => data.figures.fine);
  if (names.includes(name)) return;
  const known = names.join(', ') || '—';
  throw new Refusal(
    'UNKNOWN_FINE',
    words(
      `There is no fine "${name}" on ${asOf}. The fines are: ${known}.`,
      `No existe la multa "${name}" al ${asOf}. Las multas son: ${known}.`,
    ),
    { field: 'fine' },
  );
}

/** Looks at the whole stream, so that a back-dated fine takes no name that a later or voided one has. */
function nextFineName({ source }: Contract): string {
  const fines = source.history.filter((event): event is FineImposed => event.type === 'FineImposed');
  let number = fines.length + 1;
  while (fines.some(({ data }) => data.figures.fine === `F${number}`)) number++;
  return `F${number}`;
}
