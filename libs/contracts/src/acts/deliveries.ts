import { Field, invalid, Optional, type Recorded, Shape, words } from '@redet/core';
import { type Act, ContractEntry, requireFirst, requirePricing, requireSigned } from '../act';
import { checkQuantities, ItemQuantity } from './items';

@Shape('Records a delivery note (remito), ticket or transport certificate, where prices go by payment period.')
export class RecordDelivery extends ContractEntry {
  @Optional('text', 'The paper’s number, which may be recorded only once.', { maxLength: 120 }) reference?: string;
  @Field([ItemQuantity], 'What was delivered.', { minItems: 1 }) quantities!: ItemQuantity[];
}

export type DeliveryRecorded = Recorded<'DeliveryRecorded', RecordDelivery, undefined>;

export const recordDelivery: Act<RecordDelivery> = {
  name: 'recordDelivery',
  event: 'DeliveryRecorded',
  entry: RecordDelivery,
  role: 'clerk',
  fits(contract, entry) {
    requirePricing(contract, 'BY_PERIOD');
    requireSigned(contract, entry);
    const completedOn = contract.completion?.on;
    if (completedOn !== undefined && entry.on > completedOn) {
      throw invalid(
        'on',
        words(
          `The contract was completed on ${completedOn}; nothing is delivered after that.`,
          `El contrato se completó el ${completedOn}; no hay entregas posteriores.`,
        ),
      );
    }
    if (entry.reference)
      requireFirst(
        contract.deliveries.find(({ data }) => data.entry.reference === entry.reference),
        'reference',
      );
    checkQuantities(contract, entry.quantities);
  },
};
