import { type Entry, type EntryKind, type Recorded, Refusal, type Verdict, words } from '@redet/core';
import type { ContractEntry } from '../events/contract-entry';
import type { Contract } from '../state/contract';

/** One kind of act in the life of an open contract. Both functions get the contract as it stood on the act's day. */
export interface Act<E extends ContractEntry = ContractEntry, Figures = unknown> extends Pick<
  EntryKind<E>,
  'name' | 'event' | 'entry' | 'figures' | 'role'
> {
  /** Throws if the act makes no sense here. It runs again, with `figures`, when history is changed before the act. */
  fits?(contract: Contract, entry: E, figures?: Figures): void;
  /** Applies the regulation, once, when the act is recorded. */
  decide?(contract: Contract, entry: E): Verdict<Figures>;
  /** Streams that the act reads and the contract does not name yet. */
  streams?(entry: E): string[];
}

export function requireSigned(contract: Contract, { on }: Entry): void {
  if (contract.signature) return;
  throw new Refusal(
    'NOT_SIGNED',
    words(
      `The contract was not signed by ${on}. Record signContract first, or correct the date.`,
      `El contrato no estaba firmado al ${on}. Registre antes la firma o corrija la fecha.`,
    ),
    { field: 'on' },
  );
}

export function requirePricing({ settings, offer }: Contract, pricing: Contract['settings']['pricing']): void {
  if (settings.pricing === pricing) return;
  const { regime } = offer.data.entry;
  throw notInRegime(
    pricing === 'BY_PERIOD'
      ? words(
          `Under ${regime} progress is certified by month. Use certifyProgress.`,
          `En ${regime} el avance se certifica por mes.`,
        )
      : words(
          `Under ${regime} each payment period is priced from its deliveries. Use recordDelivery.`,
          `En ${regime} cada período de pago se valúa con sus remitos.`,
        ),
  );
}

export function notInRegime(why: Refusal['words'], field?: string): Refusal {
  return new Refusal('NOT_IN_REGIME', why, { field });
}

/** For an act that can happen only once. */
export function requireFirst(earlier: Recorded | undefined, field?: string): void {
  if (!earlier) return;
  const { on, revision } = earlier;
  throw new Refusal(
    'ALREADY_RECORDED',
    words(
      `This is already recorded, on ${on}, as revision ${revision}. Void that entry if it is wrong.`,
      `Esto ya está registrado, el ${on}, en el asiento ${revision}. Anule ese asiento si está mal.`,
    ),
    { field },
  );
}

/** May this be recorded on the contract as it stands, and with what figures? */
export function decideAct(act: Act, entry: ContractEntry, contract: Contract): Verdict<unknown> {
  act.fits?.(contract, entry);
  return act.decide?.(contract, entry) ?? {};
}
