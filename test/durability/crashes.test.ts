import { VerifyLedger } from '@redet/ledger';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { sqliteSite, STORES, until } from '../store/stores';
import { REDET } from '../support/cli';
import { closedAtEnd } from '../support/folders';
import { newLedger } from '../support/ledger';
import { chance, KILLS as ALL_KILLS, LONG, report, SEED } from './settings';
import { Payer, SERVE, serving, settingsOf, verified, withContract } from './writers';

const KILLS = ALL_KILLS.ofAServer;
const DISK_FAILURES = LONG ? 5 : 1;

test.each(STORES)(`on %s, ${KILLS} kill -9s of a writing server lose no acknowledged write`, async (store, newSite) => {
  const location = (await withContract(await newSite())).node();
  const [payer, dice] = [new Payer(), chance(SEED)];
  let interrupted = 0;
  for (let kill = 0; kill < KILLS; kill++) {
    const { url, child, exited } = await serving(location);
    await payer.settleDoubts(url);
    const goal = payer.acknowledged.size + 1 + dice.below(12);
    const refusals: string[] = [];
    const keepPaying = async () => {
      while (refusals.length === 0) {
        const answer = await payer.pay(url);
        if (typeof answer === 'string') refusals.push(answer);
      }
    };
    const writers = Promise.allSettled(Array.from({ length: 4 }, keepPaying));
    await until(() => payer.acknowledged.size >= goal || refusals.length > 0);
    await sleep(dice.below(15));
    child.kill('SIGKILL');
    expect(await exited).toEqual([null, 'SIGKILL']);
    await writers;
    expect(refusals).toEqual([]);
    interrupted += payer.inDoubt.size;
    if (kill % 10 === 9) report(`${store}: kill ${kill + 1} of ${KILLS}`);

    // Every other time, the next server is the first to open what the crash left.
    if (kill % 2 === 0) continue;
    await payer.checkLog(location);
    const ledger = await newLedger(location);
    expect((await ledger.ask(new VerifyLedger({}))).breaks).toEqual([]);
    await ledger.close();
  }

  const { url, stop } = await serving(location);
  await payer.settleDoubts(url);
  await payer.checkTotal(url);
  await stop();
  await payer.checkLog(location);
  expect((await verified(location)).events).toBe(3 + payer.acknowledged.size);
  expect(interrupted).toBeGreaterThanOrEqual(KILLS);
  report(
    `${store}: ${KILLS} kills, ${payer.acknowledged.size} writes, ${interrupted} left in doubt, ${payer.foundWritten} of those found written`,
  );
});

/** A server whose files cannot grow past a size, so that a real write to disk fails part-way, as on a full one. */
async function servingWithLittleRoom(env: Record<string, string>, blocks: number) {
  const limited = ['-c', `ulimit -f ${blocks} && exec "$@"`, 'sh', process.execPath, REDET, ...SERVE];
  const child = spawn('sh', limited, { env: { PATH: process.env.PATH, ...env }, stdio: ['ignore', 'pipe', 'ignore'] });
  const exited = once(child, 'exit');
  const stop = closedAtEnd(() => (child.kill('SIGKILL'), exited));
  let printed = '';
  child.stdout.on('data', (chunk) => (printed += chunk));
  const address = () => /http:\/\/[\d.]+:\d+/.exec(printed)?.[0];
  await until(() => address() ?? child.exitCode !== null);
  expect(child.exitCode).toBeNull();
  return { url: address()!, stop };
}

(process.platform === 'win32' ? test.skip : test)(
  'a write that the disk fails is refused, and harms no other',
  async () => {
    const dice = chance(SEED);
    let acknowledged = 0;
    for (let round = 0; round < DISK_FAILURES; round++) {
      const location = (await withContract(await sqliteSite())).node();
      const payer = new Payer();
      const cramped = await servingWithLittleRoom(settingsOf(location).env, 300 + dice.below(300));
      const answers: (number | string)[] = [];
      while (payer.inDoubt.size < 4 && answers.length < 1_000) answers.push(await payer.pay(cramped.url));
      expect(payer.acknowledged.size).toBeGreaterThan(0);
      expect(answers.filter((answer) => typeof answer === 'string')).toEqual(Array(4).fill('STORE_UNAVAILABLE'));
      await cramped.stop();

      expect(await payer.checkLog(location)).toHaveLength(3 + payer.acknowledged.size);
      await verified(location);
      acknowledged += payer.acknowledged.size;
      const { url, stop } = await serving(location);
      await payer.settleDoubts(url);
      await payer.checkTotal(url);
      await stop();
    }
    report(`${DISK_FAILURES} disks filled, after ${acknowledged} acknowledged writes`);
  },
);
