import { millionUnder, OVERRIDE } from '../support/story';

const national = (offer: object = {}) =>
  millionUnder('national-490-2023', offer).publish('x', { '2025-01': '100', '2025-02': '102', '2025-03': '120' });

test('the first publication counts, and 95% of the change is applied around the frozen advance (arts. 7, 23, 24)', () => {
  const story = national({ advanceRate: '0.1' });
  story.record('publishIndex', {
    on: '2025-04-16',
    series: 'x',
    values: [
      { period: '2025-01', value: '50' },
      { period: '2025-03', value: '130' },
    ],
  });
  story.record('payAdvance', { on: '2025-02-10' });
  expect(story.preview({ month: '2025-02' }, '2025-04-18').obstacles).toMatchObject([{ code: 'BELOW_THRESHOLD' }]);
  story.redetermine('R1', '2025-03');
  // 0.1 + 0.9 × 1.19.
  expect(story.statement()).toMatchObject({ baseMonth: '2025-01', factor: '1.2', multiplier: '1.171' });
});

test('the last day to ask is 30 days before the end, which an extension moves (art. 21)', () => {
  const story = national();
  expect(story.preview({ month: '2025-03' }, '2025-12-01')).toMatchObject({ admissible: true, lastDay: '2025-12-01' });
  expect(story.preview({ month: '2025-03' }, '2025-12-02').admissible).toBe(false);
  story.record('modifyContract', { on: '2025-11-01', endsOn: '2026-01-31' });
  expect(story.preview({ month: '2025-03' }, '2025-12-02').lastDay).toBe('2026-01-01');
});

test('payment of an adjusted certificate waits for the guarantee and for firm fines (arts. 23, 25)', () => {
  const story = national({ guaranteeRate: '0.05' });
  story.record('adjustGuarantee', { on: '2025-02-01', amount: '50000' });
  story.certify('2025-02', '10');
  story.certify('2025-03', '10');
  story.redetermine('R1', '2025-03');
  const pay = (certificate: string, on: string) => ({ on, certificate, amount: '100' });
  story.record('recordPayment', pay('2025-02', '2025-05-01'));
  // 5% of the increase of 900,000 × 0.19.
  expect(story.refused('recordPayment', pay('2025-03', '2025-05-01'))).toMatchObject({
    code: 'PAYMENT_HELD',
    message: expect.stringContaining('$ 8,550.00'),
  });
  expect(story.statement().certificates.map(({ hold }) => hold !== undefined)).toEqual([false, true]);

  story.record('adjustGuarantee', { on: '2025-05-02', amount: '58550' });
  story.record('imposeFine', { on: '2025-05-03', amount: '700', firm: false });
  story.record('recordPayment', pay('2025-03', '2025-05-04'));
  story.record('confirmFine', { on: '2025-05-05', fine: 'F1' });
  expect(story.record('recordPayment', { ...pay('2025-03', '2025-05-06'), ...OVERRIDE }).breaches).toEqual([
    'PAYMENT_HELD',
  ]);
  story.record('recordPayment', { on: '2025-05-07', kind: 'FINE', fine: 'F1', amount: '700' });
  expect(story.record('recordPayment', pay('2025-03', '2025-05-08')).breaches).toEqual([]);
});

test('the definitive one has its deadlines, whose passing is no refusal, and needs the waiver (arts. 11, 26, 31)', () => {
  const story = national();
  story.redetermine('R1', '2025-03');
  story.certify('2025-04', '100');
  story.record('completeWorks', { on: '2025-06-01' });
  expect(story.refused('closeContract', { on: '2025-06-02' }).code).toBe('DEFINITIVE_MISSING');
  expect(story.watch('2025-08-30')).toMatchObject([
    { kind: 'DEFINITIVE_DUE', lastDay: '2025-08-30', daysLeft: 0, overdue: false },
  ]);
  expect(story.watch('2025-08-31')).toMatchObject([{ overdue: true }]);

  expect(
    story.record('requestRedetermination', { on: '2025-09-01', request: 'RD', kind: 'DEFINITIVE' }).warnings,
  ).toEqual(['DEFINITIVE_LATE']);
  // Business days: 21 left in September, 22 in October, 18 in November, 21 in December, and 8 in January.
  expect(story.watch('2025-09-02')).toMatchObject([{ kind: 'REQUEST_PENDING', lastDay: '2026-01-13' }]);
  expect(story.refused('approveRedetermination', { on: '2026-03-01', request: 'RD' }).code).toBe('WAIVER_MISSING');
});

describe('a balance for the State (art. 32)', () => {
  const overpaid = () => {
    const items = [{ id: 'A', quantity: '100', unitPrice: '10000', analysis: [{ series: 'y', cost: '1' }] }];
    const story = national({ items }).publish('y', { '2025-01': '100', '2025-03': '110' });
    story.redetermine('R1', '2025-03');
    story.certify('2025-04', '50');
    story.record('recordPayment', { on: '2025-05-10', certificate: '2025-04', amount: '595000' });
    story.settle('RD', '2025-05-20'); // 550,000 against 595,000
    return story;
  };

  test('comes off the next certificates', () => {
    const story = overpaid();
    story.certify('2025-05', '1');
    story.certify('2025-06', '10');
    expect(
      story.statement().certificates.map(({ balanceDeducted, netPayable }) => [balanceDeducted, netPayable]),
    ).toEqual([
      ['0.00', '595000.00'],
      ['11900.00', '0.00'],
      ['33100.00', '85900.00'],
    ]);
    expect(story.statement().settlement.balance).toBe('85900.00');
  });

  test('or is repaid within 30 days of notice', () => {
    const story = overpaid();
    story.record('completeWorks', { on: '2025-05-21' });
    story.record('notifyDecision', { on: '2025-06-01', request: 'RD' });
    expect(story.watch('2025-06-02')).toMatchObject([
      { kind: 'REFUND_DUE', amount: '45000.00', lastDay: '2025-07-01' },
    ]);
    story.record('recordPayment', { on: '2025-06-20', kind: 'REFUND', amount: '45000' });
    expect(story.watch('2025-06-20')).toEqual([]);
  });
});
