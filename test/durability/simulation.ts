import { Refusal, words } from '@redet/core';
import { openStore, type StoredEvent, type StoreLocation, type Subscription } from '@redet/event-store';
import {
  ListContracts,
  openLedger,
  Projections,
  projectionsPath,
  RebuildProjections,
  VerifyLedger,
} from '@redet/ledger';
import { rmSync } from 'node:fs';
import { opened, type Site, until, wholeLog } from '../store/stores';
import { CASES, readCase } from '../support/cases';
import { driving, TestClock } from '../support/ledger';
import { chance } from './settings';

interface Request {
  key: string;
  name: string;
  input: { contract?: string; on: string } & Record<string, unknown>;
  /** What the caller was told, if it was recorded. */
  receipt?: { stream: string; revision: number; hash: string };
}

type Node = ReturnType<typeof driving> & { location: StoreLocation; following: Subscription; loseReplies: number };

const DAY_MS = 86_400_000;
const dayOf = (entry: object) => Object.values(entry)[0].on as string;
/** Imports have keys of their own. */
const isRequested = (event?: StoredEvent) => event?.idempotencyKey?.startsWith('key-');
/** These mean that something went wrong. Any other refusal is a rule turning down a random entry. */
const FAULTS = /STORE_UNAVAILABLE|REVISION_CONFLICT|LEDGER_DAMAGED|PROJECTIONS_MISMATCH|IDEMPOTENCY|PARTLY|NEWER/;

/** Two nodes living through the acceptance cases day by day, with random entries and mishaps among them. */
export class Simulation {
  readonly tally = {
    recorded: 0,
    refused: 0,
    backDated: 0,
    voided: 0,
    corrected: 0,
    repeated: 0,
    lostReplies: 0,
    drops: 0,
    restarts: 0,
    rowsCompared: 0,
  };
  private readonly dice;
  private readonly clock = new TestClock('2025-05-10T15:00:00.000Z');
  private readonly nodes: Node[] = [];
  private readonly requests: Request[] = [];
  private readonly answered = new Set<Request>();
  private readonly scripts: { contract: string; entries: object[] }[];
  private indices: object[] = readCase('indices.json').entries;
  private imported = 0;

  constructor(
    private readonly site: Site,
    seed: number,
    contracts: number,
  ) {
    this.dice = chance(seed);
    this.scripts = Array.from({ length: contracts }, (_, n) => ({
      ...readCase(`${this.dice.pick(CASES)}.history.json`),
      contract: `c${n}`,
    }));
  }

  async run(steps: number) {
    for (const n of [0, 1]) this.nodes[n] = await this.start(this.site.node());
    await this.passDays(0);
    for (let step = 1; step <= steps; step++) {
      await this.mishap();
      const sending = Array.from({ length: 1 + this.dice.below(3) }, () => this.nextRequest());
      await Promise.all(sending.map((request) => request && this.send(request, this.dice.below(2))));
      if (this.dice.below(2) === 0) await this.passDays(this.dice.below(Math.ceil(1_800 / steps)));
      if (step % 20 === 0 || step === steps) await this.compareWithReplay();
    }
    await this.checkLog();
    for (const node of this.nodes) await node.close();
  }

  private async start(location: StoreLocation): Promise<Node> {
    const eventStore = await openStore(location);
    const append = eventStore.append.bind(eventStore);
    eventStore.append = async (stream, revision, events) => {
      await append(stream, revision, events);
      if (!isRequested(events[0]) || node.loseReplies === 0) return;
      node.loseReplies--;
      throw new Refusal('REPLY_LOST', words('The write was made, and the caller never heard.'));
    };
    const ledger = driving(await openLedger({ ...location, eventStore, clock: this.clock }));
    const node: Node = { ...ledger, location, loseReplies: 0, following: await follow(ledger) };
    return node;
  }

  private async mishap() {
    const { dice, site, tally } = this;
    const n = dice.below(2);
    const node = this.nodes[n]!;
    const roll = dice.below(20);
    if (roll < 3) node.loseReplies++;
    else if (roll < 6) site.double?.faults.append.push(dice.pick(['refuse', 'time out', 'commit, then fail'] as const));
    else if (roll < 8) site.double?.faults.read.push(dice.pick(['refuse', 'cut'] as const));
    else if (roll < 10) {
      tally.drops++;
      if (site.double) return site.double.dropSubscriptions(dice.pick(['error', 'ok'] as const));
      await node.following.stop();
      node.following = await follow(node);
    } else if (roll < 12) {
      tally.restarts++;
      await node.close();
      // On SQLite the other node has the same file open.
      if (site.database && dice.below(2) === 0) rmSync(projectionsPath(node.location));
      this.nodes[n] = await this.start(node.location);
    } else if (roll < 13) await node.send(new RebuildProjections());
    else if (roll < 14) await site.double?.restart();
  }

  private async passDays(days: number) {
    this.clock.set(new Date(Date.parse(this.clock.now()) + days * DAY_MS).toISOString());
    const today = this.clock.today();
    const entries = this.indices.filter((entry) => dayOf(entry) <= today);
    this.indices = this.indices.filter((entry) => dayOf(entry) > today);
    if (entries.length > 0) this.imported += (await this.dice.pick(this.nodes).load({ entries })).recorded;
  }

