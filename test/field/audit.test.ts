import { overviewOf } from '@redet/audit';
import { ListFindings } from '@redet/ledger';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { newLedger, type TestLedger } from '../support/ledger';

const input = (name: string) => JSON.parse(readFileSync(join(__dirname, 'money', `${name}.json`), 'utf8'));

let ledger: TestLedger;
beforeAll(async () => {
  ledger = await newLedger();
  await ledger.load(input('indices'));
});

async function findingsOn(name: string) {
  const history = input(name);
  await ledger.load(history);
  return (await ledger.ask(new ListFindings({ contract: history.contract }))).all;
}

test.each([
  [
    '03a-paid-as-balance-and-certificate',
    { code: 'OVERPAYMENT', severity: 'ERROR', effect: '3000000.00' },
    '3000000.00',
  ],
  // Even paid twice, it is 2,000,000 of the 3,000,000 that are due.
  ['03b-same-order-twice', { code: 'PAYMENT_REPEATED', severity: 'ERROR', effect: '1000000.00' }, '0.00'],
  ['03c-same-order-two-certificates', { code: 'PAYMENT_REPEATED', severity: 'WARNING' }, '0.00'],
  ['10a-overpayment-recovered', { code: 'OVERPAYMENT', severity: 'WARNING', effect: '600000.00' }, '0.00'],
])('%s', async (name, finding, overpaid) => {
  const findings = await findingsOn(name);
  expect(findings).toMatchObject([finding]);
  expect(overviewOf(findings).overpaid).toBe(overpaid);
});

test.each([
  ['10b-false-cause', 'WRONG_RECOGNITION'],
  ['10c-transposed-weights', 'WEIGHTS_SWAPPED'],
  ['10d-step-as-factor', 'STEP_FOR_FACTOR'],
  ['10e-whole-contract', 'WHOLE_CONTRACT_REPRICED'],
])('%s', async (name, code) => {
  expect(await findingsOn(name)).toMatchObject([{ severity: 'ERROR', causes: [{ code }] }]);
});
