import { Refusal, words } from '@redet/core';
import type { Batch, BatchOfEnds, EventStore, Position, StoredEvent, Subscription } from '@redet/event-store';
import type { Sweeper } from '../log/sweeper';
import { applyBatch } from './apply-batch';
import { ProjectionsEmptied } from './projection-database';
import { ProjectionFile } from './projection-file';
import type { StreamHead } from './tables';

/** Damage that comes back this often is not the file's. */
const MOST_ATTEMPTS = 5;

/** Keeps one projection file up with the log, a task at a time. */
export class Projector {
  /** By this process, since it started. */
  eventsApplied = 0;
  private opened?: ProjectionFile;
  /** The file's generation when the end of the log was last reached. */
  private caughtUp?: string;
  private lastTask: Promise<unknown> = Promise.resolve();
  private queuedCatchUp?: Promise<void>;

  /** With no path, it fills a private database. */
  constructor(
    private readonly sweeper: Sweeper,
    private readonly path?: string,
  ) {}

  get file(): ProjectionFile {
    return (this.opened ??= new ProjectionFile(this.path));
  }

  /** Reads projections that hold all that the log held when it was called. */
  async current<T>(work: (file: ProjectionFile) => T): Promise<T> {
    await this.catchUp();
    return this.recent(work);
  }

  /** Reads projections that have reached the end of the log at some time since this process started. */
  recent<T>(work: (file: ProjectionFile) => T): Promise<T> {
    return untilKept(async () => {
      const { file } = this;
      for (;;) {
        const read = file.read(() => (file.generation() === this.caughtUp ? { result: work(file) } : undefined));
        if (read) return read.result;
        await this.catchUp();
      }
    });
  }

  /** Reads the file as it stands. */
  asItIs<T>(work: (file: ProjectionFile) => T): Promise<T> {
    return untilKept(() => work(this.file));
  }

  /** Applies all that the log held when it was called. Callers that come while one waits its turn share it. */
  catchUp(): Promise<void> {
    return (this.queuedCatchUp ??= this.inTurn(async () => {
      this.queuedCatchUp = undefined;
      await this.readOn();
    }));
  }

  /** Applies nothing until `work` ends, since the process that does it will apply what it writes. */
  leaveToAnother(work: Promise<unknown>): void {
    void this.inTurn(() => Promise.allSettled([work]));
  }

  rebuild(): Promise<void> {
    return this.inTurn(async () => {
      this.file.startAfresh();
      this.sweeper.sources.log.forgetAll();
      await this.readOn();
    });
  }

  /**
   * Keeps up with the log in the background, so that reads seldom have anything left to apply. `onEvents` gets every
   * event recorded from now on, by any node, once and in order, after it is applied.
   */
  async follow(
    onError: (error: unknown) => void,
    onEvents?: (events: readonly StoredEvent[]) => void,
  ): Promise<Subscription> {
    let from = await this.current((file) => file.checkpoint()?.position);
    const take = async (batch: Batch): Promise<void> => {
      // A reader here, or another process on this file, may have applied some or all of it already.
      const applied = await untilKept(
        async () =>
          this.file.hasApplied(batch.events.at(-1) as StoredEvent) ||
          (this.file.checkpoint()?.position === from && (await this.apply(from, batch))),
      );
      if (!applied) await this.readOn();
      from = batch.position;
      try {
        onEvents?.(batch.events);
      } catch (error) {
        // Failing here would have the batch handed again, and some listeners would hear it twice.
        onError(error);
      }
    };
    return this.sweeper.sources.store.subscribe(from, (batch) => this.inTurn(() => take(batch)), onError);
  }

  async close(): Promise<void> {
    await this.lastTask;
    this.opened?.close();
  }

  private inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = this.lastTask.then(task);
    this.lastTask = result.catch(() => undefined);
    return result;
  }

  private readOn(): Promise<void> {
    return untilKept(async () => {
      while (!(await this.readToEnd()));
    });
  }

  /** False if another process moved the checkpoint meanwhile. */
  private async readToEnd(): Promise<boolean> {
    const [{ store }, { file }] = [this.sweeper.sources, this];
    const [generation, checkpoint] = file.read(() => [file.generation(), file.checkpoint()] as const);
    const foreign = checkpoint !== undefined && checkpoint.store !== store.id;
    if (checkpoint && (foreign || this.caughtUp === undefined)) await requireInLog(store, checkpoint);
    if (foreign) {
      // The ledger was copied to another database, where the position means nothing.
      file.write(() => file.generation() === generation && file.clear());
      return false;
    }
    let from = checkpoint?.position;
    for await (const batch of store.readEnds?.(from) ?? store.readAll(from)) {
      if (!(await this.apply(from, batch))) return false;
      from = batch.position;
    }
    this.caughtUp = generation;
    return true;
  }

  private async apply(from: Position | undefined, batch: BatchOfEnds): Promise<boolean> {
    const applied = await applyBatch(this.sweeper, this.file, from, batch);
    if (applied) this.eventsApplied += batch.events.length;
    return applied;
  }
}

async function untilKept<T>(work: () => T | Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof ProjectionsEmptied) || attempt === MOST_ATTEMPTS) throw error;
    }
  }
}

/** Rebuilding quietly here would wipe the only trace of events cut off the end of the log. */
export async function requireInLog(store: EventStore, head: StreamHead): Promise<void> {
  try {
    if (await store.holds(head.stream, head)) return;
  } catch (error) {
    // The store itself remembers this loss and refuses the stream, so the other streams can go on.
    if (error instanceof Refusal && error.code === 'LEDGER_DAMAGED') return;
    throw error;
  }
  const { stream, revision } = head;
  throw new Refusal(
    'PROJECTIONS_MISMATCH',
    words(
      `The projections saw revision ${revision} of ${stream}, which the log no longer holds. Run \`redet verify\`; if you replaced the ledger on purpose, run \`redet rebuild\`.`,
      `Las proyecciones vieron el asiento ${revision} de ${stream}, que el libro ya no tiene. Ejecute \`redet verify\`; si reemplazó el libro a propósito, \`redet rebuild\`.`,
    ),
  );
}
