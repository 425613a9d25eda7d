import { heldOn, netOfCredits } from '../../apps/console/src/forms/payable';

const unpaid = (outstanding: string, hold: string | null = null) => ({ outstanding, hold });

test('a hold stops a whole certificate or, where adjustments are papers of their own, only those that wait', () => {
  expect(heldOn({ ...unpaid('900.00'), adjustments: [] })).toBe('0');
  expect(heldOn({ ...unpaid('900.00', 'guarantee'), adjustments: [] })).toBe('900.00');
  const adjustments = [unpaid('100.00'), unpaid('44.40', 'waiver')];
  expect(heldOn({ ...unpaid('900.00', 'waiver'), adjustments })).toBe('44.4');
  expect(heldOn({ ...unpaid('30.00', 'waiver'), adjustments })).toBe('30');
});

test('a negative certificate comes off the oldest ones', () => {
  const left = netOfCredits(['100.00', '0.00', '500.00', '-187.50', '20.00'].map((one) => unpaid(one)));
  expect(left.map(({ outstanding }) => outstanding)).toEqual(['0', '412.5', '20']);
});
