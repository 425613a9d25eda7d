import { newServer } from '../support/api';

test('works out a value through GraphQL', async () => {
  const server = await newServer();
  const quotes = ['1100', '1200', '1300'].map((price) => ({ source: 'A', origin: 'LOCAL', date: '2026-01-05', price }));
  const goods = {
    price: { quotes },
    discountRate: '0.05',
    freight: '40',
    vatRate: '0.21',
    bankTaxRate: '0.012',
    offerDays: 20,
    paymentDays: 30,
  };
  const data = await server.query(
    'query ($inputs: ValueInputsInput!) { calculateReferenceValue(inputs: $inputs) { value explanation { root { value } } } }',
    { inputs: { goods, bankRate: '0.73' } },
  );
  expect(data.calculateReferenceValue).toEqual({ value: '1593.28', explanation: { root: { value: '1593.28' } } });
});
