import {
  choice,
  type DecimalText,
  Field,
  inPesos,
  type OneOf,
  Optional,
  type Recorded,
  remark,
  Shape,
  words,
} from '@redet/core';
import { type Act, ContractEntry } from '../act';
import { guaranteeRequired } from '../pricing/totals';

export const GuaranteeKind = choice('GuaranteeKind', 'What a guarantee secures.', {
  PERFORMANCE: 'The contract’s performance (garantía de cumplimiento).',
  RETENTION: 'The retention: certificates issued while it is posted have none withheld.',
  ADVANCE: 'The part of the advances that is not repaid yet.',
});
export type GuaranteeKind = OneOf<typeof GuaranteeKind>;

@Shape('Records that a guarantee was posted, enlarged, reduced or returned.')
export class AdjustGuarantee extends ContractEntry {
  @Optional(GuaranteeKind, 'Which guarantee. The performance guarantee if left out.') kind?: GuaranteeKind;
  @Field('money', 'The whole amount now posted, not the change. 0 returns it.') amount!: DecimalText;
  @Optional('text', 'The policy or receipt.') reference?: string;
}

export type GuaranteeAdjusted = Recorded<'GuaranteeAdjusted', AdjustGuarantee, undefined>;

export const adjustGuarantee: Act<AdjustGuarantee> = {
  name: 'adjustGuarantee',
  event: 'GuaranteeAdjusted',
  entry: AdjustGuarantee,
  role: 'clerk',
  decide(contract, { kind = 'PERFORMANCE', amount }) {
    const required = guaranteeRequired(contract).value;
    if (kind !== 'PERFORMANCE' || contract.completion || required.lte(amount)) return {};
    const why = words(
      `The guarantee is still short: ${inPesos(required).en} is required.`,
      `La garantía sigue siendo insuficiente: se requieren ${inPesos(required).es}.`,
    );
    return { warnings: [remark('GUARANTEE_SHORT', why, contract.articles.guarantee, 'amount')] };
  },
};
