import { Command, CommandHandler, type ICommandHandler, QueryBus } from '@nestjs/cqrs';
import { FindingChanges } from '@redet/audit';
import { CONTRACT_PREFIX, Statement, statementOf } from '@redet/contracts';
import { type Entry, type EntryKind, Field, Optional, Refusal, Remark, Shape, words } from '@redet/core';
import { fingerprint, revisionConflict } from '@redet/event-store';
import type { Caller } from '../log/caller';
import { ContractReader } from '../log/contract-reader';
import { kindNamed } from '@redet/calculations';
import { eventView, LoggedEvent } from '../reading/events';
import type { LedgerEvent } from '../log/upcast';
import { Question } from '../reading/question';
import { SeriesHints } from '../reading/series-hints';
import type { Added, Draft } from './draft';
import { Writer } from './writer';

@Shape('How to record an entry.')
export class RecordOptions {
  @Optional(
    'text',
    'Makes the request safe to repeat: the same key and input give the first answer again. It holds within one stream.',
    { maxLength: 200 },
  )
  idempotencyKey?: string;
  @Optional('integer', 'Refuse unless the stream is at this revision; 0 for a new one.') expectedRevision?: number;
  @Optional('boolean', 'Take the real path up to the write, and write nothing.') dryRun?: boolean;
}

@Shape('What recording an entry did or, in a dry run, would do.')
export class Receipt {
  @Field('integer', 'The entry’s revision in its stream.') revision!: number;
  @Field('boolean', 'True if nothing was written because this was a dry run.') dryRun!: boolean;
  @Field('boolean', 'True if nothing was written because the idempotency key had recorded it already.')
  repeated!: boolean;
  @Field(LoggedEvent, 'The event.') event!: LoggedEvent;
  @Field([Remark], 'Things to know that did not stop it. A repeated request has none.') warnings!: Remark[];
  @Optional(Statement, 'For an entry on a contract, today’s statement with the entry in it.') statement?: Promise<
    Statement | undefined
  >;
  @Optional(FindingChanges, 'For an entry on a contract, what it changes in today’s audit. It costs two audits.')
  findings?: Promise<FindingChanges | undefined>;
}

/** Audits a contract up to an event, which need not have been written, with it and without it. */
export class GetFindingChanges extends Question<{ contract: string; event: LedgerEvent }, FindingChanges> {}

export class RecordEntry extends Command<Receipt> {
  constructor(
    readonly name: string,
    readonly input: unknown,
    readonly caller: Caller,
    readonly options: RecordOptions = {},
    /** Files that the entry names, to be stored in the same write. */
    readonly files: readonly Uint8Array[] = [],
  ) {
    super();
  }
}

@CommandHandler(RecordEntry)
export class RecordEntryHandler implements ICommandHandler<RecordEntry> {
  constructor(
    private readonly writer: Writer,
    private readonly contracts: ContractReader,
    private readonly hints: SeriesHints,
    private readonly queries: QueryBus,
  ) {}

  async execute({ name, input, caller, options, files }: RecordEntry): Promise<Receipt> {
    const { check } = await import('./checked');
    const kind = kindNamed(name);
    const entry = check(kind.entry, input);
    const { dryRun = false, ...guards } = check(RecordOptions, options);
    const stream = kind.stream(entry);

    return this.writer.write({ caller, dryRun, stream }, async (draft) => {
      for (const bytes of files) await draft.addDocument(bytes);
      const { event, repeated, ...added } = await addOnce(draft, kind, entry, guards).catch((error: unknown) =>
        this.hints.rethrow(error),
      );
      const warnings = repeated
        ? []
        : [
            ...(await this.hints.remarks(added.warnings)),
            ...(await this.hints.ofOffer(event, (name) => draft.history(name))),
          ];
      const history = (await draft.history(stream)).slice(0, event.revision);
      const receipt = { revision: event.revision, dryRun, repeated, event: eventView(event), warnings };
      return Object.defineProperties(receipt, {
        statement: { get: () => this.statementAfter(stream, history) },
        findings: { get: () => this.findingsAfter(event) },
      });
    });
  }

  private async findingsAfter(event: LedgerEvent): Promise<FindingChanges | undefined> {
    if (!event.stream.startsWith(CONTRACT_PREFIX)) return undefined;
    return this.queries.execute(new GetFindingChanges({ contract: event.stream.slice(CONTRACT_PREFIX.length), event }));
  }

  private async statementAfter(stream: string, history: readonly LedgerEvent[]): Promise<Statement | undefined> {
    const contract = stream.startsWith(CONTRACT_PREFIX)
      ? await this.contracts.replay(history, {}, 'statement')
      : undefined;
    return contract && statementOf(contract);
  }
}

export async function addOnce(
  draft: Draft,
  kind: EntryKind,
  entry: Entry,
  { idempotencyKey, expectedRevision }: RecordOptions,
): Promise<Added & { repeated: boolean }> {
  const stream = kind.stream(entry);
  const history = await draft.history(stream);
  const earlier =
    idempotencyKey === undefined ? undefined : history.find((event) => event.idempotencyKey === idempotencyKey);
  if (earlier?.type === kind.event && fingerprint(earlier.data.entry) === fingerprint(entry)) {
    return { event: earlier, warnings: [], repeated: true };
  }
  if (earlier) {
    throw new Refusal(
      'IDEMPOTENCY_KEY_REUSED',
      words(
        `This key recorded another entry, revision ${earlier.revision}. Use a new key for a new entry.`,
        `Esta clave ya registró otro asiento, el ${earlier.revision}. Use una clave nueva.`,
      ),
      { field: 'idempotencyKey' },
    );
  }
  if (expectedRevision !== undefined && expectedRevision !== history.length)
    throw revisionConflict(stream, expectedRevision, history.length);
  return { ...(await draft.add(kind, entry, idempotencyKey)), repeated: false };
}
