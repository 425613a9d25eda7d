import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CONTRACT, payment } from '../store/payments';
import { sqliteSite, STORES } from '../store/stores';
import { clientOf } from '../support/client';
import { redet } from '../support/cli';
import { scratchFolder } from '../support/folders';
import { LONG, report } from './settings';
import { Payer, serving, settingsOf, statementAt, verified, withContract } from './writers';

const WRITERS = 32;
const WRITES_EACH = LONG ? 10 : 2;
const IMPORTS = LONG ? 5 : 1;

test.each(STORES)(
  `on %s, ${WRITERS} writers racing through two servers leave one gapless history`,
  async (store, newSite) => {
    const site = await withContract(await newSite());
    const locations = [site.node(), site.node()];
    const servers = await Promise.all(locations.map(serving));
    const urls = servers.map(({ url }) => url);
    const payer = new Payer();
    const race = async (_: unknown, writer: number) => {
      for (let write = 0; write < WRITES_EACH; write++) {
        const revision = await payer.pay(urls[writer % 2]!);
        expect(revision).toEqual(expect.any(Number));
        expect((await statementAt(urls[1 - (writer % 2)]!)).revision).toBeGreaterThanOrEqual(revision as number);
      }
    };
    await Promise.all(Array.from({ length: WRITERS }, race));

    const last = 3 + WRITERS * WRITES_EACH;
    expect(await payer.checkLog(locations[0]!)).toHaveLength(last);
    const answersOf = async (url: string) => {
      await payer.checkTotal(url);
      const query = '{ contracts { nodes { contract status contractAmount } } verification { intact events digest } }';
      return { statement: await statementAt(url), ...(await clientOf(url).query(query)) };
    };
    const [one, other] = await Promise.all(urls.map(answersOf));
    expect(one).toMatchObject({ statement: { revision: last }, verification: { intact: true, events: last } });
    expect(other).toEqual(one);
    for (const { stop } of servers) await stop();
    report(`${store}: ${WRITERS} writers, ${payer.acknowledged.size} writes, none refused`);
  },
);

test('the command line imports, rebuilds and verifies while a server writes to the same SQLite ledger', async () => {
  const location = (await withContract(await sqliteSite())).node();
  const { url, stop } = await serving(location);
  const [payer, file] = [new Payer(), join(scratchFolder(), 'payments.json')];
  let busy = true;
  const keepPaying = async () => {
    while (busy) {
      expect(await payer.pay(url)).toEqual(expect.any(Number));
      await statementAt(url);
    }
  };
  const useCommands = async () => {
    for (let round = 0; round < IMPORTS; round++) {
      const entries = [1, 2, 3].map((n) => ({ recordPayment: { ...payment('0.25'), reference: `OP ${round}-${n}` } }));
      writeFileSync(file, JSON.stringify({ contract: CONTRACT, entries }));
      const commands = [['import', file], ['rebuild']].map((args) => redet(args, settingsOf(location)));
      const [imported, rebuilt] = await Promise.all([...commands, verified(location)]);
      expect(imported).toMatchObject({ status: 0, stdout: expect.stringContaining('recorded 3 entries') });
      expect(rebuilt).toMatchObject({ status: 0, stderr: '' });
    }
  };
  await Promise.all([keepPaying(), useCommands().finally(() => (busy = false))]);

  await payer.checkTotal(url, BigInt(IMPORTS) * 75n);
  expect(await payer.checkLog(location)).toHaveLength(3 + payer.acknowledged.size + 3 * IMPORTS);
  await stop();
  report(`${IMPORTS} imports, rebuilds and verifications beside ${payer.acknowledged.size} writes of a server`);
});
