import { newServer } from '../support/api';

test('an entry’s receipt says which findings it raises and clears, and a dry run leaves none behind', async () => {
  const api = await newServer();
  const certificate = (quantity: string) => ({
    on: '2025-03-05',
    month: '2025-02',
    quantities: [{ item: 'A', quantity }],
  });
  const items = [{ id: 'A', quantity: '100', unitPrice: '10000' }];
  await api.ledger.load({
    contract: 'a',
    entries: [
      {
        openOffer: {
          on: '2025-01-10',
          title: 'Obra',
          regime: 'national-490-2023',
          formula: [{ weight: '1', series: 'x' }],
          items,
        },
      },
      { signContract: { on: '2025-02-01', endsOn: '2025-12-31' } },
      { certifyProgress: certificate('10') },
      { recordPayment: { on: '2025-03-20', certificate: '2025-02', amount: '100000' } },
    ],
  });
  const correct = async (revision: number, quantity: string, dryRun: boolean) => {
    const input = { contract: 'a', ...certificate(quantity), corrects: { revision, reason: 'Mal medido' } };
    const { certifyProgress } = await api.query(
      `mutation ($input: CertifyProgressInput!) {
        certifyProgress(input: $input, dryRun: ${dryRun}) { findings { raised { code effect } cleared { code effect } } }
      }`,
      { input },
    );
    return certifyProgress.findings;
  };
  const audit = async () => (await api.query('{ audit(contract: "a") { nodes { code effect } } }')).audit.nodes;
  const overpaid = (effect: string) => [{ code: 'OVERPAYMENT', effect }];

  expect(await correct(3, '8', true)).toEqual({ raised: overpaid('20000.00'), cleared: [] });
  expect(await audit()).toEqual([]);
  expect(await correct(3, '8', false)).toEqual({ raised: overpaid('20000.00'), cleared: [] });
  expect(await audit()).toEqual(overpaid('20000.00'));
  expect(await correct(5, '9', true)).toEqual({ raised: overpaid('10000.00'), cleared: overpaid('20000.00') });
  expect(await correct(5, '10', true)).toEqual({ raised: [], cleared: overpaid('20000.00') });
});
