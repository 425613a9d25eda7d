import { execFileSync } from 'node:child_process';
import { contractId, duration, medians, millisecondsOf, portfolio, REDET, result } from './support.mjs';

export async function startUp({ work, contracts }) {
  const data = await portfolio(work, contracts);
  const node = (...args) => millisecondsOf(() => execFileSync(process.execPath, args));
  const took = await medians(21, {
    ours: () => node(REDET, 'show', contractId(7), '--data', data),
    bare: () => node('-e', '0'),
  });
  return [
    result(
      'redet show, whole process',
      duration(took.ours),
      `node -e 0 ${duration(took.bare)}`,
      took.ours / took.bare,
      { atMost: 10 },
    ),
  ];
}
