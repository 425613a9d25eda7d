import { readCase } from '../support/cases';

// A small contract that takes any number of payments, so that tests can count them and add them up.

export const CONTRACT = 'culverts';

/** Three entries: the offer, the signing and the first certificate. */
export function signedContract(contract = CONTRACT) {
  const { entries } = readCase('sofse-works.history.json');
  const first = (name: string) => entries.find((entry: object) => name in entry)[name];
  const openOffer = { ...first('openOffer'), advanceRate: '0', guaranteeRate: '0' };
  return {
    contract,
    entries: [{ openOffer }, { signContract: first('signContract') }, { certifyProgress: first('certifyProgress') }],
  };
}

export const payment = (amount: string, contract = CONTRACT) => ({
  contract,
  on: '2025-05-02',
  certificate: '2025-03',
  amount,
});

export const paidOn = (statement: { certificates: { paid: string }[] }) => statement.certificates[0]!.paid;