  private nextRequest(): Request | undefined {
    const { dice, requests } = this;
    const { contract, entries } = dice.pick(this.scripts);
    const recorded = requests.filter(({ receipt, input }) => receipt && input.contract === contract);
    const today = this.clock.today();
    const pastDay = new Date(Date.parse(today) - dice.below(90) * DAY_MS).toISOString().slice(0, 10);
    const amount = `${1 + dice.below(90_000)}.${10 + dice.below(90)}`;
    const add = (name: string, input: Request['input']) => {
      requests.push({ key: `key-${requests.length}`, name, input: { ...input, contract } });
      return requests.at(-1);
    };
    // One entry of the case at a time, so that the next finds it recorded.
    const busy = requests.some((one) => one.input.contract === contract && !this.answered.has(one));
    const roll = recorded.length < 3 ? 0 : dice.below(14);
    if (roll < 6) {
      if (busy || !entries[0] || dayOf(entries[0]) > today) return undefined;
      return add(...(Object.entries(entries.shift()!)[0] as [string, Request['input']]));
    }
    if (roll < 8) return dice.pick(recorded);
    if (roll < 9)
      return add('voidEntry', {
        on: today,
        revision: dice.pick(recorded.slice(2)).receipt!.revision,
        reason: 'Error de carga',
      });
    if (roll < 10) return add('imposeFine', { on: pastDay, amount });
    const mistaken = recorded.findLast(({ name }) => ['recordPayment', 'imposeFine'].includes(name));
    if (roll < 12 && mistaken) {
      const corrects = { revision: mistaken.receipt!.revision, reason: 'Error de carga' };
      return add(mistaken.name, { ...mistaken.input, amount, corrects });
    }
    return add('recordPayment', { on: pastDay, amount, certificate: dice.pick(['2025-03', '2025-04']) });
  }

  /** As a careful client would: after a lost reply it asks again, with the same key, at the other node. */
  private async send(request: Request, n: number): Promise<void> {
    const { key, name, input } = request;
    try {
      const { event, repeated } = await this.nodes[n]!.record(name, input, { idempotencyKey: key });
      const receipt = { stream: event.stream, revision: event.revision, hash: event.hash };
      if (request.receipt) {
        expect({ ...receipt, repeated }).toEqual({ ...request.receipt, repeated: true });
        this.tally.repeated++;
        return;
      }
      const later = this.requests.some((one) => one.receipt?.stream === event.stream && one.input.on > input.on);
      request.receipt = receipt;
      this.tally.recorded++;
      this.tally.backDated += Number(later);
      this.tally.corrected += Number('corrects' in input);
      this.tally.voided += Number(name === 'voidEntry');
      const seen = await this.nodes[1 - n]!.statement(input.contract!);
      expect(seen.revision).toBeGreaterThanOrEqual(event.revision);
    } catch (error) {
      if (!(error instanceof Refusal) || FAULTS.test(error.code) || request.receipt) throw error;
      if (error.code === 'REPLY_LOST') {
        this.tally.lostReplies++;
        return await this.send(request, 1 - n);
      }
      this.tally.refused++;
    } finally {
      this.answered.add(request);
    }
  }

  /** Against a ledger opened just now. `knownAt` makes it replay the streams and leave every row aside. */
  private async compareWithReplay() {
    const fresh = driving(await openLedger({ ...this.site.node(), clock: this.clock }));
    const point = { asOf: this.clock.today(), knownAt: '2099-01-01T00:00:00.000Z' };
    const plain = (value: unknown) => JSON.parse(JSON.stringify(value));
    const contracts = (await fresh.ask(new ListContracts(point))).all;
    const opened = this.requests.filter(({ name, receipt }) => name === 'openOffer' && receipt);
    expect(contracts.map(({ contract }) => contract)).toEqual(opened.map(({ input }) => input.contract).sort());
    for (const node of this.nodes) {
      const projections = node.context.get(Projections);
      // Asking applies nothing, so whatever no reader has applied must come by the subscription.
      await until(async () => {
        const { ready, lagSeconds } = await projections.status();
        return ready && lagSeconds === 0;
      });
      expect(plain((await node.ask(new ListContracts({}))).all)).toEqual(plain(contracts));
      for (const { contract } of contracts) {
        expect(plain(await node.statement(contract))).toEqual(plain(await fresh.statement(contract, point)));
        if (await projections.statement(contract)) this.tally.rowsCompared++;
      }
    }
    await fresh.close();
  }

  /** The log holds what was acknowledged, once and where the receipt said, and nothing else. */
  private async checkLog() {
    const events = await wholeLog(await opened(this.site.node()));
    const byKey = (a: { key: unknown }, b: { key: unknown }) => String(a.key).localeCompare(String(b.key));
    const keyed = events.filter(isRequested);
    expect(
      keyed.map(({ idempotencyKey: key, stream, revision, hash }) => ({ key, stream, revision, hash })).sort(byKey),
    ).toEqual(this.requests.flatMap(({ key, receipt }) => (receipt ? { key, ...receipt } : [])).sort(byKey));
    expect(events.length - keyed.length).toBe(this.imported);
    expect(this.imported + this.indices.length).toBe(readCase('indices.json').entries.length);
    for (const node of this.nodes)
      expect(await node.ask(new VerifyLedger({}))).toMatchObject({ intact: true, events: events.length });
  }
}

/** Drops are staged, so they are not news. One that is never mended fails the wait for no lag. */
const follow = (node: Pick<Node, 'context'>) => node.context.get(Projections).follow(() => undefined);
