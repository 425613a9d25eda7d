import { Inject, Injectable } from '@nestjs/common';
import { CONTRACT_PREFIX, type ContractSummary, type Statement, statementOf, summaryOf } from '@redet/contracts';
import { Refusal, words } from '@redet/core';
import type { Batch, EventStore, StoredEvent, Subscription } from '@redet/event-store';
import { Clock } from '../clock';
import { ContractReader } from '../contract-reader';
import { Log } from '../log';
import { EVENT_STORE, LEDGER_OPTIONS, type LedgerOptions } from '../options';
import { type ContractRow, ProjectionFile, type StreamHead } from './projection-file';

/**
 * The present of every contract, and the list of streams, fed from the log. Each read first catches up with the log,
 * so a caller sees their own write, whichever process or node took it.
 */
@Injectable()
export class Projections {
  private opened?: ProjectionFile;
  private matchesLog = false;
  private lastTask: Promise<unknown> = Promise.resolve();
  private queuedCatchUp?: Promise<void>;

  constructor(
    @Inject(EVENT_STORE) private readonly store: EventStore,
    @Inject(LEDGER_OPTIONS) private readonly options: LedgerOptions,
    private readonly log: Log,
    private readonly contracts: ContractReader,
    private readonly clock: Clock,
  ) {}

  /** Today's statement, or undefined if the contract has to be replayed. */
  async statement(contract: string): Promise<Statement | undefined> {
    await this.catchUp();
    const text = this.file.statementOf(contract);
    return text === undefined ? undefined : { ...(JSON.parse(text) as Statement), asOf: this.clock.today() };
  }

  /** Every contract in order of id, with today's summary unless it has to be replayed. */
  async summaries(): Promise<{ contract: string; summary?: ContractSummary }[]> {
    await this.catchUp();
    return this.file
      .summaries()
      .map(({ contract, summary }) => ({
        contract,
        summary: summary === null ? undefined : (JSON.parse(summary) as ContractSummary),
      }));
  }

  /** The names of the streams that start with `prefix`, in order. */
  async streams(prefix: string): Promise<string[]> {
    await this.catchUp();
    return this.file.heads(prefix).map(({ stream }) => stream);
  }

  async contractIds(): Promise<string[]> {
    return (await this.streams(CONTRACT_PREFIX)).map((stream) => stream.slice(CONTRACT_PREFIX.length));
  }

  /** The last event seen of each stream, without catching up: the log must still hold every one. */
  headsSeen(): StreamHead[] {
    return this.file.heads();
  }

  /** Applies all that the log held when it was called. Callers that come while one waits its turn share it. */
  catchUp(): Promise<void> {
    return (this.queuedCatchUp ??= this.inTurn(async () => {
      this.queuedCatchUp = undefined;
      await this.readOn();
    }));
  }

  rebuild(): Promise<StreamHead[]> {
    return this.inTurn(async () => {
      this.file.clear();
      await this.readOn();
      return this.file.heads();
    });
  }

  /** Keeps up with the log in the background, so that reads seldom have anything left to apply. */
  async follow(onError: (error: unknown) => void): Promise<Subscription> {
    await this.catchUp();
    return this.store.subscribe(
      this.file.checkpoint()?.position,
      (batch) => this.inTurn(() => this.apply(batch)),
      onError,
    );
  }

  async close(): Promise<void> {
    await this.lastTask;
    this.opened?.close();
  }

  private get file(): ProjectionFile {
    return (this.opened ??= new ProjectionFile(this.options.data));
  }

  private inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = this.lastTask.then(task);
    this.lastTask = result.catch(() => undefined);
    return result;
  }

  private async readOn(): Promise<void> {
    const checkpoint = this.file.checkpoint();
    if (checkpoint && !this.matchesLog) await this.requireInLog(checkpoint);
    this.matchesLog = true;
    for await (const batch of this.store.readAll(checkpoint?.position)) await this.apply(batch);
  }

  /** Rebuilding quietly here would wipe the only trace of events cut off the end of the log. */
  private async requireInLog({ stream, revision, hash }: StreamHead): Promise<void> {
    const [event] = await this.store.read(stream, revision - 1);
    if (event?.hash === hash) return;
    throw new Refusal(
      'PROJECTIONS_MISMATCH',
      words(
        `The projections saw revision ${revision} of ${stream}, which the log no longer holds. Run \`redet verify\`; if you replaced the ledger on purpose, run \`redet rebuild\`.`,
        `Las proyecciones vieron la revisión ${revision} de ${stream}, que el libro ya no tiene. Ejecute \`redet verify\`; si reemplazó el libro a propósito, \`redet rebuild\`.`,
      ),
    );
  }

  private async apply({ events, position }: Batch): Promise<void> {
    const headOf = ({ stream, revision, hash }: StoredEvent): StreamHead => ({ stream, revision, hash });
    const heads = new Map(events.map((event) => [event.stream, headOf(event)]));
    const rows: ContractRow[] = [];
    for (const { stream, revision } of heads.values()) {
      const contract = stream.startsWith(CONTRACT_PREFIX) ? stream.slice(CONTRACT_PREFIX.length) : undefined;
      if (contract !== undefined && this.file.revisionOf(contract) < revision)
        rows.push(await this.rowOf(contract, revision));
    }
    this.file.apply({ ...headOf(events.at(-1) as StoredEvent), position }, heads.values(), rows);
  }

  /** From the contract's whole stream: a back-dated or voided entry can change any figure, so nothing is added up in place. */
  private async rowOf(id: string, revisionSeen: number): Promise<ContractRow> {
    const toBeReplayed = { contract: id, revision: revisionSeen, summary: null, statement: null };
    try {
      const history = await this.log.read(CONTRACT_PREFIX + id);
      const contract = await this.contracts.replay(history, {}, 'statement');
      // These change with the day, or with other streams, while their own stream stays the same.
      const waits = (day: string): boolean => day > (contract?.asOf ?? '');
      const changesAlone =
        contract?.settings.pricing === 'BY_PERIOD' ||
        contract?.approvals.some(({ figures }) => waits(figures.appliesFrom)) ||
        history.some(({ on }) => waits(on));
      if (!contract || changesAlone) return { ...toBeReplayed, revision: history.length };
      const statement = JSON.stringify({ ...statementOf(contract), asOf: undefined });
      return { contract: id, revision: history.length, summary: JSON.stringify(summaryOf(contract)), statement };
    } catch {
      // One damaged contract must not stop the rest. Whoever asks for it replays it, and gets the error then.
      return toBeReplayed;
    }
  }
}
