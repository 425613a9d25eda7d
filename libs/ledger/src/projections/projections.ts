import { Inject, Injectable } from '@nestjs/common';
import {
  CONTRACT_PREFIX,
  type ContractSummary,
  type Statement,
  type Timeline,
  type ValueOf,
  valueOn,
} from '@redet/contracts';
import type { Day } from '@redet/core';
import type { EventStore, Position, Subscription } from '@redet/event-store';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Clock } from '../log/clock';
import { EVENT_STORE, LEDGER_OPTIONS, type LedgerOptions } from '../log/options';
import { Sweeper } from '../log/sweeper';
import { differencesFromLog, type ProjectionDifference } from './comparison';
import { type ProjectionFile, projectionsPath, type View, type ViewRow } from './projection-file';
import { Projector, requireInLog } from './projector';
import { lagSeconds, type ProjectionStatus, statusFrom } from './status';
import type { StreamHead, ViewOverTime, VIEWS_OVER_TIME } from './tables';

export type { ProjectionStatus };

/** Other requests are answered between one page of rows and the next. */
const ROWS_PER_TURN = 250;

/**
 * The present of every contract, and the list of streams, fed from the log. Each read first makes sure that it
 * is current, so a caller sees their own write, whichever process or node took it.
 */
@Injectable()
export class Projections {
  private readonly projector: Projector;
  private measuringLag?: Promise<number>;

  constructor(
    @Inject(EVENT_STORE) private readonly store: EventStore,
    @Inject(LEDGER_OPTIONS) options: LedgerOptions,
    private readonly sweeper: Sweeper,
    private readonly clock: Clock,
  ) {
    this.projector = new Projector(sweeper, projectionsPath(options));
  }

  /** Today's statement, or undefined if the contract has to be replayed. */
  async statement(contract: string): Promise<Statement | undefined> {
    const statement = await this.viewOf<Statement>(contract, 'statement');
    return statement && { ...statement, asOf: this.clock.today() };
  }

  /** A contract's summary on a day, by all that is known now. Undefined if it has to be replayed, or had not opened. */
  async summary(contract: string, asOf: Day = this.clock.today()): Promise<ContractSummary | undefined> {
    const summaries = await this.viewOf<Timeline<ContractSummary>>(contract, 'summaries');
    return summaries && valueOn(summaries, asOf);
  }

  /** A view of every contract on a day, with the ids of those that have to be replayed. */
  async everyOn<Name extends ViewOverTime, Value = ValueOf<(typeof VIEWS_OVER_TIME)[Name]>>(
    view: Name,
    asOf: Day = this.clock.today(),
  ): Promise<{ values: Value[]; toReplay: string[] }> {
    const [values, toReplay]: [Value[], string[]] = [[], []];
    await this.projector.catchUp();
    for (let after = ''; ; await nextTurn()) {
      const rows = await this.projector.recent((file) => file.viewsAfter(view, after, ROWS_PER_TURN));
      for (const [contract, json] of rows) {
        const value = json === null ? undefined : valueOn(JSON.parse(json) as Timeline<Value>, asOf);
        if (value) values.push(value);
        if (json === null) toReplay.push(contract);
        after = contract;
      }
      if (rows.length < ROWS_PER_TURN) return { values, toReplay };
    }
  }

  /** The names of the streams that start with `prefix`, in order. */
  streams(prefix: string): Promise<string[]> {
    return this.projector.current((file) => file.heads(prefix).map(({ stream }) => stream));
  }

  async contractIds(): Promise<string[]> {
    return (await this.streams(CONTRACT_PREFIX)).map((stream) => stream.slice(CONTRACT_PREFIX.length));
  }

  /** The last event seen of each stream, without catching up: the log must still hold every one. */
  headsSeen(): Promise<StreamHead[]> {
    return this.projector.asItIs((file) => file.headsSeen());
  }

  /** The present end of the log: a subscription from here gets what is recorded from now on. */
  position(): Promise<Position | undefined> {
    return this.projector.current((file) => file.checkpoint()?.position);
  }

  catchUp(): Promise<void> {
    return this.projector.catchUp();
  }

  leaveToAnother(work: Promise<unknown>): void {
    this.projector.leaveToAnother(work);
  }

  follow(...listeners: Parameters<Projector['follow']>): Promise<Subscription> {
    return this.projector.follow(...listeners);
  }

  async rebuild(): Promise<StreamHead[]> {
    await this.projector.rebuild();
    return this.projector.recent((file) => file.heads());
  }

  differencesFromLog(): Promise<ProjectionDifference[]> {
    return differencesFromLog(this.projector, this.sweeper);
  }

  /** Whether this node should be sent requests. It applies nothing, never fails, and does not wait long. */
  status(): Promise<ProjectionStatus> {
    this.measuringLag ??= lagSeconds(this.projector, this.store, this.clock).finally(
      () => (this.measuringLag = undefined),
    );
    return statusFrom(this.measuringLag, this.projector.eventsApplied);
  }

  close(): Promise<void> {
    return this.projector.close();
  }

  private async viewOf<Value>(contract: string, view: View): Promise<Value | undefined> {
    const rowIn = (file: ProjectionFile): ViewRow<Value> | undefined => file.viewOf(contract, view);
    // The stream itself is asked, since the whole log goes on showing one that was deleted.
    const stream = CONTRACT_PREFIX + contract;
    const head = await this.store.head(stream);
    const due = head?.revision ?? 0;
    let row = await this.projector.recent(rowIn);
    if ((row?.revision ?? 0) < due) row = await this.projector.current(rowIn);
    if (row && row.hash !== head?.hash) await requireInLog(this.store, { stream, ...row });
    return row && row.revision >= due ? row.value : undefined;
  }
}
