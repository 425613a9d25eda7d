import { auditContract, overviewOf } from '@redet/audit';
import { millionUnder } from '../support/story';

// March is 200,000 at base prices, and its adjustment adds 38,000. It is paid 210,000 before that is approved.
function overpayments(second: string) {
  const story = millionUnder('buenos-aires-290-2021', {});
  story.publish('x', { '2025-01': '100', '2025-02': '110', '2025-03': '120' });
  story.certify('2025-03', '20');
  story.record('recordPayment', { on: '2025-04-12', amount: '210000', certificate: '2025-03' });
  story.redetermine('R1', '2025-03');
  story.record('recordPayment', { on: '2025-05-20', amount: second, certificate: '2025-03' });
  return auditContract('c', story.records, '2025-09-01')
    .filter(({ code }) => code === 'OVERPAYMENT')
    .map(({ severity, effect, counted }) => [severity, effect, counted])
    .sort();
}

test('an excess that an adjustment absorbed is not counted again with the next one', () => {
  // 248,000 paid on 238,000.
  expect(overpayments('38000')).toEqual([
    ['ERROR', '10000.00', '10000.00'],
    ['WARNING', '10000.00', undefined],
  ]);
});

test.each<[string, [day: string, amount: string, more?: object][], string]>([
  // 250,000 on 238,000.
  ['an excess that an adjustment partly absorbed', [['04-12', '250000']], '12000.00'],
  [
    'that, and a later payment',
    [
      ['04-12', '250000'],
      ['05-20', '38000'],
    ],
    '50000.00',
  ],
  [
    'that, less a refund',
    [
      ['04-12', '250000'],
      ['05-20', '5000', { kind: 'REFUND', certificate: undefined }],
    ],
    '7000.00',
  ],
  [
    'a repeated order, beyond what was due',
    [
      ['05-02', '150000', { reference: 'OP 1' }],
      ['05-03', '150000', { reference: 'OP 1' }],
    ],
    '62000.00',
  ],
  [
    'a repeated order, and the rest paid as if it were not',
    [
      ['05-02', '100000', { reference: 'OP 1' }],
      ['05-03', '100000', { reference: 'OP 1' }],
      ['05-20', '138000'],
    ],
    '100000.00',
  ],
])('the overview counts only what stands of %s', (_what, payments, overpaid) => {
  const story = millionUnder('buenos-aires-290-2021', {});
  story.publish('x', { '2025-01': '100', '2025-02': '110', '2025-03': '120' });
  story.certify('2025-03', '20');
  const pay = ([day, amount, more]: (typeof payments)[number]) =>
    story.record('recordPayment', { on: `2025-${day}`, amount, certificate: '2025-03', ...more });
  payments.filter(([day]) => day < '05').forEach(pay);
  story.redetermine('R1', '2025-03');
  payments.filter(([day]) => day > '05').forEach(pay);
  expect(overviewOf(auditContract('c', story.records, '2025-09-01')).overpaid).toBe(overpaid);
});

test('it stays a warning where the second payment is just what was left', () => {
  expect(overpayments('28000')).toEqual([['WARNING', '10000.00', undefined]]);
});
